// Network namespaces without names: each lives as long as the process that holds it, so none is left behind.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';

/** Anyone but root makes them inside a user namespace. */
const asRoot = process.getuid?.() === 0;
const unshare = ['unshare', '--net', ...(asRoot ? [] : ['--user', '--map-root-user'])];

/** A prerequisite for `describeWith`. */
export const networkNamespaces = {
  name: 'network namespaces with veth (unshare, nsenter and ip)',
  met: () => spawnSync(unshare[0], [...unshare.slice(1), 'ip', 'link', 'add', 'type', 'veth']).status === 0,
};

export interface Namespace {
  pid: number;
  /** Put before a command to run it here; `start` takes it as `prefix`. The command keeps the child's pid. */
  prefix: string[];
  /** Runs a command to its end, such as `run('ip', 'route', 'add', …)`, and returns its output. */
  run(...command: string[]): string;
  close(): Promise<void>;
}

/** A namespace with nothing but loopback. Namespaces that are to be linked are made `beside` each other. */
export async function createNamespace(beside?: Namespace): Promise<Namespace> {
  const [command, ...args] = beside ? [...beside.prefix, 'unshare', '--net'] : unshare;
  const holder = spawn(command, [...args, 'sh', '-c', 'echo && exec cat'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const ended = once(holder, 'close');
  const made = await Promise.race([once(holder.stdout, 'data').then(() => true), ended.then(() => false)]);
  if (!made) throw new Error('cannot make a network namespace');
  const pid = holder.pid!;
  const enter = ['--target', String(pid), '--net', ...(asRoot ? [] : ['--user', '--preserve-credentials'])];
  const run = (...words: string[]) => execFileSync('nsenter', [...enter, ...words], { encoding: 'utf8' });
  run('ip', 'link', 'set', 'lo', 'up');
  return {
    pid,
    prefix: ['nsenter', ...enter],
    run,
    async close() {
      holder.stdin.end();
      await ended;
    },
  };
}

/** A namespace, then the addresses of its end with their prefix lengths. */
export type LinkEnd = [Namespace, ...addresses: string[]];

/** Joins two namespaces by a veth pair, which has the same name in both. */
export function link(name: string, near: LinkEnd, far: LinkEnd) {
  near[0].run(
    'ip',
    'link',
    'add',
    'name',
    name,
    'type',
    'veth',
    'peer',
    'name',
    name,
    'netns',
    `${far[0].pid}`,
  );
  for (const [namespace, ...addresses] of [near, far]) {
    for (const address of addresses)
      namespace.run(
        'ip',
        'address',
        'add',
        address,
        'dev',
        name,
        ...(address.includes(':') ? ['nodad'] : []),
      );
    namespace.run('ip', 'link', 'set', name, 'up');
  }
}

/** A tester's and a device's namespace on one link, with documentation addresses (RFC 5737, RFC 3849). */
export async function createLinkedPair() {
  const tester = { ...(await createNamespace()), ipv4: '192.0.2.1', ipv6: '2001:db8::1' };
  const device = { ...(await createNamespace(tester)), ipv4: '192.0.2.2', ipv6: '2001:db8::2' };
  const end = (side: typeof tester): LinkEnd => [side, `${side.ipv4}/24`, `${side.ipv6}/64`];
  link('veth0', end(tester), end(device));
  return { tester, device, close: async () => void (await Promise.all([device.close(), tester.close()])) };
}
