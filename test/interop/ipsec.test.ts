import { spawnSync } from 'node:child_process';
import { xfrmEntriesOf } from '@mcx/sip-core';
import { expect, it, onTestFinished } from 'vitest';
import { initialise } from '../support/external-ue';
import { mcxRun } from '../support/mcx';
import { createNamespace, type Namespace, networkNamespaces } from '../support/namespaces';
import { describeWith } from '../support/prerequisites';

async function namespace() {
  const made = await createNamespace();
  onTestFinished(() => made.close());
  return made;
}

const ip = ({ prefix: [command, ...args] }: Namespace, input: string) =>
  spawnSync(command, [...args, 'ip', '-batch', '-'], { input: `${input}\n`, encoding: 'utf8' });

const entries = (own: string, ue: string, ealg?: string) =>
  xfrmEntriesOf(
    {
      alg: 'hmac-sha-1-96',
      ealg,
      hasCommonAlgorithms: true,
      ck: Buffer.from('0123456789abcdef'),
      ik: Buffer.from('fedcba9876543210'),
      ue: { address: ue, spiC: 256, spiS: 257, portC: 6001, portS: 6002 },
      pcscf: { address: own, spiC: 258, spiS: 259, portC: 5061, portS: 5062 },
      securityServer: [],
    },
    own,
  );

/** The kernel's own words, so `ip` has understood the command. */
const NO_ESP = /Requested type not found|Protocol not supported|algorithm not found|Function not implemented/;

describeWith([networkNamespaces], 'kernel IPsec', () => {
  it.each([
    ['192.0.2.1', '192.0.2.2', 'des-ede3-cbc'],
    ['2001:db8::1', '2001:db8::2', 'aes-cbc'],
    ['192.0.2.1', '192.0.2.2', undefined],
  ])('gives the real ip commands that it takes, from %s to %s with %s', async (own, ue, ealg) => {
    const space = await namespace();
    const installed = entries(own, ue, ealg).filter(({ kind, add }) => {
      const { status, stderr } = ip(space, add);
      if (status !== 0) expect([kind, stderr]).toEqual(['state', expect.stringMatching(NO_ESP)]);
      return status === 0;
    });
    expect(space.run('ip', 'xfrm', 'policy').match(/reqid 33203 mode transport/g)).toHaveLength(8);
    for (const { remove } of installed) expect(ip(space, remove).stderr).toBe('');
    expect(space.run('ip', 'xfrm', 'policy') + space.run('ip', 'xfrm', 'state')).toBe('');
  });

  it('says so before the UE is switched on if the kernel has no ESP', async ({ skip }) => {
    const space = await namespace();
    if (ip(space, entries('192.0.2.1', '192.0.2.2', 'des-ede3-cbc')[0].add).status === 0)
      skip('this kernel has ESP');
    const { cwd, config } = await initialise({ 'network.ipsec': 'kernel' }, space.prefix);
    const { code, stdout, results } = await mcxRun(['5.1.MCPTT', '--config', config], {
      cwd,
      prefix: space.prefix,
    });
    expect([code, results.cases[0].verdict, results.cases[0].steps]).toEqual([3, 'error', []]);
    expect(stdout).toContain(
      'network.ipsec is kernel, but the kernel cannot install a security association: it has no ESP',
    );
  });
});
