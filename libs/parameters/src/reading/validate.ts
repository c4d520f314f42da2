import type { z } from 'zod';
import { CONFIG_VERSION, type ConfigInput, configSchema } from '../config';
import type { Collector, Path, Settings } from './collector';
import { crossCheck } from './cross-checks';

/** For the issues to which the schema gives no message of its own. */
function reasonOf(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is missing';
  if (typeof issue.input !== 'number') return undefined;
  if (issue.code === 'too_big')
    return `must be ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}`;
  if (issue.code === 'too_small')
    return `must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}`;
  return undefined;
}

function hintFor({ code, input, message }: z.core.$ZodIssue): string {
  const digits = Number(/^must be (\d+) .*hexadecimal/.exec(message)?.[1]);
  if (code !== 'invalid_format' || typeof input !== 'string' || !digits) return '';
  if (/[^0-9a-f]/.test(input)) return ', and has other characters';
  const mayHaveLostZeros = /^[1-9]\d*$|^0$/.test(input) && input.length < digits;
  return `, not ${input.length}${mayHaveLostZeros ? '; a spreadsheet may have dropped its leading zeros' : ''}`;
}

/** Takes out a bad value, or the whole list that holds it. */
function remove(settings: Settings, [key, ...rest]: Path): void {
  const child = settings[String(key)];
  if (rest.length > 0 && typeof child === 'object' && !Array.isArray(child)) remove(child as Settings, rest);
  else Reflect.deleteProperty(settings, String(key));
}

/** Reports every bad value, and then cross-checks what is left, so that one attempt shows all mistakes. */
export function validate(settings: Settings, collector: Collector): void {
  const issues = configSchema.safeParse(settings, { error: reasonOf, reportInput: true }).error?.issues ?? [];
  const rest = structuredClone(settings);
  for (const issue of issues) {
    collector.report(issue.path, issue.message + hintFor(issue));
    remove(rest, issue.path);
  }
  rest.version = CONFIG_VERSION;
  if (configSchema.safeParse(rest).success) crossCheck(rest as ConfigInput, collector);
}
