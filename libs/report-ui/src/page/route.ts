import { useMemo, useSyncExternalStore } from 'react';
import type { Selection } from '../case/case-detail';

/** All that a link can name. It is kept in the fragment, such as `#case=6.1.1.1.MCPTT&step=13`. */
export interface Route extends Selection {
  /** `cases`, `changes` or `setup`. */
  readonly view?: string;
  readonly case?: string;
  /** In the capture: another way to name an arrow. */
  readonly frame?: number;
  readonly verdict?: string;
  readonly clause?: string;
}

export function hrefOf(route: Route): string {
  const given = Object.entries(route).filter(([, value]) => value !== undefined && value !== '');
  return `#${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

const listeners = new Set<() => void>();

/** For changes too small to deserve an entry in the history. */
export function replaceRoute(route: Route): void {
  location.replace(hrefOf(route));
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  addEventListener('hashchange', listener);
  return () => {
    listeners.delete(listener);
    removeEventListener('hashchange', listener);
  };
}

export function useRoute(): Route {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  return useMemo(() => {
    const { arrow, frame, ...names } = Object.fromEntries(new URLSearchParams(hash.slice(1)));
    const number = (text?: string): number | undefined => (text ? Number(text) : undefined);
    return { ...names, arrow: number(arrow), frame: number(frame) };
  }, [hash]);
}
