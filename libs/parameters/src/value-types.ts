import { randomBytes } from 'node:crypto';
import { z } from 'zod';

export const text = (fallback: string): z.ZodDefault<z.ZodString> => z.string().min(1).default(fallback);

export const flag = (fallback: boolean): z.ZodDefault<z.ZodBoolean> => z.boolean().default(fallback);

/** Port 0 stands for any free port. */
export const port = (): z.ZodDefault<z.ZodInt> => z.int().min(0).max(65535).default(0);

export const ipAddress = z.union([z.ipv4(), z.ipv6()], { error: 'must be an IPv4 or IPv6 address' });

export const hex = (octets: number): z.ZodString =>
  z.string().regex(new RegExp(`^[0-9a-fA-F]{${octets * 2}}$`), `must be ${octets * 2} hexadecimal digits`);

/** A pre-shared value: random unless the user gives one. */
export const secret = (octets: number): z.ZodDefault<z.ZodString> =>
  hex(octets).default(() => randomBytes(octets).toString('hex'));
