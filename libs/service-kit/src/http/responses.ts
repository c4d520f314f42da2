import type { HttpResponse } from '@mcx/contracts';
import { buildHeaders, type HeaderEntry } from '@mcx/sip';

/** The defaults of TS 37.579-1 table 5.5.4.6-1. The listener adds Content-Length. */
export const ok = (type: string, body: Buffer | string, more: readonly HeaderEntry[] = []): HttpResponse => ({
  status: 200,
  headers: buildHeaders([
    ['Cache-Control', 'no-store'],
    ['Pragma', 'no-cache'],
    ['Content-Type', type],
    ...more,
  ]),
  body: Buffer.from(body),
});

/** An error response that tells the client's developer why. */
export const refusal = (status: number, reason: string, more: readonly HeaderEntry[] = []): HttpResponse => ({
  ...ok('text/plain;charset=UTF-8', `${reason}\n`, more),
  status,
});

export const onlyMethods = (...methods: string[]): HttpResponse =>
  refusal(405, `this resource takes only ${methods.join(' or ')}`, [['Allow', methods.join(', ')]]);
