import type { ReactElement } from 'react';
import { call, runPath, withQuery } from '../lab/client';
import { Problem, useAction } from './action';

/** Long enough for the browser to have begun saving. */
const KEEP_MS = 60_000;

/** A button and not a link, since a link could not carry the token. */
export function Download(props: { path: string; saveAs: string; label?: string }): ReactElement {
  const { path, saveAs, label = saveAs } = props;
  const { busy, problem, attempt } = useAction();
  const save = async (): Promise<void> => {
    const href = URL.createObjectURL(await (await call(path)).blob());
    Object.assign(document.createElement('a'), { href, download: saveAs }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
  };
  return (
    <>
      <button aria-label={`Download ${label}`} aria-busy={busy} onClick={() => attempt(save)}>
        ↓ {label}
      </button>
      <Problem text={problem} />
    </>
  );
}

export const RunFile = ({ runId, name }: { runId: string; name: string }): ReactElement => (
  <Download
    path={withQuery(runPath(runId, '/file'), { name })}
    saveAs={name.replaceAll('/', '-')}
    label={name.split('/').at(-1)}
  />
);
