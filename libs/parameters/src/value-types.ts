import { randomBytes } from 'node:crypto';
import { z } from 'zod';

/** What a schema can say beyond its type. `shape.ts` reads it back. */
export interface Marks {
  /** JSON Schema's word for a secret. */
  readonly writeOnly?: boolean;
  readonly contentEncoding?: 'base16';
  /** The default differs from run to run. */
  readonly random?: boolean;
  /** Why the setting has no effect. */
  readonly unused?: string;
  /** Other names for the values of an enumeration. */
  readonly spellings?: Readonly<Record<string, string>>;
  /** A file's name may stand for its content. */
  readonly pemFile?: boolean;
}

export const marked = <Schema extends z.ZodType>(schema: Schema, marks: Marks): Schema =>
  schema.meta({ ...schema.meta(), ...marks });

/** Keeps the value out of reports and logs. */
export const secret = <Schema extends z.ZodType>(schema: Schema): Schema =>
  marked(schema, { writeOnly: true });

export const unused = <Schema extends z.ZodType>(reason: string, schema: Schema): Schema =>
  marked(schema, { unused: reason });

export const NO_MCVIDEO = 'MCVideo is not tested';
export const NO_CASE = 'no implemented case needs it';

export const matching = (pattern: RegExp, rule: string, fallback: string): z.ZodDefault<z.ZodString> =>
  z.string().regex(pattern, rule).default(fallback);

export const text = (fallback: string): z.ZodDefault<z.ZodString> =>
  matching(/^\P{Cc}+$/u, 'must be one line of text, without control characters', fallback);

/** Goes into URIs and SIP headers as it is. */
export const identity = (fallback: string): z.ZodDefault<z.ZodString> =>
  matching(/^[^\s<>"]+$/, 'must be an identity without spaces, quotes or angle brackets', fallback);

export const domainName = (fallback: string): z.ZodDefault<z.ZodString> =>
  matching(/^[A-Za-z0-9][A-Za-z0-9.-]*$/, 'must be a domain name', fallback);

export const sipUri = (fallback: string): z.ZodDefault<z.ZodString> =>
  matching(/^sips?:[^\s<>"]+$/, 'must be a SIP URI, such as sip:alice@ims.example.org', fallback);

export const flag = (fallback: boolean): z.ZodDefault<z.ZodBoolean> => z.boolean().default(fallback);

/** Port 0 stands for any free port. */
export const port = (): z.ZodDefault<z.ZodInt> => z.int().min(0).max(65535).default(0);

export const ipAddress = z.union([z.ipv4(), z.ipv6()], { error: 'must be an IPv4 or IPv6 address' });

/** Of any of these lengths. */
export function hex(...octets: number[]): z.ZodString {
  const digits = octets.map((count) => count * 2);
  const pattern = new RegExp(`^(?:${digits.map((count) => `[0-9a-fA-F]{${count}}`).join('|')})$`);
  const schema = z.string().regex(pattern, `must be ${digits.join(' or ')} hexadecimal digits`);
  return marked(schema, { contentEncoding: 'base16' });
}

export const randomHex = (octets: number): string => randomBytes(octets).toString('hex');

/** A value that UE and network share beforehand: random, and of the first length, unless it is given. */
export const preshared = (octets: number, ...otherLengths: number[]): z.ZodDefault<z.ZodString> =>
  marked(
    hex(octets, ...otherLengths).default(() => randomHex(octets)),
    { random: true },
  );
