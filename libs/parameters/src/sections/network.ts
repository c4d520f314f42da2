import { z } from 'zod';
import { ipAddress, port, secret } from '../value-types';

const hostAndPort = (example: string): z.ZodString =>
  z.string().regex(/^(\[[0-9a-f:.]+\]|[\w.-]+):\d{1,5}$/i, `must be HOST:PORT, such as ${example}`);

const radioSection = z.strictObject({
  address: hostAndPort('127.0.0.1:50061')
    .optional()
    .describe("HOST:PORT of a radio simulator's gRPC service; without it the UE is reached over plain IP"),
  // The bus waits 60 s for a reply.
  timeout: z
    .number()
    .positive()
    .max(55)
    .default(50)
    .describe('Seconds that the simulator has for a primitive'),
});

const drachtioSection = z.strictObject({
  admin: hostAndPort('127.0.0.1:9022').describe("HOST:PORT of the drachtio-server's admin port"),
  // The admin protocol separates its fields by a bar.
  secret: secret(z.string().regex(/^[^|\p{Cc}]+$/u, 'must be one line of text without a |')).describe(
    'The secret of the admin port',
  ),
});

export const networkSection = z.strictObject({
  bind: ipAddress.default('127.0.0.1').describe('The local address that the listeners bind to'),
  advertise: ipAddress.optional().describe('The address that the UE is told to use; `bind` if left out'),
  sipPort: port().describe("The P-CSCF's UDP and TCP port; 5060 for an external UE if left out"),
  nat: z.boolean().default(false).describe("A NAT changes the source address of the UE's packets"),
  ipsec: z
    .enum(['none', 'kernel'])
    .default('none')
    .describe('Whether SIP on the protected ports goes in clear or in ESP, by `ip xfrm`'),
  access: z
    .enum(['eutra-fdd', 'eutra-tdd', 'nr'])
    .default('eutra-fdd')
    .describe('The radio access that the UE names in its SIP requests'),
  mbmsAddress: z
    .ipv4()
    .regex(/^2(2[4-9]|3\d)\./, 'must be a multicast address, such as 239.255.0.2')
    .optional()
    .describe(
      'The IPv4 multicast address of MBMS bearers, sent on the interface of `network.bind`; unicast if left out',
    ),
  radio: radioSection.prefault({}),
  drachtio: drachtioSection
    .optional()
    .describe('A drachtio-server that listens on `advertise` and `sipPort` in place of the test bed'),
});

export type NetworkConfig = Readonly<z.output<typeof networkSection> & { advertise: string }>;
export type DrachtioConfig = NonNullable<NetworkConfig['drachtio']>;
export type Access = NetworkConfig['access'];
