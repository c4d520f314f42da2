import { type Decoded, tryDecode } from '@mcx/wire';
import { parseSip } from './codec';
import { checkMandatoryHeaders } from './mandatory';
import type { SipMessage } from './message';

/** A message that parses and has its mandatory headers, or else the defect. */
export const readSip = (bytes: Buffer): Decoded<SipMessage> =>
  tryDecode(() => {
    const message = parseSip(bytes);
    checkMandatoryHeaders(message, bytes);
    return message;
  });
