import { useEffect, useState } from 'react';
import { get, messageOf, Refusal } from './client';

const RETRY_MS = 1500;

/** Runs `round` until it says `done`, the lab refuses it for good, or the function returned is called. */
export function repeat(
  round: (signal: AbortSignal) => Promise<'done' | 'again'>,
  pauseMs: number,
  onProblem: (problem: string | undefined) => void,
): () => void {
  const stopping = new AbortController();
  const { signal } = stopping;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const next = async (): Promise<void> => {
    let waitMs = pauseMs;
    try {
      const outcome = await round(signal);
      if (signal.aborted) return;
      onProblem(undefined);
      if (outcome === 'done') return;
    } catch (error) {
      if (signal.aborted) return;
      // A lost connection has a notice of its own.
      if (error instanceof Refusal) onProblem(messageOf(error));
      if (error instanceof Refusal && error.status < 500) return;
      waitMs = RETRY_MS;
    }
    timer = setTimeout(() => void next(), waitMs);
  };
  void next();
  return () => {
    stopping.abort();
    clearTimeout(timer);
  };
}

export interface Fetched<T> {
  readonly value?: T;
  readonly problem?: string;
}

/** What the lab has at the path: fetched once, or again and again if `everyMs` is given. */
export function useFetched<T>(path: string | undefined, everyMs?: number): Fetched<T> {
  const [state, setState] = useState<Fetched<T> & { path?: string }>({});
  useEffect(() => {
    if (path === undefined) return undefined;
    const round = async (signal: AbortSignal): Promise<'done' | 'again'> => {
      setState({ path, value: await get<T>(path, signal) });
      return everyMs === undefined ? 'done' : 'again';
    };
    return repeat(round, everyMs ?? 0, (problem) => {
      if (problem) setState((earlier) => ({ ...(earlier.path === path && earlier), path, problem }));
    });
  }, [path, everyMs]);
  return state.path === path ? state : {};
}
