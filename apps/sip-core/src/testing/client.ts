import { answerChallenge, type UsimAnswer, type UsimSecrets } from '@mcx/aka';
import {
  buildHeaders,
  decodeAkaNonce,
  digestCredentials,
  type DigestFields,
  digestResponse,
  header,
  type IpsecMechanism,
  ipsecMechanisms,
  newBranch,
  newCallId,
  paramValue,
  parseDigest,
  type SipMessage,
  type SipRequest,
} from '@mcx/sip';
import { usim } from './bench';
import { LOOPBACK, type Received, type TestSocket, udpSocket } from './sockets';

export const PUBLIC_ID = 'sip:user-a@ims.example.org';
export const HOME = 'sip:ims.example.org';

type Fields = Record<string, string | undefined>;

export const hex = (text: string): Buffer => Buffer.from(text, 'hex');
const MILENAGE: UsimSecrets = { algorithm: 'milenage', k: hex(usim.k), op: hex(usim.op), amf: hex(usim.amf) };

/** A request from this socket; `fields` add to the usual headers, replace them or remove them. */
export function request(from: TestSocket, method: string, uri: string, fields: Fields = {}): SipRequest {
  const usual = {
    Via: `SIP/2.0/${from.transport} ${LOOPBACK}:${from.port};branch=${newBranch()}`,
    'Max-Forwards': '70',
    From: `<${PUBLIC_ID}>;tag=ue`,
    To: `<${method === 'REGISTER' ? PUBLIC_ID : uri}>`,
    'Call-ID': newCallId(),
    CSeq: `1 ${method}`,
    Contact: `<sip:${LOOPBACK}:${from.port}>`,
  };
  const headers = buildHeaders(Object.entries({ ...usual, ...fields }));
  return { kind: 'request', method, uri, headers, body: Buffer.alloc(0) };
}

export const exchange = (socket: TestSocket, message: SipMessage, port: number): Promise<Received> => (
  socket.send(message, port),
  socket.next()
);

export const nonceOf = (challenge: SipMessage): string =>
  paramValue(parseDigest(header(challenge, 'WWW-Authenticate') ?? ''), 'nonce') ?? '';

export const runUsim = (challenge: SipMessage, highestSqn = 0, secrets = MILENAGE): UsimAnswer =>
  answerChallenge(secrets, decodeAkaNonce(nonceOf(challenge)), highestSqn);

/** The Authorization for a 401, with the password that the USIM's answer calls for. */
export function authorization(
  challenge: SipMessage,
  changes: DigestFields = {},
  answer = runUsim(challenge),
): string {
  const fields = {
    username: 'user-a@ims.example.org',
    realm: 'ims.example.org',
    nonce: nonceOf(challenge),
    uri: HOME,
    qop: 'auth',
    nc: '00000001',
    cnonce: 'c0ffee',
    auts: answer.outcome === 'sync-failure' ? answer.auts.toString('base64') : undefined,
    ...changes,
  };
  const password = answer.outcome === 'accepted' ? answer.res : Buffer.alloc(0);
  return digestCredentials({
    response: digestResponse({ ...fields, password, method: 'REGISTER' }),
    ...fields,
  });
}

/** Registers without a security agreement, and returns the 401. */
export async function register(socket: TestSocket, port: number, fields: Fields = {}): Promise<Received> {
  const challenge = await exchange(socket, request(socket, 'REGISTER', HOME, fields), port);
  const answer = request(socket, 'REGISTER', HOME, { ...fields, Authorization: authorization(challenge) });
  await exchange(socket, answer, port);
  return challenge;
}

export interface OfferedSecurity {
  readonly client: TestSocket;
  readonly server: TestSocket;
  readonly challenge: Received;
  readonly pcscf: IpsecMechanism;
  /** The REGISTER that answers the challenge. */
  answer(fields?: Fields): SipRequest;
}

/** The first half of a registration with a security agreement. */
export async function offerSecurity(port: number): Promise<OfferedSecurity> {
  const [unprotected, client, server] = [await udpSocket(), await udpSocket(), await udpSocket()];
  const offer = {
    'Security-Client': `ipsec-3gpp;alg=hmac-sha-1-96;ealg=des-ede3-cbc;spi-c=256;spi-s=258;port-c=${client.port};port-s=${server.port}`,
  };
  const challenge = await exchange(unprotected, request(unprotected, 'REGISTER', HOME, offer), port);
  const [pcscf] = ipsecMechanisms(challenge, 'Security-Server');
  if (!pcscf) throw new Error('the 401 has no Security-Server');
  const answer = (fields: Fields = {}): SipRequest =>
    request(server, 'REGISTER', HOME, {
      ...offer,
      Authorization: authorization(challenge),
      'Security-Verify': header(challenge, 'Security-Server'),
      ...fields,
    });
  return { client, server, challenge, pcscf, answer };
}
