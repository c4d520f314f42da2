// A test bed configured by `mcx init`, and the reference UE as a separate program.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEVICE_PORTS } from '@mcx/parameters';
import { parseDocument } from 'yaml';
import { freePorts } from './free-ports';
import { mcx, type ProcessOptions, scratch, start } from './mcx';

/** Enough free ports for one device. */
export async function reservePorts() {
  const first = await freePorts(9);
  return Array.from({ length: 9 }, (_, index) => first + index);
}

/** Sets keys of a folder's mcx.yaml, such as `{ 'limits.step': 5 }`. */
export function configure(directory: string, settings: Record<string, unknown>) {
  const path = join(directory, 'mcx.yaml');
  const document = parseDocument(readFileSync(path, 'utf8'));
  for (const [key, value] of Object.entries(settings))
    document.setIn(key.split('.'), document.createNode(value));
  writeFileSync(path, document.toString());
}

/** A folder with what `mcx init` writes for these settings, on ports of its own and with short radio waits. */
export async function initialise(settings: Record<string, unknown> = {}, prefix: string[] = []) {
  const cwd = scratch();
  const [sipPort, ...ports] = await reservePorts();
  const webPorts = Object.keys(DEVICE_PORTS).map((name) => [`parameters.${name}`, ports.shift()]);
  writeFileSync(join(cwd, 'mcx.yaml'), 'version: 1\n');
  configure(cwd, {
    'ue.control': 'http',
    usim: { k: '30313233343536373839616263646566', op: '66656463626139383736353433323130' },
    parameters: {
      px_MCX_TrK: 'a1'.repeat(32),
      px_MCX_TrK_ID: 'a1a1a1a1',
      px_MCX_InK: 'b2'.repeat(32),
      px_MCX_InK_ID: 'b2b2b2b2',
    },
    'network.sipPort': sipPort,
    ...Object.fromEntries(webPorts),
    'limits.waitScale': 0.02,
    ...settings,
  });
  const { code, stderr } = await mcx(['init'], { cwd, prefix });
  if (code !== 0) throw new Error(stderr);
  return { cwd, config: join(cwd, 'mcx.yaml'), device: join(cwd, 'device.json'), sipPort, sparePorts: ports };
}

/** Runs in an empty folder, so the device file is all that it has. */
export async function startSeparateUe(device: string, args: string[] = [], options?: ProcessOptions) {
  const ue = start('reference-ue', [device, '--http-port', '0', '--at-port', '0', ...args], options);
  const [, url, atPort] = await ue.prints(/^ready: .* control on (\S+), AT on \S+:(\d+)$/m);
  return {
    ...ue,
    url,
    atPort: Number(atPort),
    stop() {
      ue.child.kill();
      return ue.finished;
    },
  };
}
