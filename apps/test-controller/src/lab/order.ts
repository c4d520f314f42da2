import { z } from 'zod';
import { LabError } from './lab';

const names = z.array(z.string().max(200)).max(1000).default([]);
/** It travels to every function in one message. */
const MAX_CONFIG_OCTETS = 256 * 1024;

const orderSchema = z.strictObject({
  id: z.uuid().toLowerCase().optional(),
  selectors: names,
  bench: z.string().max(200).optional(),
  config: z
    .unknown()
    .refine((config) => JSON.stringify(config ?? {}).length <= MAX_CONFIG_OCTETS, 'is larger than 256 KiB')
    .optional(),
  faults: names,
  variations: names,
  parallel: z.int().min(1).max(128).optional(),
  repeat: z.int().min(1).max(10_000).default(1),
  keepGoing: z.boolean().default(false),
  baseline: z
    .array(z.strictObject({ caseId: z.string(), step: z.string().optional() }))
    .max(1000)
    .default([]),
  attended: z.boolean().default(false),
  startedBy: z.string().max(200).optional(),
});

/** A RunOrder that has been checked. */
export type Order = z.output<typeof orderSchema>;

export const invalid = ({ issues }: z.ZodError, ...within: string[]): LabError =>
  new LabError(
    'invalid',
    issues
      .map(({ path, message }) => `${[...within, ...path].join('.') || 'the order'}: ${message}`)
      .join('\n'),
  );

export function checkOrder(order: unknown): Order {
  const { data, error } = orderSchema.safeParse(order);
  if (error) throw invalid(error);
  return data;
}
