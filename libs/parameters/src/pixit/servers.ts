import { z } from 'zod';
import { certificateDefect, tokenKeyDefect } from '../key-material';
import { DEVICE_PORTS } from '../listeners';
import { cipherSuites } from '../tls';
import { identity, ipAddress, marked, matching, port, preshared, secret, text } from '../value-types';

export function pem(defectOf: (value: string) => string | undefined): z.ZodOptional<z.ZodString> {
  const checked = z.string().superRefine((value, context) => {
    const defect = defectOf(value);
    if (defect) context.addIssue(defect);
  });
  return secret(marked(checked.optional(), { pemFile: true }));
}

const addressOf = (server: string): z.ZodOptional<typeof ipAddress> =>
  ipAddress.optional().describe(`Address of ${server}; \`network.advertise\` if left out`);

const portOf = (server: string, forDevice: number): ReturnType<typeof port> =>
  port().describe(`Port of ${server}; ${forDevice} for an external UE if left out`);

const certificateOf = (server: string): ReturnType<typeof pem> =>
  pem(certificateDefect).describe(`PEM file with the certificate chain and key of ${server}`);

const AUTHORISATION = 'the authorisation endpoint';
const TOKEN = 'the token endpoint';
const PROXY = 'the HTTP proxy';
const INITIAL = 'the initial configuration server';

/** The login, the keys shared with the KMS, and the HTTP listeners (TS 37.579-5 7.2.1). */
export const serverShape = {
  px_MCX_User_A_username: text('MCPTT#U01').describe('The name that the user logs in with'),
  px_MCX_User_A_password: secret(text('psw@MCPTT&7')).describe('The password that goes with it'),
  px_MCX_OAuth_ClientId_A: text('mcx-client').describe("The client's OAuth `client_id`"),
  px_MCX_OAuth_RedirectURI_A: identity('http://mcx-client.invalid/callback').describe(
    "The client's OAuth `redirect_uri`",
  ),
  px_MCX_TokenRsaPrivateKey: pem(tokenKeyDefect).describe(
    'RSA key that signs the tokens: a PEM file, or DER in hexadecimal',
  ),

  // TS 33.180 9.3.3 fixes the TrK at 256 bits; for the InK, F.1.4 allows both lengths.
  px_MCX_TrK: secret(preshared(32)).describe('Transport key, which wraps the keys from the KMS; 256 bits'),
  px_MCX_TrK_ID: preshared(4).describe('Its ID; 32 bits'),
  px_MCX_InK: secret(preshared(32, 16)).describe('Integrity key, which signs KMS messages; 256 or 128 bits'),
  px_MCX_InK_ID: preshared(4).describe('Its ID; 32 bits'),

  px_MCX_TLS_CipherSuite: z
    .enum(cipherSuites)
    .optional()
    .describe('The only cipher suite that the servers accept; modern TLS if left out'),
  px_MCX_IdMS_auth_IPAddress: addressOf(AUTHORISATION),
  px_MCX_IdMS_auth_Port: portOf(AUTHORISATION, DEVICE_PORTS.px_MCX_IdMS_auth_Port),
  px_MCX_IdMS_auth_Certificate: certificateOf(AUTHORISATION),
  px_MCX_IdMS_token_IPAddress: addressOf(TOKEN),
  px_MCX_IdMS_token_Port: portOf(TOKEN, DEVICE_PORTS.px_MCX_IdMS_token_Port),
  px_MCX_IdMS_token_Certificate: certificateOf(TOKEN),
  px_MCX_HTTP_Proxy_IPAddress: addressOf(PROXY),
  px_MCX_HTTP_Proxy_Port: portOf(PROXY, DEVICE_PORTS.px_MCX_HTTP_Proxy_Port),
  px_MCX_HTTP_Proxy_Certificate: certificateOf(PROXY),
  px_MCX_InitialConfigServer_IPAddress: addressOf(INITIAL),
  px_MCX_InitialConfigServer_Port: portOf(INITIAL, DEVICE_PORTS.px_MCX_InitialConfigServer_Port),
  px_MCX_InitialConfigServer_UriPath: matching(
    /^\/\S*$/,
    'must be a path that begins with /',
    '/cms/initial-ue-config',
  ).describe('Where that server has the initial UE configuration'),
};
