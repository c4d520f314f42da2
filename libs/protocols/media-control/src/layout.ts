/** The framing of TS 24.380 8.1.2 and 8.1.3, shared by the encoder and the decoder. */

export const VERSION_2 = 0x80;
export const PADDING_BIT = 0x20;
export const SUBTYPE_MASK = 0x1f;
export const ACK_BIT = 0x10;
export const APP_PACKET_TYPE = 204;
export const APP_HEADER_LENGTH = 12;

export const lengthOctets = (fieldId: number): number => (fieldId < 192 ? 1 : 2);

export const allZero = (bytes: Buffer): boolean => bytes.every((octet) => octet === 0);

/** Where the run of zero octets that ends `bytes` begins. */
export const zeroTailStart = (bytes: Buffer): number => bytes.findLastIndex((octet) => octet !== 0) + 1;
