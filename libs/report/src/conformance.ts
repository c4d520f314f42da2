import type { RunInfo } from './results';

/** Why a pass in this run does not show conformance, if it does not. */
export function conformanceCaveat({
  waivers,
  keepGoing,
}: Pick<RunInfo, 'waivers' | 'keepGoing'>): string | undefined {
  const causes = [
    waivers.length > 0 && `it waives ${waivers.join(', ')}`,
    keepGoing && 'it keeps going past mismatches',
  ].filter(Boolean);
  return causes.length > 0 ? `Not a conformance run: ${causes.join(', and ')}.` : undefined;
}
