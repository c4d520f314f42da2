import { MediaType } from '@mcx/bodies';
import {
  editHeader,
  editText,
  editValue,
  inHttp,
  inInfo,
  inSip,
  inXml,
  lastBitFlipped,
  replacing,
  without,
  withoutPart,
  wrongKey,
} from '../edits';
import { fault } from './fault';

const AUTHENTICATION_REQUEST = 'response_type=';

/** A form travels in the query or in the body. */
const inForm = (marker: string, pattern: RegExp, replacement: string) =>
  inHttp(/./, ({ url, body }) => {
    const edit = (text: string) => (text.includes(marker) ? text.replace(pattern, replacement) : text);
    return { url: edit(url), body: body && editText(body, edit) };
  });

/** A token with other claims than those that were signed for this login. */
function withClaims(token: string, claims: object): string {
  const [head, payload = '', signature] = token.split('.');
  const original = JSON.parse(Buffer.from(payload, 'base64url').toString()) as object;
  return [
    head,
    Buffer.from(JSON.stringify({ ...original, ...claims })).toString('base64url'),
    signature,
  ].join('.');
}

const ZERO_AUTS = Buffer.alloc(14).toString('base64');

export const startupFaults = {
  'wrong-pkce-verifier': fault(
    'The code verifier does not belong to the challenge',
    inForm('grant_type=', /code_verifier=/, '$&x'),
  ),
  'plain-pkce-method': fault(
    'The authentication request names the PKCE method "plain"',
    inForm(AUTHENTICATION_REQUEST, /method=S256/, 'method=plain'),
  ),
  'missing-scope': fault(
    'The authentication request lacks the key management scope',
    inForm(AUTHENTICATION_REQUEST, /%203gpp%3Amc%3A[a-z]+_key_management_service/, ''),
  ),
  'unescaped-password': fault(
    'The login form is posted without escaping the "&" in the password',
    inForm('password=', /%26/g, '&'),
  ),
  'stale-token': fault(
    'The KMS is shown an access token that has expired',
    inHttp(/keymanagement/, ({ headers }) => ({
      headers: { ...headers, Authorization: withClaims(headers.Authorization ?? '', { exp: 1_500_000_000 }) },
    })),
  ),
  'bad-kms-signature': fault('KMS requests are signed with the wrong key', wrongKey('kmsRequest')),
  'unsigned-kms-request': fault(
    'KMS requests have no signed body',
    inHttp(/keymanagement/, ({ headers }) => ({
      headers: { Authorization: headers.Authorization ?? '' },
      body: undefined,
    })),
  ),
  'xcap-without-token': fault(
    'Documents are fetched without the access token',
    inHttp(/\/(users|global)\//, () => ({ headers: {} })),
  ),

  'wrong-aka-key': fault('The USIM has another key than the network', wrongKey('usim')),
  'wrong-aka-response': fault('The digest is computed from a wrong RES', wrongKey('akaResponse')),
  'zero-auts': fault(
    'A correct AKA answer also has an auts of zeros',
    inSip('REGISTER', (message) =>
      editHeader(message, 'Authorization', (value) =>
        /response=""|auts=/.test(value) ? value : `${value}, auts="${ZERO_AUTS}"`,
      ),
    ),
  ),
  'no-security-verify': fault(
    'The protected REGISTER has no Security-Verify',
    inSip('REGISTER', without('Security-Verify')),
  ),
  'short-registration': fault(
    'The REGISTER asks for 3600 seconds',
    inSip('REGISTER', replacing('Expires', /\d+/, '3600')),
  ),
  'missing-feature-tag': fault(
    'The Contact of the REGISTER lacks +g.3gpp.mcptt',
    inSip('REGISTER', replacing('Contact', ';+g.3gpp.mcptt', '')),
  ),
  'unescaped-icsi': fault(
    'The ICSI in the Contact of the REGISTER is not percent-encoded',
    inSip('REGISTER', replacing('Contact', /%3A/g, ':')),
  ),
  'no-access-network-info': fault(
    'The REGISTER has no P-Access-Network-Info',
    inSip('REGISTER', without('P-Access-Network-Info')),
  ),
  'service-route-ignored': fault(
    'A PUBLISH is not routed through the S-CSCF',
    inSip('PUBLISH', (message) => ({
      ...message,
      headers: message.headers.filter(
        (line, index, all) =>
          !/^route$/i.test(line.name) || index === all.findIndex(({ name }) => name === line.name),
      ),
    })),
  ),

  'foreign-token': fault(
    "The service is authorised with another user's access token",
    inInfo(
      'PUBLISH',
      editValue('mcptt-access-token', (token) => withClaims(token, { mcptt_id: 'other@example.org' })),
    ),
  ),
  'wrong-profile-index': fault(
    'The service settings select user profile 1',
    inXml(
      'PUBLISH',
      MediaType.pocSettings,
      editValue('user-profile-index', () => '1'),
    ),
  ),
  'subscribe-without-csk': fault(
    'A SUBSCRIBE to documents brings no CSK',
    withoutPart('SUBSCRIBE', MediaType.mikey),
  ),
  'bad-mikey-signature': fault('The ECCSI signature of a CSK does not verify', {
    mikey: (bytes, kind) => (kind === 'csk' ? lastBitFlipped(bytes) : bytes),
  }),
  'bad-xml-signature': fault('XML bodies are signed with the wrong key', wrongKey('xmlSignature')),
  'wrong-xml-key': fault('XML content is encrypted with the wrong key', wrongKey('xmlEncryption')),
  'plaintext-access-token': fault('The PUBLISH that authorises the service is not encrypted', {
    protection: (options, occasion) => (occasion === 'PUBLISH' ? { ...options, encrypt: false } : options),
  }),
};
