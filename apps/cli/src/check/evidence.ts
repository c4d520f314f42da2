// What a network function would find out about a message, as far as that takes no key but the USIM's.
import { answerChallenge, makeVector, recoverSqn, type UsimSecrets } from '@mcx/aka';
import { MediaType, type OpenedPart, openParts, openUriBody, readResourceLists } from '@mcx/bodies';
import type { ShortDataEvidence, SipEvent, SipEvidence } from '@mcx/contracts';
import { describeDefect } from '@mcx/engine';
import { decodeMcdata, type OpenedMessage } from '@mcx/mcdata';
import type { Config } from '@mcx/parameters';
import {
  bodyParts,
  decodeAkaNonce,
  decodeAuts,
  expectedDigestResponse,
  header,
  paramValue,
  parseDigest,
  type SipMessage,
  type SipRequest,
} from '@mcx/sip';
import { tryDecode } from '@mcx/wire';

export const isSealed = ({ xml }: OpenedPart): boolean => xml !== undefined && xml.encrypted.length > 0;

/** The opened `body` header of each URI that a REFER lists, unless the list is encrypted. */
function referredBodies(parts: readonly OpenedPart[]): SipEvidence['referredBodies'] {
  const list = parts.find(({ type }) => type === MediaType.resourceLists);
  const root = list && !isSealed(list) ? list.xml?.clear : undefined;
  const uris = root && tryDecode(() => readResourceLists(root)).value?.uris;
  return uris?.map((text) => openUriBody(text));
}

/** Without keys, all that can be told of a binary MCData part is that it is malformed. */
function shortData(parts: readonly OpenedPart[]): ShortDataEvidence {
  const malformed = (type: string): OpenedMessage | undefined => {
    const part = parts.find((each) => each.type === type);
    const defect = part && tryDecode(() => decodeMcdata(part.bytes)).defect;
    return (
      defect && { failure: { cause: 'malformed', reason: describeDefect(defect), clause: defect.clause } }
    );
  };
  const payload = malformed(MediaType.mcdataPayload);
  return {
    signalling: malformed(MediaType.mcdataSignalling),
    groupPayload: payload,
    oneToOnePayload: payload,
  };
}

export function openBody(message: SipMessage): Pick<SipEvent, 'parts' | 'evidence'> {
  const { value, defect } = tryDecode(() => bodyParts(message));
  if (defect) return { parts: [], evidence: { bodyDefect: defect } };
  const parts = openParts(value);
  const isRefer = message.kind === 'request' && message.method === 'REFER';
  return {
    parts,
    evidence: isRefer ? { referredBodies: referredBodies(parts) } : { shortData: shortData(parts) },
  };
}

function secretsOf({ algorithm, k, amf, op = '', opc }: Config['usim']): UsimSecrets {
  const octets = (hex: string): Buffer => Buffer.from(hex, 'hex');
  const common = { k: octets(k), amf: octets(amf) };
  if (algorithm === 'xor') return { algorithm, ...common };
  return opc ? { algorithm, ...common, opc: octets(opc) } : { algorithm, ...common, op: octets(op) };
}

export interface DigestCheck {
  readonly digest: SipEvidence['digest'];
  /** Whether the network made its challenge with this key. */
  readonly keyFits: boolean;
}

/** For a REGISTER that answers an AKA challenge. */
export function checkDigest(request: SipRequest, usim: Config['usim']): DigestCheck | undefined {
  const credentials = tryDecode(() => parseDigest(header(request, 'Authorization') ?? '')).value;
  if (!credentials || paramValue(credentials, 'algorithm')?.toLowerCase() !== 'akav1-md5') return undefined;
  const challenge = tryDecode(() => decodeAkaNonce(paramValue(credentials, 'nonce') ?? '')).value;
  if (!challenge) return undefined;
  const secrets = secretsOf(usim);
  const auts = paramValue(credentials, 'auts') ?? '';
  const resynchronised =
    tryDecode(() => recoverSqn(secrets, challenge.rand, decodeAuts(auts))).value !== undefined;
  const password = resynchronised ? Buffer.alloc(0) : makeVector(secrets, 0, challenge.rand).xres;
  return {
    digest: { expected: expectedDigestResponse(credentials, request, password), resynchronised },
    keyFits: answerChallenge(secrets, challenge, 0).outcome !== 'mac-failure',
  };
}
