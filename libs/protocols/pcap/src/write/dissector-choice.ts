import type { Transmission } from '../types';

/**
 * The ports of the usual ephemeral ranges that Wireshark 4.0 gives to other protocols (`tshark -G decodes`).
 * It tries a port's owner before it looks at the content, and then calls SIP or TLS malformed.
 */
const CLAIMED_PORTS = {
  udp: [34962, 34980, 37008, 41170, 44818, 45564, 47000, 47808, 49999, 54328, 60001],
  tcp: [34980, 44321, 44322, 44818, 48049, 48898, 57000],
};

const RTCP_APP = 204;
const SIP_START_LINE = /^(SIP\/2\.0 \d{3} |[A-Z]+ \S+ SIP\/2\.0\r\n)/;

const startsTlsRecord = ([contentType = 0, majorVersion]: Buffer): boolean =>
  contentType >= 20 && contentType <= 23 && majorVersion === 3;

/** The dissector to name in the file; undefined when Wireshark does well with real headers. */
export function chooseDissector({
  transport,
  source,
  destination,
  payload,
  dissector,
}: Transmission): string | undefined {
  // On a port known from SDP, Wireshark takes a report's MKI for its encryption flag and parses ciphertext.
  if (dissector === 'srtcp' && payload[1] !== RTCP_APP) return 'data';
  if (dissector) return dissector;
  if (![source, destination].some(({ port }) => CLAIMED_PORTS[transport].includes(port))) return undefined;
  if (SIP_START_LINE.test(payload.toString('latin1', 0, 1024))) return 'sip';
  return transport === 'tcp' && startsTlsRecord(payload) ? 'tls' : 'data';
}
