// The mistakes that lie between settings, each of which is valid alone.
import { sameHost } from '@mcx/wire';
import { benchesOf } from '../benches';
import type { Config, ConfigInput } from '../config';
import { chainOf } from '../key-material';
import { listenersOf } from '../listeners';
import type { Collector, Path } from './collector';
import { checkNetwork } from './network-checks';

type Scope = Pick<Collector, 'has' | 'report'>;

interface Socket {
  readonly bench: string;
  readonly scope: Scope;
  readonly path: Path;
  readonly bind: string;
  readonly port: number;
}

export function crossCheck(input: ConfigInput, collector: Collector): void {
  const benches = benchesOf(input);
  const sockets = benches.flatMap(({ name, config }, index) => {
    const scope = input.benches?.length ? benchScope(index, collector) : collector;
    if (benches.findIndex((other) => other.name === name) < index)
      scope.report(['name'], 'is also the name of an earlier bench');
    checkNetwork(config, scope);
    const admin = config.network.drachtio?.admin;
    const twin = benches
      .slice(0, index)
      .find((other) => admin && other.config.network.drachtio?.admin === admin);
    if (twin)
      scope.report(
        ['network', 'drachtio'],
        `is the server of benches ${twin.name} and ${name}, but can serve only one`,
      );
    checkUsim(config, scope);
    checkCertificates(config, scope);
    return fixedSockets(name, config, scope);
  });
  checkClashes(sockets);
}

/** A bench's setting stands in its own entry, or else at the top of the file. */
function benchScope(index: number, collector: Collector): Scope {
  const own = (path: Path): Path => ['benches', index, ...path];
  const inherits = (path: Path): boolean => collector.has(path) && !collector.has(own(path));
  return {
    has: (path) => collector.has(own(path)) || collector.has(path),
    report: (path, reason) => collector.report(inherits(path) ? path : own(path), reason),
  };
}

function fixedSockets(bench: string, config: Config, scope: Scope): Socket[] {
  const { bind, sipPort } = config.network;
  const sockets = [
    { path: ['network', 'sipPort'], bind, port: sipPort },
    ...Object.values(listenersOf(config)).map(({ prefix, bind, port }) => ({
      path: ['parameters', `${prefix}_Port`],
      bind,
      port,
    })),
  ];
  for (const { path, port } of sockets) {
    if (port === 0 && config.ue.control !== 'reference')
      scope.report(
        path,
        'an external UE needs a fixed port, not 0 for any; name one, or let `mcx init` pick it',
      );
    if (port > 65535) scope.report(path, `comes to ${port} for bench ${bench}; give that bench its own`);
  }
  return sockets.filter(({ port }) => port !== 0).map((socket) => ({ ...socket, bench, scope }));
}

/** TS 37.579-5 7.2.1 */
function checkClashes(sockets: readonly Socket[]): void {
  sockets.forEach((socket, index) => {
    const twin = sockets
      .slice(0, index)
      .find(({ bind, port }) => port === socket.port && sameHost(bind, socket.bind));
    if (!twin) return;
    const [blamed, other] = socket.scope.has(socket.path) ? [socket, twin] : [twin, socket];
    const owner = other.bench === blamed.bench ? '' : ` of bench ${other.bench}`;
    const key = String(other.path.at(-1));
    blamed.scope.report(blamed.path, `is also the port of ${key}${owner}, on the same address`);
  });
}

function checkUsim({ ue, usim, parameters }: Config, scope: Scope): void {
  const twins = [
    ['px_AuthK', 'k'],
    ['px_AuthAMF', 'amf'],
  ] as const;
  for (const [name, key] of twins) {
    const value = parameters[name];
    if (value && value !== usim[key])
      scope.report(['parameters', name], `differs from usim.${key}; give only one`);
  }
  if (ue.control === 'reference') return;
  const unknown = `an external UE cannot register with a random key; give the USIM's, or let \`mcx init\` make one`;
  const has = (key: string): boolean => scope.has(['usim', key]);
  const hasSuiteKey = scope.has(['parameters', 'px_AuthK']);
  if (!has('k') && !hasSuiteKey) scope.report(['usim', 'k'], `is missing: ${unknown}`);
  const isMilenage = usim.algorithm === 'milenage' && (has('algorithm') || !hasSuiteKey);
  if (isMilenage && !has('op') && !has('opc'))
    scope.report(['usim', 'op'], `is missing, and so is opc: ${unknown}`);
}

function checkCertificates(config: Config, scope: Scope): void {
  const suite = config.parameters.px_MCX_TLS_CipherSuite;
  for (const { prefix, certificate = '' } of Object.values(listenersOf(config))) {
    const [own] = chainOf(certificate);
    if (suite && own && own.publicKey.asymmetricKeyType !== 'rsa') {
      scope.report(['parameters', `${prefix}_Certificate`], `must have an RSA key for ${suite}`);
    }
  }
}
