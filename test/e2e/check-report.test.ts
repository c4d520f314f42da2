import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { pcap, udp } from '../support/captures';
import { register } from '../support/check';
import { mcx, scratch, scratchFile } from '../support/mcx';
import { MARKUP, readReport, UNPRINTABLE } from '../support/reports';

const fromClient = (number: number, expires?: number, sequence = 1) => {
  const host = `192.0.2.${number + 1}`;
  return udp({
    source: { address: host, port: 5062 },
    destination: { address: '192.0.2.1', port: 5060 },
    payload: Buffer.from(register({ host, user: `user${number}`, expires, sequence })),
  });
};

describe('the report of a capture', () => {
  it('marks the finding on its message, and leaves --json pure', async () => {
    const file = scratchFile('two.pcap', pcap([fromClient(1), fromClient(2, 60), fromClient(2, 60)]));
    const { stdout, cwd, code } = await mcx(['check', file, '--json']);
    const { report, views } = readReport(join(cwd, 'results/check'));
    const [, { findings }] = JSON.parse(stdout).messages;

    expect(report.cases).toMatchObject([
      { title: 'sip:user1@ims.example.org', verdict: 'pass' },
      { verdict: 'fail', errors: [{ frame: 2, path: 'Contact.expires' }] },
    ]);
    expect(views[1].arrows).toMatchObject([{ label: 'REGISTER', frame: 2, count: 2, findings }]);
    expect(code).toBe(1);
  });

  it('is bounded, and still shows a late client that fails', async () => {
    const clients = Array.from({ length: 100 }, (_, index) =>
      fromClient(index + 1, index === 99 ? 60 : undefined),
    );
    const out = scratch();
    await mcx(['check', scratchFile('many.pcap', pcap(clients)), '--out', out]);
    const { report } = readReport(out);
    expect(report.cases).toHaveLength(9);
    expect(report.cases[8]).toMatchObject({ title: 'sip:user100@ims.example.org', verdict: 'fail' });
    expect(report.caveats.join()).toContain('Not every client is shown');
  });

  it('keeps hostile text as text in the terminal and the page', async () => {
    const hostile = register().replace('Max-Forwards: 70', `Max-Forwards: ${MARKUP}\u202e\u009b2J`);
    const long = register({ sequence: 2 }).replace('70', 'A'.repeat(2 ** 20));
    const escaping = register({ sequence: 3 }).replace('70', '\x1b[2J');
    const { stdout, cwd } = await mcx(['check', scratchFile('sip.txt', hostile + escaping + long)]);
    const { html, views } = readReport(join(cwd, 'results/check'));
    const raws = views[0].arrows.map(({ message }) => message?.raw).join('\n');

    for (const text of [stdout, raws]) {
      expect(text).toContain(MARKUP.slice(0, 20));
      expect(text).not.toMatch(UNPRINTABLE);
      expect(text.length).toBeLessThan(50_000);
    }
    expect(html).not.toContain('<img');
  });

  it('gives the verdict even if the default folder cannot be written', async () => {
    const cwd = scratch();
    writeFileSync(join(cwd, 'results'), '');
    const { code, stderr } = await mcx(['check', scratchFile('sip.txt', register())], { cwd });
    expect(stderr).toContain('cannot write results/check/report.html');
    expect(code).toBe(0);
  });
});
