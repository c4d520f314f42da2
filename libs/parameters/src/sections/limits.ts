import { z } from 'zod';

const seconds = z.number().positive();

export const limitsSection = z.strictObject({
  step: seconds.optional().describe('Seconds to wait for a message; 3 for the reference UE, 60 for another'),
  operator: seconds.default(120).describe('Seconds that the user has for an action or a check'),
  preamble: seconds.default(180).describe("Seconds for a case's preamble"),
  guard: seconds.default(300).describe('Seconds for a whole case'),
  messageRate: z
    .number()
    .int()
    .min(100)
    .default(1000)
    .describe('Messages a second that the UE may send to each port of its bench'),
  waitScale: z
    .number()
    .positive()
    .max(1)
    .optional()
    .describe(
      'Factor on waits that exist only for a radio or a person; 0.02 for the reference UE, 1 for another',
    ),
});
