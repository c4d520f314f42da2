// The calls to the lab, and what they show of the connection.
import { useSyncExternalStore } from 'react';

const TOKEN_KEY = 'mcx-token';

export type Connection = 'good' | 'lost' | 'locked';

let connection: Connection = 'good';
const listeners = new Set<() => void>();

function note(state: Connection): void {
  if (state === connection) return;
  connection = state;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const useConnection = (): Connection => useSyncExternalStore(subscribe, () => connection);

/** The lab has answered, and said no. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const withQuery = (path: string, query: Record<string, string | number | undefined>): string => {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  return `${path}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
};

export const runPath = (runId: string, rest = ''): string => `runs/${encodeURIComponent(runId)}${rest}`;

/** The token is never in a URL or a cookie, so no other page can make the browser use it. */
export async function call(path: string, init: RequestInit = {}): Promise<Response> {
  const token = sessionStorage.getItem(TOKEN_KEY);
  const headers = { ...(token && { Authorization: `Bearer ${token}` }), ...init.headers };
  const response = await fetch(`api/${path}`, { ...init, headers }).catch((error: unknown) => {
    if (init.signal?.aborted) throw error;
    note('lost');
    throw new Error('The lab does not answer.');
  });
  if (response.status === 401) note('locked');
  else if (connection === 'lost') note('good');
  if (response.ok) return response;
  const { error } = (await response.json().catch(() => ({}))) as { error?: string };
  throw new Refusal(response.status, error ?? `the lab answers with status ${response.status}`);
}

export const get = async <T>(path: string, signal?: AbortSignal): Promise<T> =>
  (await call(path, { signal })).json() as Promise<T>;

export async function post<T>(path: string, body: object = {}): Promise<T> {
  const headers = { 'Content-Type': 'application/json' };
  return (await call(path, { method: 'POST', headers, body: JSON.stringify(body) })).json() as Promise<T>;
}

/** Whether the lab takes the token that this tab has, or needs none. */
export async function isAdmitted(signal?: AbortSignal): Promise<boolean> {
  const { admitted } = await get<{ admitted: boolean }>('access', signal);
  note(admitted ? 'good' : 'locked');
  return admitted;
}

export async function signIn(token: string): Promise<void> {
  // No other could be sent in a header.
  if (/^[!-~]+$/.test(token)) {
    sessionStorage.setItem(TOKEN_KEY, token);
    if (await isAdmitted()) return;
  }
  signOut();
  throw new Error('The lab does not take this token.');
}

export const isSignedIn = (): boolean => sessionStorage.getItem(TOKEN_KEY) !== null;

export function signOut(): void {
  sessionStorage.removeItem(TOKEN_KEY);
  note('locked');
}
