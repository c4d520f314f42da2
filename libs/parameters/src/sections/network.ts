import { z } from 'zod';
import { ipAddress, port } from '../value-types';

const radioSection = z.strictObject({
  address: z
    .string()
    .regex(/^(\[[0-9a-f:.]+\]|[\w.-]+):\d{1,5}$/i, 'must be HOST:PORT, such as 127.0.0.1:50061')
    .optional()
    .describe("HOST:PORT of a radio simulator's gRPC service; without it the UE is reached over plain IP"),
  // The bus waits 60 s for a reply.
  timeout: z.number().positive().max(55).default(50).describe('Seconds that the simulator has for a primitive'),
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
  radio: radioSection.prefault({}),
});

export type NetworkConfig = Readonly<z.output<typeof networkSection> & { advertise: string }>;
export type Access = NetworkConfig['access'];
