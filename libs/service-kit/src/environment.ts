import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Broker } from './bus/broker';
import type { Logger } from './logging';
import type { Telemetry } from './telemetry';

/** What a process gives to each application that it hosts. Inject it by its class. */
export class Environment {
  constructor(
    readonly broker: Broker,
    readonly telemetry: Telemetry,
    readonly logger: Logger,
    /** Holds what must outlive a run: the CA and the servers' private keys. */
    readonly stateDirectory: string = defaultStateDirectory(),
  ) {}
}

export function defaultStateDirectory(): string {
  const { MCX_STATE_DIR, XDG_STATE_HOME } = process.env;
  return MCX_STATE_DIR ?? join(XDG_STATE_HOME ?? join(homedir(), '.local', 'state'), 'mcx-testbed');
}
