// The mistakes that lie between settings, each of which is valid alone.
import { sameHost } from '@mcx/wire';
import type { Config } from '../config';
import { chainOf } from '../key-material';
import { listenersOf } from '../listeners';
import type { Collector } from './collector';

export function crossCheck(config: Config, collector: Collector): void {
  checkPorts(config, collector);
  checkUsim(config, collector);
  checkCertificates(config, collector);
}

function checkPorts(config: Config, collector: Collector): void {
  const { bind, sipPort } = config.network;
  const sockets = [
    { path: ['network', 'sipPort'], bind, port: sipPort },
    ...Object.values(listenersOf(config)).map(({ prefix, bind, port }) => ({
      path: ['parameters', `${prefix}_Port`],
      bind,
      port,
    })),
  ];
  sockets.forEach((socket, index) => {
    if (socket.port === 0) {
      const reason = 'an external UE needs a fixed port, not 0 for any; name one, or let `mcx init` pick it';
      if (config.ue.control !== 'reference') collector.report(socket.path, reason);
      return;
    }
    // TS 37.579-5 7.2.1
    const twin = sockets
      .slice(0, index)
      .find(({ bind, port }) => port === socket.port && sameHost(bind, socket.bind));
    if (!twin) return;
    const [blamed, other] = collector.has(socket.path) ? [socket, twin] : [twin, socket];
    collector.report(blamed.path, `is also the port of ${other.path.at(-1)}, on the same address`);
  });
}

function checkUsim({ ue, usim, parameters }: Config, collector: Collector): void {
  const twins = [
    ['px_AuthK', 'k'],
    ['px_AuthAMF', 'amf'],
  ] as const;
  for (const [name, key] of twins) {
    const value = parameters[name];
    if (value && value !== usim[key])
      collector.report(['parameters', name], `differs from usim.${key}; give only one`);
  }
  if (ue.control === 'reference') return;
  const unknown = `an external UE cannot register with a random key; give the USIM's, or let \`mcx init\` make one`;
  const has = (key: string): boolean => collector.has(['usim', key]);
  const hasSuiteKey = collector.has(['parameters', 'px_AuthK']);
  if (!has('k') && !hasSuiteKey) collector.report(['usim', 'k'], `is missing: ${unknown}`);
  const isMilenage = usim.algorithm === 'milenage' && (has('algorithm') || !hasSuiteKey);
  if (isMilenage && !has('op') && !has('opc'))
    collector.report(['usim', 'op'], `is missing, and so is opc: ${unknown}`);
}

function checkCertificates(config: Config, collector: Collector): void {
  const suite = config.parameters.px_MCX_TLS_CipherSuite;
  for (const { prefix, certificate = '' } of Object.values(listenersOf(config))) {
    const [own] = chainOf(certificate);
    if (suite && own && own.publicKey.asymmetricKeyType !== 'rsa') {
      collector.report(['parameters', `${prefix}_Certificate`], `must have an RSA key for ${suite}`);
    }
  }
}
