import { randomUUID } from 'node:crypto';
import type { Provisioning } from '@mcx/parameters';
import {
  ActionRefused,
  type OffNetworkSettings,
  type Service,
  type UpperTester,
  type UserAction,
  type UserCheck,
} from '@mcx/upper-tester';
import { isIpv6 } from '@mcx/wire';
import { Behaviour } from './behaviour/behaviour';
import { type FaultName, faults } from './behaviour/faults';
import { type VariationName, variations } from './behaviour/variations';
import type { Device, SpeechListener, UeOutput } from './device';
import { Surroundings } from './location/surroundings';
import { OffNetworkClient } from './off-network/off-network-client';
import { PoweredUe } from './powered-ue';
import { fail, isFailure } from './runtime/failure';
import { drain, Lifetime } from './runtime/lifetime';
import { Display } from './user/display';

export interface ReferenceUeOptions {
  faults?: readonly FaultName[];
  variations?: readonly VariationName[];
  /** By default the loopback address of the P-CSCF's family. */
  localAddress?: string;
  /** Asked once per output. False withholds a message with its retransmissions, or inverts an answer. */
  gate?: (output: UeOutput) => boolean;
  /** Stands in for the microphone's monitor and the loudspeaker. */
  onSpeech?: SpeechListener;
  /** Told of a bug of the UE itself. By default that is a process warning. */
  onError?: (error: Error) => void;
}

/** How long the user looks for an indication before saying no. */
const PATIENCE_MS = 200;

/** An MCPTT and MCData client, as its user operates it. */
export class UserEquipment implements UpperTester {
  private readonly lifetime: Lifetime;
  private readonly onError: (error: Error) => void;
  private readonly hardware: Omit<Device, 'service' | 'lifetime' | 'display'>;
  private powered?: PoweredUe;
  private offNetwork?: OffNetworkClient;

  constructor(provisioning: Provisioning, options: ReferenceUeOptions) {
    // A fault acts on what the variations have made.
    const behaviour = new Behaviour([
      ...(options.variations ?? []).map((name) => named(variations, name, 'variation')),
      ...(options.faults ?? []).map((name) => named(faults, name, 'fault')),
    ]);
    this.onError = options.onError ?? ((error) => process.emitWarning(error));
    this.lifetime = new Lifetime(this.onError);
    this.hardware = {
      provisioning,
      behaviour,
      address: options.localAddress ?? (isIpv6(provisioning.pcscf.address) ? '::1' : '127.0.0.1'),
      usim: { highestSqn: behaviour.choices.initialSqn },
      clientId: `urn:uuid:${randomUUID()}`,
      surroundings: new Surroundings(),
      gate: options.gate ?? (() => true),
      onSpeech: options.onSpeech,
    };
  }

  async act(intended: UserAction, signal: AbortSignal): Promise<void> {
    if (intended.action !== 'switchOff') await drain();
    signal.throwIfAborted();
    this.powered?.device.display.clearEvents();
    try {
      const action = this.hardware.behaviour.at('action', intended);
      if (action) await this.perform(action);
    } catch (error) {
      if (isFailure(error)) throw new ActionRefused(`The UE cannot do ${intended.action}: ${error.message}`);
      this.onError(error as Error);
      throw error;
    }
  }

  async check(check: UserCheck, signal: AbortSignal): Promise<boolean> {
    await drain();
    const shown = () => this.powered?.device.display.shows(check) ?? false;
    await this.lifetime.watch(() => shown() || signal.aborted, PATIENCE_MS);
    signal.throwIfAborted();
    return this.hardware.gate({ kind: 'answer', check }) ? shown() : !shown();
  }

  /** Frees every socket and timer, without a word to the network. */
  close(): Promise<void> {
    this.switchOff();
    this.lifetime.close();
    return Promise.resolve();
  }

  private perform(action: UserAction): void | Promise<void> {
    if (action.action === 'switchOn') return this.switchOn(action.service);
    if (action.action === 'switchOff') return this.switchOff();
    if (action.action === 'switchOnOffNetwork') return this.switchOnOffNetwork(action);
    const { surroundings } = this.hardware;
    if (action.action === 'moveTo') return surroundings.change({ position: action });
    if (action.action === 'changeCell') return surroundings.change({ cell: action });
    const powered = this.powered ?? fail('it is switched off');
    if (this.offNetwork) return this.offNetwork.perform(action);
    if (action.action === 'startService') return powered.start(action.service);
    if (action.action === 'enterCredentials') return powered.enterCredentials(action);
    return powered.perform(action);
  }

  private switchOn(service: Service): void {
    const powered = this.powerUp(service);
    if (this.hardware.provisioning.startsAtSwitchOn) powered.start(service);
  }

  private async switchOnOffNetwork(settings: OffNetworkSettings): Promise<void> {
    if (!this.hardware.provisioning.pics.pc_MCPTT_OffNetwork) fail('pc_MCPTT_OffNetwork is false');
    this.offNetwork = await OffNetworkClient.start(this.powerUp('mcptt').device, settings);
  }

  private powerUp(service: Service): PoweredUe {
    const { provisioning, behaviour } = this.hardware;
    if (this.lifetime.closed) fail('it is closed');
    if (this.powered) fail('it is on already');
    if (!provisioning.pics[service === 'mcptt' ? 'pc_MCPTTClient' : 'pc_MCDataClient'])
      fail(`it has no ${service} client`);
    const lifetime = this.lifetime.child();
    this.powered = new PoweredUe({ ...this.hardware, service, lifetime, display: new Display(behaviour) });
    return this.powered;
  }

  private switchOff(): void {
    this.powered?.device.lifetime.close();
    this.powered = undefined;
    this.offNetwork = undefined;
  }
}

function named<Name extends string, T>(table: Record<Name, T>, name: Name, kind: string): T {
  if (!Object.hasOwn(table, name)) throw new RangeError(`The reference UE has no ${kind} "${name}"`);
  return table[name];
}
