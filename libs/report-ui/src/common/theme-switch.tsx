import { type ReactElement, useEffect, useState } from 'react';

const KEY = 'mcx-theme';

/** A page that is opened from disk or from a mail may be denied storage. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function ThemeSwitch(): ReactElement {
  const [theme, setTheme] = useState(() => withStorage((storage) => storage.getItem(KEY)) ?? 'system');
  useEffect(() => {
    document.documentElement.dataset.theme = theme;
    withStorage((storage) => storage.setItem(KEY, theme));
  }, [theme]);
  return (
    <select
      className="screen-only"
      aria-label="Theme"
      value={theme}
      onChange={({ target }) => setTheme(target.value)}
    >
      <option value="system">System theme</option>
      <option value="light">Light</option>
      <option value="dark">Dark</option>
    </select>
  );
}
