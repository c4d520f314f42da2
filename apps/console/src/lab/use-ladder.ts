import type { LadderChanges, LadderPosition } from '@mcx/report-view';
import { useEffect, useState } from 'react';
import { get, withQuery } from './client';
import { type Fetched, repeat } from './polling';

const POLL_MS = 300;

/** Follows the growing ladder of a case or a bench. `absorb` gets no earlier value when the ladder starts afresh. */
export function useLadder<T>(
  path: string | undefined,
  name: string,
  absorb: (earlier: T | undefined, changes: LadderChanges) => T,
): Fetched<T> {
  const [value, setValue] = useState<T>();
  const [problem, setProblem] = useState<string>();
  useEffect(() => {
    if (path === undefined) return undefined;
    let position: LadderPosition | undefined;
    const round = async (signal: AbortSignal): Promise<'again'> => {
      const changes = await get<LadderChanges | null>(withQuery(path, { name, ...position }), signal);
      if (!changes) return 'again';
      const { edition, revision } = changes;
      const continues = edition === position?.edition;
      if (!continues || revision !== position?.revision)
        setValue((earlier) => absorb(continues ? earlier : undefined, changes));
      position = { edition, revision };
      return 'again';
    };
    return repeat(round, POLL_MS, setProblem);
  }, [path, name, absorb]);
  return { value, problem };
}
