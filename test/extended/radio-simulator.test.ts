import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, it, onTestFinished } from 'vitest';
import { configFile, mcxRun } from '../support/mcx';
import { repositoryRoot } from '../support/prerequisites';

/** Runs a call behind the example simulator, and gives what that was asked to do. */
async function behindSimulator(access: string) {
  const example = join(repositoryRoot, 'examples/radio-simulator.js');
  const child = spawn(process.execPath, [example, '--port', '0', '--ran', access], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill());
  const lines: string[] = [];
  const output = createInterface(child.stdout).on('line', (line) => lines.push(line));
  const [ready] = await once(output, 'line');
  const config = configFile({ network: { access, radio: { address: ready.split(' ').at(-1) } } });
  const { code, stdout } = await mcxRun(['6.1.1.3.MCPTT', '--config', config]);
  expect(code, stdout).toBe(0);
  child.kill();
  await once(output, 'close');
  const calls = lines.slice(1).map((line) => line.split(/ (.*)/));
  return {
    names: calls.map(([name]) => name),
    contentOf: (wanted: string) => JSON.parse(calls.find(([name]) => name === wanted)![1]),
  };
}

it('takes a separate radio simulator through a call on E-UTRA', async () => {
  const { names, contentOf } = await behindSimulator('eutra-fdd');
  // prettier-ignore
  expect(names).toEqual([
    'init', 'cellConfig', 'cellPower', 'initialRegistrationEutra', 'rrcConnectionRelease',
    'explicitMcxRegistrationEutra', 'rrcConnectionRelease',
    'rrcConnectionSetupEutraMo', 'activateDedicatedEpsBearer', 'srtp',
    'srtp', 'deactivateDedicatedEpsBearer', 'rrcConnectionRelease', 'release',
  ]);
  expect(contentOf('cellPower')).toEqual({ dbm: -85 });
  expect(contentOf('explicitMcxRegistrationEutra')).toMatchObject({
    type: 'PDN_TYPE_MCX',
    networkAddress: '127.0.0.1',
  });
  const [rtp, rtcp, control] = contentOf('srtp');
  expect([rtp.mki.length / 2, rtcp.mki.length / 2, control.mki]).toEqual([8, 4, rtcp.mki]);
  expect(contentOf('activateDedicatedEpsBearer').bearers[0].filters).toEqual([
    { direction: 'DIRECTION_BIDIRECTIONAL', protocol: 17, remotePorts: { low: rtp.port, high: rtcp.port } },
    {
      direction: 'DIRECTION_BIDIRECTIONAL',
      protocol: 17,
      remotePorts: { low: control.port, high: control.port },
    },
  ]);
});

it('uses the PDU session ID that an NR simulator indicates', async () => {
  const { contentOf } = await behindSimulator('nr');
  expect(contentOf('pduSessionEstReqAck')).toEqual({ qfi: 1 });
  expect(contentOf('addQosFlow').flows[0].qosFlow).toEqual({ pduSessionId: 5, qfi: 2 });
  expect(contentOf('removeQosFlow')).toEqual({ qosFlows: [{ pduSessionId: 5, qfi: 2 }] });
});
