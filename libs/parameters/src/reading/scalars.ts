import { branchesOf, choicesOf, type Shape } from '../shape';
import type { Problem } from './config-error';
import { nearestName, sameName } from './names';

export type Scalar = { readonly value: unknown } | Pick<Problem, 'reason' | 'suggestion'>;

/** With what spreadsheets write in German, French, Spanish and Italian. */
const TRUE = /^(true|yes|y|on|1|wahr|vrai|verdadero|vero)$/i;
const FALSE = /^(false|no|n|off|0|falsch|faux|falso)$/i;
const SCIENTIFIC = /^\d([.,]\d+)?E\+\d+$/i;
/** TTCN-3's octet, hex and bit strings. A spreadsheet swallows the first apostrophe. */
const LITERAL = /^'?([0-9a-f\s]*)'([ohb])$/i;

/** Reads text as the type that the schema wants; the schema then judges the value. No reason quotes it. */
export function readScalar(text: string, shape: Shape): Scalar {
  const branches = branchesOf(shape);
  // Any text is a string, so that reading is the last resort.
  const isText = (branch: Shape): number =>
    Number(branch.type === 'string' && choicesOf(branch).length === 0);
  const readings = branches
    .sort((a, b) => isText(a) - isText(b))
    .map((branch) => readAs(text, branch, shape));
  return readings.find((reading) => 'value' in reading) ?? readings[0] ?? { value: text };
}

function readAs(text: string, branch: Shape, whole: Shape): Scalar {
  switch (branch.type) {
    case 'boolean':
      return readFlag(text.trim());
    case 'integer':
    case 'number':
      return readNumber(text.trim().replace('−', '-'), branch);
    case 'object':
      return { reason: 'must hold keys with values; is the space after a colon missing?' };
    default:
      return choicesOf(branch).length > 0 ? readChoice(text, whole) : readString(text, branch);
  }
}

function readFlag(text: string): Scalar {
  return TRUE.test(text) || FALSE.test(text)
    ? { value: TRUE.test(text) }
    : { reason: 'must be true or false' };
}

function readNumber(text: string, { type, maximum = Infinity }: Shape): Scalar {
  if (type === 'integer') {
    const whole = /^([+-]?\d+)([.,]00?)?$/.exec(text)?.[1];
    return whole
      ? { value: Number(whole) }
      : { reason: 'must be a whole number, without separators or a unit' };
  }
  if (maximum >= 1000 && /^[1-9]\d{0,2},\d{3}$/.test(text)) {
    return { reason: 'its comma may mark decimals or thousands; write it without one' };
  }
  const valid = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(text);
  return valid ? { value: Number(text.replace(',', '.')) } : { reason: 'must be a number, without a unit' };
}

function readChoice(text: string, shape: Shape): Scalar {
  const choices = choicesOf(shape).map(String);
  const { spellings = {} } = shape;
  const value = sameName(spellings[sameName(text, Object.keys(spellings)) ?? ''] ?? text, choices);
  if (value !== undefined) return { value };
  return { reason: `must be one of ${choices.join(', ')}`, suggestion: nearestName(text, choices) };
}

function readString(text: string, { contentEncoding }: Shape): Scalar {
  if (SCIENTIFIC.test(text)) {
    return {
      reason: 'a spreadsheet has turned it into a rounded number; make the cell text and enter it again',
    };
  }
  if (/^[“”„‘].*[“”’]$/.test(text)) return { reason: 'stands in typographic quotes; use straight ones' };
  const [, digits, type] = LITERAL.exec(text) ?? [];
  if (digits !== undefined && type?.toUpperCase() === 'B') return readBits(digits.replace(/\s/g, ''));
  if (digits === undefined && contentEncoding !== 'base16') return { value: text };
  return { value: (digits ?? text).replace(/^0x|[\s:]/gi, '').toLowerCase() };
}

function readBits(bits: string): Scalar {
  if (/[^01]/.test(bits) || bits.length % 8 !== 0)
    return { reason: 'must be whole octets of the digits 0 and 1' };
  return { value: bits.replace(/.{4}/g, (nibble) => parseInt(nibble, 2).toString(16)) };
}
