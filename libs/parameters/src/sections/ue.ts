import { z } from 'zod';

/** Where the tester looks for the UE's controls, and where the separate reference UE offers them. */
export const CONTROL_PORTS = { http: 15090, at: 15091 };

const httpSection = z.strictObject({
  url: z
    .url({ protocol: /^https?$/, error: 'must be an http:// or https:// URL' })
    .default(`http://127.0.0.1:${CONTROL_PORTS.http}`)
    .describe("The adapter's address, without the /v1 of the protocol"),
});

const atSection = z.strictObject({
  host: z.string().min(1).default('127.0.0.1').describe('Where the UE takes AT commands over TCP'),
  port: z.int().min(1).max(65535).default(CONTROL_PORTS.at).describe('The TCP port there'),
  device: z.string().min(1).optional().describe('A serial device, such as /dev/ttyUSB2, instead of TCP'),
  baudRate: z
    .int()
    .positive()
    .optional()
    .describe("The serial device's speed; by default it is left as it is"),
  fallback: z
    .enum(['manual', 'http'])
    .default('manual')
    .describe('Who does and checks what AT commands cannot express'),
});

export const ueSection = z.strictObject({
  control: z
    .enum(['reference', 'manual', 'http', 'at'])
    .default('reference')
    .describe('Who operates the UE: the built-in client, a person, an HTTP adapter or AT commands'),
  http: httpSection.prefault({}),
  at: atSection.prefault({}),
});
