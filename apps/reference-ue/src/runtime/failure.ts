import { debuglog } from 'node:util';
import { DecodeError } from '@mcx/wire';

/** The network, or the state of the client, does not let a procedure go on. Any other error is a bug. */
export class Failure extends Error {}

export function fail(reason: string): never {
  throw new Failure(reason);
}

export const isFailure = (error: unknown): error is Failure | DecodeError =>
  error instanceof Failure || error instanceof DecodeError;

/** What the client gives up on or discards. Shown with `NODE_DEBUG=mcx-ue`. */
export const note: (text: string) => void = debuglog('mcx-ue');
