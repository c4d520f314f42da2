import type { CaseContext } from './case-context';
import { registered } from './preambles';

/** The standard preamble, for a UE that starts outside every area. */
export async function registeredAway(context: CaseContext): Promise<void> {
  await context.step('position', context.location.placed());
  await registered(context);
}

/** Likewise, and in cell 1. */
export async function registeredAwayInFirstCell(context: CaseContext): Promise<void> {
  await context.step('position', context.location.placed({ inCell: true }));
  await registered(context);
}
