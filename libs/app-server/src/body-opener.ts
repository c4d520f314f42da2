import { MediaType, type OpenedPart, openParts, type XmlKeys, xmlKeys } from '@mcx/bodies';
import { idms, type OpenedBody, type SipEvidence } from '@mcx/contracts';
import type { KeyMaterial } from '@mcx/mikey-sakke';
import type { Waiver } from '@mcx/parameters';
import type { BenchLink } from '@mcx/service-kit';
import { bodyParts, mediaType, type SipMessage } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import { path } from '@mcx/xml-security';
import { mikeyOfPart, type ReceiverNames, recoverKey } from './keys/recovery';
import { partOf } from './reading';

/** In any other request a MIKEY part holds a key for another user. */
const CSK_UPLOAD_METHODS = ['REGISTER', 'PUBLISH', 'SUBSCRIBE'];

export interface UnlockedBody extends OpenedBody {
  /** The CSK that opened the body: the one that it brought, or else the one in force. */
  readonly csk?: KeyMaterial;
}

/** The keys for XML that go with a CSK, which are those of user A in both directions. */
export const xmlKeysOf = ({ ids }: BenchLink, { key, id }: KeyMaterial): XmlKeys =>
  xmlKeys(key, id, ids.users.A);

/**
 * The names to which a UE may address a CSK for the server with this SIP URI and host name: the approved suite
 * has the URI, and TS 33.180 has the FQDN (E.1.1) or the domain's identifier (E.4.1).
 */
export const serverNames = ({ ids }: BenchLink, uri: string, fqdn: string): ReceiverNames => [
  uri,
  uri.replace(/^sip:/, ''),
  fqdn,
  ids.domain,
];

/** Splits, decrypts and verifies a body, and checks the key and the access token in it. It refuses nothing. */
export async function openBody(
  link: BenchLink,
  message: SipMessage,
  names: ReceiverNames,
  cskInForce: KeyMaterial | undefined,
): Promise<UnlockedBody> {
  const { value: sent, defect } = tryDecode(() => bodyParts(message));
  if (defect) return { parts: [], evidence: { bodyDefect: defect }, csk: cskInForce };
  const mayUpload = message.kind === 'request' && CSK_UPLOAD_METHODS.includes(message.method);
  const mikey = mayUpload ? sent.find((part) => mediaType(part) === MediaType.mikey) : undefined;
  const upload = mikey && (await recoverKey(link, mikeyOfPart(mikey.body), names));
  const csk = upload?.key ?? cskInForce;
  const parts = openParts(sent, csk && xmlKeysOf(link, csk));
  const accessToken = accessTokenIn(parts);
  const token =
    accessToken === undefined ? undefined : await link.request(idms.checkToken, { token: accessToken });
  return { parts, evidence: { key: upload?.check, token }, csk };
}

/** Whether a message brought a key that is both signed by its sender and readable. */
export const trustsKey = ({ key }: SipEvidence): boolean => key?.signatureValid === true && key.keyRecovered;

/** Whether a message brought both a valid access token and a CSK that can be trusted, as far as they are not waived. */
export const provesIdentity = (evidence: SipEvidence, waived: readonly Waiver[] = []): boolean =>
  (evidence.token?.valid === true || waived.includes('user-authentication')) &&
  (trustsKey(evidence) || waived.includes('csk'));

/** Goes straight to the element, so that a fault elsewhere in the body does not hide the token. */
function accessTokenIn(parts: readonly OpenedPart[]): string | undefined {
  const tokens = (['mcptt', 'mcdata'] as const).map((service) => {
    const root = partOf(parts, MediaType[`${service}Info`])?.xml?.clear;
    return path(root, `${service}-Params`, `${service}-access-token`, `${service}String`)?.text.trim();
  });
  return tokens.find((token) => token !== undefined);
}
