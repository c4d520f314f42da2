/** Bytes that are not what they claim to be. Every parser reports bad input with this and nothing else. */
export class DecodeError extends Error {
  override readonly name = 'DecodeError';

  /**
   * @param reason what is wrong, without the position
   * @param offset octets from the start of the parser's input
   * @param clause the rule that is broken, such as "RFC 3261 7.1"
   */
  constructor(
    readonly reason: string,
    readonly offset: number,
    readonly clause: string,
  ) {
    super(`${reason} at offset ${offset}`);
  }

  /** The same error as seen from an enclosing message in which this input began at `start`. */
  within(start: number): DecodeError {
    return new DecodeError(this.reason, this.offset + start, this.clause);
  }
}

/** A DecodeError as plain data, fit for the bus. */
export interface Defect {
  readonly reason: string;
  readonly offset: number;
  readonly clause: string;
}

export type Decoded<T> =
  | { readonly value: T; readonly defect?: undefined }
  | { readonly value?: undefined; readonly defect: Defect };

/** Runs a parser and returns its DecodeError as data. Any other error is a bug and is thrown on. */
export function tryDecode<T>(parse: () => T): Decoded<T> {
  try {
    return { value: parse() };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return { defect: { reason: error.reason, offset: error.offset, clause: error.clause } };
  }
}
