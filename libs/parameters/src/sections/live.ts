import { z } from 'zod';

/** The top of the service configuration's priority hierarchy. A floor request at this level pre-empts. */
export const PRE_EMPTIVE_PRIORITY = 10;

export const liveSection = z.strictObject({
  priority: z
    .int()
    .min(1)
    .max(PRE_EMPTIVE_PRIORITY)
    .default(3)
    .describe(`The user's floor priority in live calls; ${PRE_EMPTIVE_PRIORITY} pre-empts a lower talker`),
});
