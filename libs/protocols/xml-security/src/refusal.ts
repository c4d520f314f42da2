/** Why something cannot be decrypted or verified. It leaves this library only as an outcome. */
export class Refusal extends Error {}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

export function attempt<T>(
  work: () => T,
): { value: T; reason?: undefined } | { value?: undefined; reason: string } {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof Refusal) return { reason: error.message };
    throw error;
  }
}

/** Reads xs:base64Binary. Buffer.from alone would skip whatever it does not understand. */
export function base64Content(text: string | undefined, what: string): Buffer {
  const compact = text?.replace(/[ \t\r\n]/g, '') ?? refuse(`${what} is missing`);
  if (compact.length % 4 !== 0 || !/^[A-Za-z0-9+/]*={0,2}$/.test(compact)) refuse(`${what} is not base64`);
  return Buffer.from(compact, 'base64');
}
