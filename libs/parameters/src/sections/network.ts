import { z } from 'zod';
import { ipAddress, port } from '../value-types';

export const networkSection = z.strictObject({
  bind: ipAddress.default('127.0.0.1').describe('The local address that the listeners bind to'),
  advertise: ipAddress.optional().describe('The address that the UE is told to use; `bind` if left out'),
  sipPort: port().describe("The P-CSCF's UDP and TCP port; 5060 for an external UE if left out"),
  access: z
    .enum(['eutra-fdd', 'eutra-tdd', 'nr'])
    .default('eutra-fdd')
    .describe('The radio access that the UE names in its SIP requests'),
});

export type NetworkConfig = Readonly<z.output<typeof networkSection> & { advertise: string }>;
export type Access = NetworkConfig['access'];
