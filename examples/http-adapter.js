// An adapter for `ue.control: http`, for a client that is operated through its standard input and output.
// Copy it and put your client's own words into the two tables. It needs nothing but Node.
//
//   [PORT=15090] node http-adapter.js CLIENT [ARGUMENT...]
import { spawn } from 'node:child_process';
import console from 'node:console';
import { once } from 'node:events';
import { createServer } from 'node:http';
import process from 'node:process';
import { createInterface } from 'node:readline';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

/** The line to type for each action. */
const commands = {
  enterCredentials: ({ username, password }) => `login ${username} ${password}`,
  startGroupCall: ({ group, type, priority }) => `call ${group} ${type} ${priority}`,
  startPrivateCall: ({ user, priority }) => `call ${user} private ${priority}`,
  answerCall: () => 'answer',
  hangUp: () => 'hangup',
  pressPtt: () => 'ptt down',
  releasePtt: () => 'ptt up',
};

/** What the client prints for each indication. */
const indications = {
  incomingCall: () => 'ringing',
  floorGranted: () => 'floor granted',
  floorDenied: () => 'floor denied',
  floorRevoked: () => 'floor revoked',
  shortData: ({ text }) => `message: ${text}`,
};

/** A check can arrive before the client has handled the message that it is about. */
const PATIENCE_MS = 1000;
const POLL_MS = 20;

const [program, ...programArguments] = process.argv.slice(2);
if (!program) {
  console.error('Usage: node http-adapter.js CLIENT [ARGUMENT...]');
  process.exit(2);
}

let client;
/** Since the last action. */
let printed = [];

const isOn = () => client?.pid !== undefined && client.exitCode === null && client.signalCode === null;

async function switchOn() {
  client = spawn(program, programArguments, { stdio: ['pipe', 'pipe', 'inherit'] });
  client.stdin.on('error', (error) => console.error(`cannot type to the client: ${error.message}`));
  createInterface({ input: client.stdout }).on('line', (line) => printed.push(line));
  await once(client, 'spawn');
}

async function switchOff() {
  if (!isOn()) return;
  client.kill();
  await once(client, 'exit');
}

async function act(request) {
  printed = [];
  if (request.action === 'switchOn') await switchOn();
  else if (request.action === 'switchOff') await switchOff();
  else if (!Object.hasOwn(commands, request.action)) return { result: 'unsupported' };
  else if (!isOn()) return { result: 'refused', reason: 'the client has ended' };
  else client.stdin.write(`${commands[request.action](request)}\n`);
  return { result: 'done' };
}

async function check(request) {
  if (!Object.hasOwn(indications, request.check)) return { result: 'unsupported' };
  const shown = () => printed.some((line) => line.includes(indications[request.check](request)));
  for (let waited = 0; waited < PATIENCE_MS && !shown(); waited += POLL_MS) await sleep(POLL_MS);
  return { result: shown() ? 'yes' : 'no' };
}

const routes = { 'POST /v1/actions': act, 'POST /v1/checks': check };

const server = createServer(async (request, response) => {
  const send = (status, body) =>
    response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
  const route = routes[`${request.method} ${request.url}`];
  if (!route) return send(404, { error: 'no such path' });
  // This keeps web pages from operating the client.
  if (request.headers['content-type'] !== 'application/json') return send(415, { error: 'not JSON' });
  try {
    send(200, await route(await json(request)));
  } catch (error) {
    send(500, { error: error.message });
  }
});

server.listen(Number(process.env.PORT ?? 15090), '127.0.0.1', () =>
  console.log(`ready on http://127.0.0.1:${server.address().port}`),
);
for (const signal of ['SIGINT', 'SIGTERM'])
  process.once(signal, () => switchOff().then(() => process.exit()));
