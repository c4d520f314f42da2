import { randomBytes } from 'node:crypto';
import { BENCH_PORT_STEP, CONFIG_VERSION, DEVICE_PORTS, DEVICE_SIP_PORT } from '@mcx/parameters';
import { portPicker } from './free-ports';

export const SCHEMA_FILE = 'mcx.schema.json';

export interface Choices {
  readonly address: string;
  readonly control: string;
  readonly benches: readonly string[];
}

type PickPort = ReturnType<typeof portPicker>;

const key = (octets: number): string => `"${randomBytes(octets).toString('hex')}"`;
const indented = (text: string, spaces: number): string => text.replace(/^(?=.)/gm, ' '.repeat(spaces));

async function portLines(pick: PickPort, index: number): Promise<string> {
  const lines: string[] = [];
  for (const [name, port] of Object.entries(DEVICE_PORTS))
    lines.push(`${name}: ${await pick(port + index * BENCH_PORT_STEP)}`);
  return lines.join('\n');
}

const identityLines = (
  user: string,
  mcUser: string,
): string => `px_MCX_SIP_PrivateUserId_A: ${user}@ims.example.org
px_MCX_SIP_PublicUserId_A_1: sip:${user}@ims.example.org
px_MCPTT_ID_User_A: ${mcUser}@mcptt-op.gov`;

async function benchText(name: string, index: number, pick: PickPort): Promise<string> {
  return `  - name: "${name}"
    network: { sipPort: ${await pick(DEVICE_SIP_PORT + index * BENCH_PORT_STEP)} }
    usim: { k: ${key(16)} }
    parameters:
${indented(identityLines(name, `mcptt-${name}`), 6)}
${indented(await portLines(pick, index), 6)}
`;
}

/** A commented `mcx.yaml` with fresh keys, and ports that are free on this machine. */
export async function configText({ address, control, benches }: Choices): Promise<string> {
  const pick = portPicker(address);
  const single = benches.length === 0;
  const sipPort = single ? `  sipPort: ${await pick(DEVICE_SIP_PORT)}\n` : '';
  const ownParameters = single
    ? `${indented(identityLines('user-a', 'mcptt-userA-id'), 2)}

  # Where the device finds the HTTP servers.
${indented(await portLines(pick, 0), 2)}
`
    : '';
  let benchList = single ? '' : '\n# Each entry is laid over the settings above.\nbenches:\n';
  for (const [index, name] of benches.entries()) benchList += await benchText(name, index, pick);

  return `# yaml-language-server: $schema=${SCHEMA_FILE}
# This file holds keys: keep it private. After a change, \`mcx init\` renews the files for the device.
version: ${CONFIG_VERSION}

# approved: as 3GPP's approved suite judges. core: as the core specifications demand.
profile: approved

# What an unfinished client may go without. A run with waivers is not a conformance result.
waive: []

network:
  bind: "${address}"
  # advertise: 192.0.2.1  # what the device is told, if it reaches this machine through a NAT
${sipPort}
ue:
  # manual: prompts for a person. http: an adapter program. at: AT commands.
  control: ${control}

# Give the device these keys, or put its own here.
usim:
  algorithm: milenage
${single ? `  k: ${key(16)}\n` : ''}  op: ${key(16)}

# In seconds.
limits:
  step: 60  # for each message from the UE
  operator: 120  # for each action or answer of its user
  guard: 300  # for a whole case

# A lab's existing Titan .cfg or CSV files may stand in for the list below.
# parameterFiles: [lab.cfg]

# The PICS and PIXIT of TS 37.579-5. \`mcx list --config mcx.yaml\` shows which cases apply.
parameters:
  # What the client supports.
  pc_MCPTTClient: true
  pc_MCPTT_FloorRequestQueueing: false
  pc_MCPTT_OffNetwork: true
  pc_MCX_AmbientListeningCall: true
  pc_MCDataClient: true
  pc_MCData_SDS: true

  # What the client shares with the key management server.
  px_MCX_TrK: ${key(32)}
  px_MCX_TrK_ID: ${key(4)}
  px_MCX_InK: ${key(32)}
  px_MCX_InK_ID: ${key(4)}

  # Who the user is.
  px_MCX_User_A_username: "MCPTT#U01"
  px_MCX_User_A_password: ${key(4)}
  px_MCX_SIP_HomeDomain_A: ims.example.org
${ownParameters}${benchList}`;
}
