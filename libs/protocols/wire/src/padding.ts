/** How many octets bring `length` up to a multiple of four. */
export const paddingAfter = (length: number): number => -length & 3;

export const padded = (bytes: Buffer): Buffer =>
  Buffer.concat([bytes, Buffer.alloc(paddingAfter(bytes.length))]);
