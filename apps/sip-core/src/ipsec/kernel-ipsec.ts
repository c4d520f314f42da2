import { randomBytes } from 'node:crypto';
import { type Config, isWildcard } from '@mcx/parameters';
import { reasonOf } from '@mcx/service-kit';
import { algorithmsOf, randomSpi, type SecurityAgreement } from '../registrar/security-agreement';
import { runIp } from './ip-command';
import { entriesOf, stateOf, type XfrmEntry } from './xfrm-entries';

async function change(verb: 'install' | 'remove', command: string): Promise<void> {
  await runIp(command).catch((error: unknown) => {
    throw new Error(
      `network.ipsec is kernel, but the kernel cannot ${verb} a security association: ${reasonOf(error)}`,
    );
  });
}

/** One bench's entries in the kernel. It removes only what it has installed. */
export class KernelIpsec {
  private readonly installed = new Map<string, XfrmEntry>();
  private last: Promise<unknown> = Promise.resolve();
  private closed = false;

  private constructor(private readonly local: string) {}

  /** Tries an association that no policy uses, so that a kernel without ESP shows before the UE is switched on. */
  static async open({ network, parameters }: Config): Promise<KernelIpsec> {
    const local = isWildcard(network.bind) ? network.advertise : network.bind;
    const {
      algs: [alg = ''],
      ealg,
    } = algorithmsOf(parameters);
    const end = { address: local, port: 9 };
    const trial = stateOf(
      { from: end, to: end, spi: randomSpi() },
      { alg, ealg, ck: randomBytes(16), ik: randomBytes(16) },
    );
    await change('install', trial.add);
    await change('remove', trial.remove);
    return new KernelIpsec(local);
  }

  /** Leaves the kernel with just these. Where two have the same ports, the P-CSCF sends with the first. */
  hold(agreements: readonly SecurityAgreement[]): Promise<void> {
    const done = this.last.then(() => this.reconcile(this.closed ? [] : agreements));
    this.last = done.catch(() => undefined);
    return done;
  }

  close(): Promise<void> {
    this.closed = true;
    return this.hold([]);
  }

  private async reconcile(agreements: readonly SecurityAgreement[]): Promise<void> {
    const wanted = new Map<string, XfrmEntry>();
    for (const entry of agreements.flatMap((agreement) => entriesOf(agreement, this.local))) {
      if (!wanted.has(entry.remove)) wanted.set(entry.remove, entry);
    }
    // A policy is updated in place, so that nothing passes in clear meanwhile. An association's keys cannot be.
    const isStale = ({ kind, add, remove }: XfrmEntry): boolean =>
      kind === 'policy' ? !wanted.has(remove) : wanted.get(remove)?.add !== add;
    await this.remove([...this.installed.values()].filter(isStale).reverse());
    for (const entry of wanted.values()) {
      if (this.installed.get(entry.remove)?.add === entry.add) continue;
      await change('install', entry.add);
      this.installed.set(entry.remove, entry);
    }
  }

  /** One that cannot be removed does not keep the others in place. */
  private async remove(entries: readonly XfrmEntry[]): Promise<void> {
    const failures: Error[] = [];
    for (const { remove } of entries) {
      this.installed.delete(remove);
      await change('remove', remove).catch((error: Error) => failures.push(error));
    }
    if (failures[0]) throw failures[0];
  }
}
