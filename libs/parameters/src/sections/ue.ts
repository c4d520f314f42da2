import { z } from 'zod';

export const ueSection = z.strictObject({
  control: z
    .enum(['reference', 'manual', 'http', 'at'])
    .default('reference')
    .describe('Who operates the UE: the built-in client, a person, an HTTP adapter or AT commands'),
});
