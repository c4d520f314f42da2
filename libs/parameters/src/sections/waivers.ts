import { z } from 'zod';

/** The parts of the start-up (TS 37.579-1 5.3.2) that an unfinished client may go without. */
export const stageNames = [
  'initial-configuration',
  'user-authentication',
  'kms',
  'service-authorisation',
  'subscriptions',
  'documents',
  'location',
] as const;

export const protectionNames = [
  'sec-agree',
  'csk',
  'end-to-end-keys',
  'xml-encryption',
  'xml-signatures',
  'srtp',
] as const;

export const waiverNames = [...stageNames, ...protectionNames] as const;

export type Waiver = (typeof waiverNames)[number];

/** What cannot work without each. */
const dependants: Partial<Record<Waiver, readonly Waiver[]>> = {
  // Each of them presents the access token.
  'user-authentication': ['kms', 'service-authorisation', 'subscriptions', 'documents'],
  kms: ['csk', 'end-to-end-keys'],
  // The CSK goes up with the service authorisation, and the group key comes down in a NOTIFY.
  'service-authorisation': ['csk'],
  subscriptions: ['end-to-end-keys'],
  csk: ['xml-encryption', 'xml-signatures', 'srtp'],
  'end-to-end-keys': ['srtp'],
};

/** The given waivers and all that follow from them, in the order of `waiverNames`. */
export function withImplied(given: readonly Waiver[]): Waiver[] {
  const all = new Set(given);
  for (const name of all) for (const dependant of dependants[name] ?? []) all.add(dependant);
  return waiverNames.filter((name) => all.has(name));
}

export const waiveSection = z.array(z.enum(waiverNames));
