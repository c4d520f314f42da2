import { dirname, isAbsolute, join } from 'node:path';
import { isHex, isPem } from '../key-material';
import { ConfigError } from './config-error';
import { readText } from './read-text';
import type { Scalar } from './scalars';

export const relativeTo = (file: string, name: string): string =>
  isAbsolute(name) ? name : join(dirname(file), name);

/** The content of the file that a value names, unless the value is key material itself. */
export async function readPem(value: string, namedIn: string): Promise<Scalar> {
  if (isPem(value) || isHex(value)) return { value };
  const file = relativeTo(namedIn, value);
  try {
    const text = await readText(file);
    return isPem(text) ? { value: text } : { reason: `${file} is not in PEM form` };
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    // What does not look like a file's name may be a key in some other form.
    const isName = /^.{1,200}\.\w{1,4}$/.test(value);
    return {
      reason: isName ? error.message : 'must be the name of a PEM file, and there is none of that name',
    };
  }
}
