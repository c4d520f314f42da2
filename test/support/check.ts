import type { Finding } from '@mcx/engine';
import { mcx, type ProcessOptions, scratchFile } from './mcx';

interface CheckReport {
  messages: { frame: number; kind: string; client: string; findings: Finding[] }[];
  notes: { text: string; frame?: number; count?: number }[];
  summary: { messages: number; clean: number; errors: number; warnings: number };
}

/** `mcx check --json` on a file, or on bytes. It throws unless standard output is JSON alone. */
export async function mcxCheck(file: string | Buffer, args: string[] = [], options?: ProcessOptions) {
  const path = typeof file === 'string' ? file : scratchFile('input', file);
  const { code, stdout, stderr } = await mcx(['check', path, '--json', ...args], options);
  if (stdout === '') throw new Error(stderr);
  const report: CheckReport = JSON.parse(stdout);
  const findings = report.messages.flatMap(({ frame, kind, findings }) =>
    findings.map((finding) => ({ ...finding, frame, kind })),
  );
  return { code, ...report, findings, errors: findings.filter(({ severity }) => severity === 'error') };
}

/** A first REGISTER, which is correct with the default `expires`. */
export const register = ({
  host = '192.0.2.2',
  transport = 'UDP',
  expires = 600_000,
  user = 'alice',
  sequence = 1,
} = {}) =>
  [
    'REGISTER sip:ims.example.org SIP/2.0',
    `Via: SIP/2.0/${transport} ${host}:5062;branch=z9hG4bK${sequence};rport`,
    'Max-Forwards: 70',
    `From: <sip:${user}@ims.example.org>;tag=1`,
    `To: <sip:${user}@ims.example.org>`,
    `Call-ID: registration-of-${user}`,
    `CSeq: ${sequence} REGISTER`,
    `Contact: <sip:${user}@${host}:5062>;expires=${expires};audio;+g.3gpp.mcptt;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"`,
    `Authorization: Digest username="${user}@ims.example.org", realm="ims.example.org", nonce="", uri="sip:ims.example.org", response=""`,
    'Supported: path, timer',
    'P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000001',
    'Content-Length: 0',
    '\r\n',
  ].join('\r\n');
