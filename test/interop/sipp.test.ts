import { execFileSync } from 'node:child_process';
import { makeVector } from '@mcx/aka';
import { sipCore } from '@mcx/contracts';
import { resolveConfig } from '@mcx/parameters';
import { startTestNetwork, type TestNetwork } from '@mcx/service-kit';
import { decodeAkaNonce, header, paramValue, parseDigest } from '@mcx/sip';
import { sipCoreFunction } from '@mcx/sip-core';
import { expect, it, onTestFinished } from 'vitest';
import { describeWith, shared, sharedPath, tool } from '../support/prerequisites';
import { freeSippPorts, startSipp } from './sipp/run';

/** The scenarios give these as text. */
const secrets = {
  algorithm: 'milenage',
  k: Buffer.from('0123456789abcdef'),
  op: Buffer.from('fedcba9876543210'),
  amf: Buffer.from('AB'),
} as const;

async function startCore(k: Buffer = secrets.k) {
  const usim = { k: k.toString('hex'), op: secrets.op.toString('hex'), amf: secrets.amf.toString('hex') };
  const network = await startTestNetwork([sipCoreFunction], { config: resolveConfig({ version: 1, usim }) });
  onTestFinished(() => network.close());
  return network;
}

async function sipp(network: TestNetwork, scenario: string, transport: string) {
  const { port } = await network.bus.request(sipCore.endpoint);
  return startSipp(scenario, port, await freeSippPorts(), ['-t', transport]).finished;
}

const sipEvents = ({ events }: TestNetwork) => events.filter((event) => event.kind === 'sip');

const statuses = (network: TestNetwork) =>
  sipEvents(network).flatMap(({ message }) => (message.kind === 'response' ? message.status : []));

/** SIPp 3.6.1 cuts RES at a zero byte, and so answers about 3% of all challenges wrongly. */
function resHoldsZero(network: TestNetwork) {
  const challenge = parseDigest(header(sipEvents(network)[1]!.message, 'WWW-Authenticate')!);
  return makeVector(secrets, 0, decodeAkaNonce(paramValue(challenge, 'nonce')!).rand).xres.includes(0);
}

async function registerWithSipp(scenario: string, transport: string) {
  for (;;) {
    const network = await startCore();
    const { passed, errors } = await sipp(network, scenario, transport);
    if (!passed && statuses(network)[1] === 403 && resHoldsZero(network)) continue;
    expect(passed, errors).toBe(true);
    return network;
  }
}

describeWith([tool('sipp')], 'SIPp as a UE', () => {
  it.each([
    ['register', 'udp', 'u1'],
    ['register', 'tcp', 't1'],
    ['register-sec-agree', 'udp', 'u1'],
    ['register-sec-agree', 'tcp', 'tn'],
  ])('passes %s over %s', async (scenario, transport, mode) => {
    const network = await registerWithSipp(scenario, mode);
    const { pcscf } = await network.bus.request(sipCore.registration);
    const unprotected = await network.bus.request(sipCore.endpoint);
    expect(statuses(network)).toEqual([401, 200]);
    expect(sipEvents(network)[2]!.transit).toMatchObject({ transport, destination: pcscf });
    expect(pcscf.port !== unprotected.port).toBe(scenario === 'register-sec-agree');
  });

  it('is not registered if the keys differ', async () => {
    const network = await startCore(Buffer.from('another key: 16 '));
    const { passed, errors } = await sipp(network, 'register', 'u1');
    expect([passed, errors]).toEqual([false, expect.stringContaining('MAC')]);
    await expect(network.bus.request(sipCore.registration)).rejects.toThrow('not registered');
  });

  it.each(['u1', 't1'])('gets 403 for an answer made without the key, in mode %s', async (mode) => {
    const network = await startCore();
    const { passed, errors } = await sipp(network, 'register-guessed', mode);
    expect(passed, errors).toBe(true);
    expect(statuses(network)).toEqual([401, 403]);
  });
});

describeWith([tool('sipp'), tool('xmllint'), sharedPath('spec/xsd')], 'the reg event', () => {
  it("notifies SIPp's registration in a valid document", async () => {
    const network = await registerWithSipp('register-and-subscribe', 'u1');
    const notify = sipEvents(network).find(
      ({ message }) => message.kind === 'request' && message.method === 'NOTIFY',
    );
    const args = ['--nonet', '--schema', shared('spec/xsd/RFC3680-reginfo.xsd'), '-'];
    const validated = execFileSync('xmllint', args, { input: notify!.message.body, stdio: 'pipe' });
    expect(validated.toString()).toContain((await network.bus.request(sipCore.registration)).contact);
    expect(statuses(network)).toEqual([401, 200, 200, 200]);
  });
});
