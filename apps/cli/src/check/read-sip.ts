import { checkMandatoryHeaders, parseSip, type SipMessage } from '@mcx/sip';
import { type Decoded, tryDecode } from '@mcx/wire';

/** A line that is meant as a start line, whether or not it is a correct one. */
export const START_LINE = /^(?:SIP\/\d\S* \d[^\r\n]*|[A-Za-z]+ [^\r\n]{0,4096} SIP\/\d\S{0,8} ?)$/m;

export const readSip = (bytes: Buffer): Decoded<SipMessage> =>
  tryDecode(() => {
    const message = parseSip(bytes);
    checkMandatoryHeaders(message, bytes);
    return message;
  });
