import { z } from 'zod';
import { certificateDefect } from '../key-material';
import { pem } from '../pixit/servers';
import { ipAddress, port, secret } from '../value-types';

export const apiSection = z.strictObject({
  port: port().default(50051).describe('The gRPC port of `mcx serve`'),
  consolePort: port().default(8080).describe('The HTTP port of its console'),
  bind: ipAddress
    .default('127.0.0.1')
    .describe('The address of both ports; beyond loopback it needs `token`'),
  token: secret(
    z
      .string()
      .regex(/^[!-~]+$/, 'must be printable ASCII without spaces')
      .optional(),
  ).describe('What every client must present; `MCX_API_TOKEN` goes before it'),
  certificate: pem(certificateDefect).describe('PEM file with the certificate chain and key, for TLS'),
  retentionDays: z.number().positive().max(36_500).default(30).describe('Days for which the lab keeps a run'),
  reattachSeconds: z
    .number()
    .min(2)
    .max(86_400)
    .default(60)
    .describe('Seconds that a run goes on without its `mcx run`, before it is aborted'),
  parallelRuns: z.int().min(1).default(32).describe('Runs that one controller carries out at once'),
});
