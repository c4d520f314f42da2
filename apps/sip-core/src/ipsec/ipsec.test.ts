import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { resolveConfig } from '@mcx/parameters';
import { expect, it } from 'vitest';
import { startBench } from '../testing/bench';
import { authorization, exchange, HOME, offerSecurity, register, request, runUsim } from '../testing/client';
import { fakeIp } from '../testing/fake-ip';
import { udpSocket } from '../testing/sockets';
import { KernelIpsec } from './kernel-ipsec';

const network = { ipsec: 'kernel' } as const;
const HOSTS = 'src 127.0.0.1 dst 127.0.0.1';

/** What identifies an entry, whether the command adds or deletes it. */
const idOf = (command: string) =>
  command.replace(/ (add|update|delete) /, ' ').replace(/ (reqid|tmpl) .*/, '');
const ids = (commands: string[]) => commands.map(idOf).sort();

async function challenged() {
  const ip = fakeIp();
  const bench = await startBench({ network });
  const trial = ip.commands();
  const offered = await offerSecurity(bench.port);
  return { ip, bench, trial, installed: ip.commands(), ...offered };
}

it('has four associations and their policies in place when the 401 arrives, and removes them at the end', async () => {
  const { ip, bench, trial, installed, client, server, pcscf, challenge } = await challenged();
  expect(trial).toEqual([
    expect.stringMatching(/^xfrm state add /),
    idOf(trial[0]).replace('state', 'state delete'),
  ]);

  const usim = runUsim(challenge);
  if (usim.outcome !== 'accepted') throw new Error(usim.outcome);
  const [ik, ck] = [usim.ik.toString('hex'), usim.ck.toString('hex')];
  const keys = `auth-trunc hmac(sha1) 0x${ik}00000000 96 enc cbc(des3_ede) 0x${ck}${ck.slice(0, 16)}`;
  const flows = [
    ['in', client.port, pcscf.portS, pcscf.spiS],
    ['in', server.port, pcscf.portC, pcscf.spiC],
    ['out', pcscf.portS, client.port, 256],
    ['out', pcscf.portC, server.port, 258],
  ] as const;
  expect(installed).toEqual([
    ...flows.map(
      ([, from, to, spi]) =>
        `xfrm state add ${HOSTS} proto esp spi ${spi} reqid 33203 mode transport replay-window 32 ${keys} sel ${HOSTS} sport ${from} dport ${to}`,
    ),
    ...flows.flatMap(([direction, from, to, spi]) =>
      ['udp', 'tcp'].map(
        (protocol) =>
          `xfrm policy update ${HOSTS} proto ${protocol} sport ${from} dport ${to} dir ${direction} tmpl ${HOSTS} proto esp${direction === 'out' ? ` spi ${spi}` : ''} reqid 33203 mode transport`,
      ),
    ),
  ]);

  await bench.bus.close('sip-core');
  const removed = ip.commands();
  expect(removed.every((command) => command.includes(' delete '))).toBe(true);
  expect(ids(removed)).toEqual(ids(installed));
  expect(new Set(ip.arguments())).toEqual(new Set(['-batch -']));
});

it('keeps them through the registration, and removes them when the UE de-registers', async () => {
  const { ip, bench, installed, client, server, pcscf, challenge, answer } = await challenged();
  client.send(answer(), pcscf.portS);
  expect(await server.next()).toMatchObject({ status: 200 });
  expect(ip.commands()).toEqual([]);

  client.send(
    answer({ Expires: '0', Authorization: authorization(challenge, { nc: '00000002' }) }),
    pcscf.portS,
  );
  await server.next();
  const removed: string[] = [];
  await expect
    .poll(() => (removed.push(...ip.commands()), ids(removed)), { timeout: 20_000 })
    .toEqual(ids(installed));
  await bench.bus.close('sip-core');
  expect(ip.commands()).toEqual([]);
});

it('sends with the old associations during a re-authentication, and with the new ones after it', async () => {
  const { ip, client, server, pcscf, answer } = await challenged();
  client.send(answer(), pcscf.portS);
  await server.next();

  const newClient = await udpSocket();
  const offer = {
    'Security-Client': `ipsec-3gpp;alg=hmac-sha-1-96;ealg=des-ede3-cbc;spi-c=300;spi-s=301;port-c=${newClient.port};port-s=${server.port}`,
  };
  client.send(request(server, 'REGISTER', HOME, offer), pcscf.portS);
  const challenge = await server.next();
  const added = ip.commands();
  expect(added.filter((command) => command.startsWith('xfrm state add'))).toHaveLength(4);
  expect(added.filter((command) => !command.startsWith('xfrm state add'))).toEqual(
    Array(4).fill(expect.stringMatching(`^xfrm policy update .*port ${newClient.port} `)),
  );

  const verify = challenge.headers.find(({ name }) => name === 'Security-Server')?.value;
  newClient.send(
    request(server, 'REGISTER', HOME, {
      ...offer,
      Authorization: authorization(challenge),
      'Security-Verify': verify,
    }),
    pcscf.portS,
  );
  expect(await server.next()).toMatchObject({ status: 200 });
  expect(ip.commands()).toEqual(
    Array(2).fill(expect.stringMatching(`^xfrm policy update .* dport ${server.port} dir out .* spi 301 `)),
  );
});

it('installs nothing for a UE without sec-agree, or with no algorithm in common', async () => {
  const ip = fakeIp();
  const bench = await startBench({ network });
  ip.commands();
  const ue = await udpSocket();
  const offer = { 'Security-Client': 'ipsec-3gpp;alg=other;spi-c=256;spi-s=257;port-c=1;port-s=2' };
  expect(await exchange(ue, request(ue, 'REGISTER', HOME, offer), bench.port)).toMatchObject({ status: 401 });
  await register(ue, bench.port);
  expect(ip.commands()).toEqual([]);
});

it('reports a refusal without the keys, and removes only what it had installed', async () => {
  const ip = fakeIp();
  const bench = await startBench({ network });
  ip.commands();
  ip.refuse('*add*spi?258?*', 'File exists');
  const ue = await udpSocket();
  const offer = 'ipsec-3gpp;alg=hmac-sha-1-96;ealg=des-ede3-cbc;spi-c=256;spi-s=258;port-c=1;port-s=2';
  ue.send(request(ue, 'REGISTER', HOME, { 'Security-Client': offer }), bench.port);
  const { reason } = await bench.take('breakdown');
  expect(reason).toMatch(
    /the kernel cannot install a security association: .*File exists.*hmac\(sha1\) \(key\) 96/,
  );
  expect(reason).not.toMatch(/[0-9a-f]{16}/);
  const installed = ip.commands();
  expect(installed).toHaveLength(3);
  await bench.bus.close('sip-core');
  expect(ids(ip.commands())).toEqual(ids(installed));
});

it.each([
  ['hmac_md5_96', 'aes_cbc', /hmac\(md5\) 0x\w{32} 96 enc cbc\(aes\) 0x\w{32} /],
  ['hmac_sha_1_96', 'nociph', /hmac\(sha1\) 0x\w{40} 96 enc ecb\(cipher_null\) "" /],
] as const)('tries %s with %s', async (px_MCX_IPSecAlgorithm, px_MCX_CiphAlgo_Def, expected) => {
  const ip = fakeIp();
  await KernelIpsec.open(
    resolveConfig({ version: 1, parameters: { px_MCX_IPSecAlgorithm, px_MCX_CiphAlgo_Def } }),
  );
  expect(ip.commands()[0]).toMatch(expected);
});

it('names what is missing', async () => {
  const ip = fakeIp();
  ip.refuse('*', 'RTNETLINK answers: Operation not permitted');
  await expect(KernelIpsec.open(resolveConfig())).rejects.toThrow('it takes root or CAP_NET_ADMIN');
  rmSync(join(ip.folder, 'ip'));
  await expect(KernelIpsec.open(resolveConfig())).rejects.toThrow('there is no `ip`');
});
