import { Failure } from '../runtime/failure';

/** TS 24.379 4.4. */
export const WARNING_TEXTS = {
  declined: '110 user declined the call invitation',
  mikey: '136 authentication of the MIKEY-SAKKE I_MESSAGE failed',
  integrity: '139 integrity protection check failed',
  decryption: '140 unable to decrypt XML content',
};

/** Thrown while a request is handled, it becomes the response. */
export class Rejection extends Failure {
  constructor(
    readonly status: number,
    reason: string,
    readonly warning?: keyof typeof WARNING_TEXTS,
  ) {
    super(reason);
  }
}

export function reject(status: number, reason: string): never {
  throw new Rejection(status, reason);
}
