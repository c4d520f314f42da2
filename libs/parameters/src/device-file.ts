import { z } from 'zod';
import { picsShape } from './pics';
import type { Provisioning } from './provisioning';
import { quirkNames, quirksOf } from './quirks';
import { ConfigError } from './reading/config-error';
import { readText } from './reading/read-text';
import { networkSection } from './sections/network';
import { usimSection } from './sections/usim';
import { cipherSuites } from './tls';
import { hex, ipAddress } from './value-types';

const DEVICE_FILE_VERSION = 1;

const versioned = z.object({
  version: z.literal(DEVICE_FILE_VERSION, { error: `this release reads only format ${DEVICE_FILE_VERSION}` }),
});

const provisioningSchema: z.ZodType<Provisioning> = z.object({
  pcscf: z.object({ address: ipAddress, port: z.int().min(1).max(65535) }),
  initialConfigUrl: z.url(),
  caCertificate: z.string(),
  cipherSuite: z.enum(cipherSuites).optional(),
  access: networkSection.shape.access,
  startsAtSwitchOn: z.boolean(),
  sip: z.object({
    homeDomain: z.string(),
    privateId: z.string(),
    registeredId: z.string(),
    publicId: z.string(),
  }),
  imei: z.string(),
  usim: z.object({ ...usimSection.shape, k: hex(16) }),
  oauth: z.object({ clientId: z.string(), redirectUri: z.string() }),
  transportKey: z.object({ key: hex(32), id: hex(4) }),
  integrityKey: z.object({ key: hex(32, 16), id: hex(4) }),
  pics: z.object(picsShape),
  quirks: z.partialRecord(z.enum(quirkNames), z.boolean()).transform((given) => quirksOf('approved', given)),
});

/** The content of `device.json`. */
export const deviceFileText = (provisioning: Provisioning): string =>
  `${JSON.stringify({ version: DEVICE_FILE_VERSION, ...provisioning }, undefined, 2)}\n`;

/** Reads a `device.json`. Throws a ConfigError. */
export async function readProvisioning(file: string): Promise<Provisioning> {
  const content = parseJson(await readText(file), file);
  const head = versioned.safeParse(content);
  const { data, error } = head.error ? head : provisioningSchema.safeParse(content);
  if (data) return data;
  throw new ConfigError(
    error.issues.map(({ path, message }) => ({ at: { file }, key: path.join('.'), reason: message })),
  );
}

/** The parser's own message would quote the file, and so perhaps a key. */
function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new ConfigError([{ at: { file }, reason: 'is not JSON; `mcx init` writes this file' }]);
  }
}
