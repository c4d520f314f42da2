import { z } from 'zod';

/** The stages and protections that an unfinished client may go without. */
export const waiverNames = [
  'sec-agree',
  'user-authentication',
  'csk',
  'end-to-end-keys',
  'xml-encryption',
  'xml-signatures',
  'srtp',
] as const;

export type Waiver = (typeof waiverNames)[number];

export const waiveSection = z.array(z.enum(waiverNames));
