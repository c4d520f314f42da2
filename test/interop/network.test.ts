import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { configure, initialise, startSeparateUe } from '../support/external-ue';
import { configFile, mcxRun, scratch, scratchFile } from '../support/mcx';
import {
  createLinkedPair,
  createNamespace,
  link,
  type Namespace,
  networkNamespaces,
} from '../support/namespaces';
import { describeWith, tool } from '../support/prerequisites';
import { tshark } from '../support/tshark';

interface Route {
  tester: Namespace;
  device: Namespace;
  network: object;
  /** The device's own address, and the host at which the tester finds it. */
  listen: string;
  controlHost: string;
}

async function prepare({ tester, device, network, listen, controlHost }: Route) {
  const settings = Object.fromEntries(
    Object.entries(network).map(([key, value]) => [`network.${key}`, value]),
  );
  const { cwd, config, device: file } = await initialise({ ...settings, 'limits.step': 20 }, tester.prefix);
  const ue = await startSeparateUe(file, ['--listen', listen], { prefix: device.prefix });
  onTestFinished(async () => void (await ue.stop()));
  configure(cwd, { 'ue.http.url': `http://${controlHost}:${new URL(ue.url).port}` });
  return {
    cwd,
    run: (...cases: string[]) => mcxRun([...cases, '--config', config], { cwd, prefix: tester.prefix }),
  };
}

/** The distinct values of a field in a case's capture. */
function captured(out: string, id: string, filter: string, field: string) {
  const frames = tshark(join(out, id, 'capture.pcapng'), { filter, fields: [field] });
  return [...new Set(frames.flatMap((frame) => frame[field]))];
}

/**
 * The device is 10.0.0.2 and appears as 192.0.2.2 on random ports. The tester is 192.0.2.1 and appears as
 * 198.51.100.1. Only the tester's connections to the device's control are let in unasked.
 */
async function createNat() {
  const { tester, device: router, close } = await createLinkedPair();
  const device = await createNamespace(tester);
  onTestFinished(async () => void (await Promise.all([device.close(), close()])));
  link('lan', [router, '10.0.0.1/24'], [device, '10.0.0.2/24']);
  device.run('ip', 'route', 'add', 'default', 'via', '10.0.0.1');
  router.run('sh', '-c', 'echo 1 > /proc/sys/net/ipv4/ip_forward');
  router.run('ip', 'address', 'add', '192.0.2.3/24', 'dev', 'veth0');
  router.run(
    'nft',
    `table ip nat {
      chain before {
        type nat hook prerouting priority dstnat;
        ip daddr 198.51.100.1 dnat to 192.0.2.1;
        ip daddr 192.0.2.3 ip protocol tcp dnat to 10.0.0.2;
      }
      chain after {
        type nat hook postrouting priority srcnat;
        oifname veth0 snat to 192.0.2.2 random;
      }
    }`,
  );
  return { tester, device };
}

describeWith([networkNamespaces, tool('nft'), tool('tshark')], 'a UE on another network', () => {
  it('is reached through a NAT, by a tester that binds every address and advertises none of them', async () => {
    const network = { bind: '0.0.0.0', advertise: '198.51.100.1', nat: true };
    const { cwd, run } = await prepare({
      ...(await createNat()),
      network,
      listen: '10.0.0.2',
      controlHost: '192.0.2.3',
    });
    const { code, stdout, out } = await run('6.1.1.1.MCPTT', '6.2.4.MCPTT');
    expect(code, stdout).toBe(0);
    expect(captured(out, '6.1.1.1.MCPTT', 'ip.src == 198.51.100.1', 'ip.dst')).toEqual(['192.0.2.2']);

    configure(cwd, { 'network.nat': false });
    const unannounced = await run('6.2.4.MCPTT');
    expect(unannounced.results.cases[0].failure?.findings[0]).toMatchObject({
      path: 'Via.1.host',
      received: '10.0.0.2',
    });
  });

  it('is reached over IPv6', async () => {
    const { tester, device, close } = await createLinkedPair();
    onTestFinished(close);
    const network = { bind: '::', advertise: tester.ipv6 };
    const { run } = await prepare({ tester, device, network, listen: device.ipv4, controlHost: device.ipv4 });
    const { code, stdout, out } = await run('6.1.1.3.MCPTT');
    expect(code, stdout).toBe(0);
    expect(captured(out, '6.1.1.3.MCPTT', 'udp', 'ipv6.dst').sort()).toEqual([tester.ipv6, device.ipv6]);
  });
});

describeWith([tool('openssl'), tool('tshark')], 'TLS', () => {
  const CASE = '5.1.MCPTT';
  const suitesOf = (out: string) =>
    captured(out, CASE, 'tls.handshake.type == 2', 'tls.handshake.ciphersuite');

  /** A chain by OpenSSL, and the server's key. */
  function ownCertificate() {
    const cwd = scratch();
    const issue = (name: string, ...more: string[]) =>
      execFileSync(
        'openssl',
        [
          'req',
          '-x509',
          '-newkey',
          'rsa:2048',
          '-nodes',
          '-subj',
          `/CN=own ${name}`,
          '-keyout',
          `${name}.key`,
          '-out',
          `${name}.crt`,
          ...more,
        ],
        { cwd, stdio: 'pipe' },
      );
    issue('ca');
    issue('server', '-CA', 'ca.crt', '-CAkey', 'ca.key', '-addext', 'subjectAltName=IP:127.0.0.1');
    return scratchFile(
      'own.pem',
      ['server.crt', 'ca.crt', 'server.key'].map((name) => readFileSync(join(cwd, name))).join(''),
    );
  }

  it("serves a whole case with the user's certificate and TLS_RSA_WITH_NULL_SHA", async () => {
    const pem = ownCertificate();
    const parameters = {
      px_MCX_TLS_CipherSuite: 'TLS_RSA_WITH_NULL_SHA',
      px_MCX_IdMS_auth_Certificate: pem,
      px_MCX_IdMS_token_Certificate: pem,
      px_MCX_HTTP_Proxy_Certificate: pem,
    };
    const { code, stdout, out } = await mcxRun([CASE, '--config', configFile({ parameters })]);
    expect(code, stdout).toBe(0);
    expect(suitesOf(out)).toEqual(['0x0002']);
    expect(captured(out, CASE, 'tls.handshake.type == 11', 'x509sat.uTF8String').sort()).toEqual([
      'own ca',
      'own server',
    ]);
  });

  it('uses TLS 1.3 unless it is asked for a suite', async () => {
    const { out } = await mcxRun([CASE]);
    expect(suitesOf(out)).toEqual([expect.stringMatching(/^0x130[123]$/)]);
  });
});
