import { useEffect } from 'react';

const NAME_KEY = 'mcx-name';

/** What the user has given as a name, for the others who wait for a bench. */
export const userName = (): string | undefined => localStorage.getItem(NAME_KEY) || undefined;

export const rememberName = (name: string): void => localStorage.setItem(NAME_KEY, name.trim());

export function useTitle(title: string): void {
  useEffect(() => void (document.title = `${title} · mcx lab`), [title]);
}
