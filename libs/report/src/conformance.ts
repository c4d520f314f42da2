import type { RunInfo } from './results';

/** Why a pass in this run does not show conformance, if it does not. */
export function conformanceCaveat({
  waivers,
  keepGoing,
  frontEnd,
}: Pick<RunInfo, 'waivers' | 'keepGoing' | 'frontEnd'>): string | undefined {
  const causes = [
    waivers.length > 0 && `it waives ${waivers.join(', ')}`,
    keepGoing && 'it keeps going past mismatches',
    frontEnd?.unobserved.length &&
      `its SIP goes through ${frontEnd.name}, which hides ${frontEnd.unobserved.join(', ')}`,
  ].filter(Boolean);
  return causes.length > 0 ? `Not a conformance run: ${causes.join(', and ')}.` : undefined;
}
