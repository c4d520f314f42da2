import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Broker } from './bus/broker';
import type { Metrics } from './hosting/metrics';
import { Placement } from './hosting/placement';
import type { SideThread } from './hosting/side-thread';
import type { Logger } from './logging';
import type { SharedKeystore } from './pki/keystore';
import type { Telemetry } from './telemetry';

/** What only a standing process has. */
export interface Hosting {
  readonly placement?: Placement;
  readonly metrics?: Metrics;
  readonly sharedKeystore?: SharedKeystore;
  readonly keyThread?: SideThread;
}

/** What a process gives to each application that it hosts. Inject it by its class. */
export class Environment implements Hosting {
  readonly placement: Placement;
  readonly metrics?: Metrics;
  readonly sharedKeystore?: SharedKeystore;
  readonly keyThread?: SideThread;

  constructor(
    readonly broker: Broker,
    readonly telemetry: Telemetry,
    readonly logger: Logger,
    /** Holds what must outlive a run: the CA and the servers' private keys. */
    readonly stateDirectory: string = defaultStateDirectory(),
    { placement = new Placement(), metrics, sharedKeystore, keyThread }: Hosting = {},
  ) {
    this.placement = placement;
    this.metrics = metrics;
    this.sharedKeystore = sharedKeystore;
    this.keyThread = keyThread;
  }
}

export function defaultStateDirectory(): string {
  const { MCX_STATE_DIR, XDG_STATE_HOME } = process.env;
  return MCX_STATE_DIR ?? join(XDG_STATE_HOME ?? join(homedir(), '.local', 'state'), 'mcx-testbed');
}
