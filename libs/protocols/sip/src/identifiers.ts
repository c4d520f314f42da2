import { randomBytes, randomUUID } from 'node:crypto';

/** Begins every branch that is unique to its transaction (RFC 3261 8.1.1.7). */
export const MAGIC_COOKIE = 'z9hG4bK';

export const newTag = (): string => randomBytes(8).toString('hex');

export const newBranch = (): string => MAGIC_COOKIE + randomBytes(10).toString('hex');

export const newCallId = (): string => randomUUID();
