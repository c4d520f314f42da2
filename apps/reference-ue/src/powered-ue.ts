import type { Service, UserAction } from '@mcx/upper-tester';
import type { Device } from './device';
import { fail } from './runtime/failure';
import { Features } from './services/features';
import type { Credentials } from './startup/login';
import { enterService, signOn } from './startup/start-client';
import { perform, type ServiceAction } from './user/actions';

/** The UE from one switch-on to the next switch-off. */
export class PoweredUe {
  private started = false;
  private features?: Features;
  private obstacle = 'it has not been started';
  private giveCredentials?: (credentials: Credentials) => void;
  /** The user may type them before the form has been read. */
  private readonly credentials = new Promise<Credentials>((resolve) => (this.giveCredentials = resolve));

  constructor(readonly device: Device) {}

  start(service: Service): void {
    if (service !== this.device.service) fail(`the UE was switched on for ${this.device.service}`);
    if (this.started) return;
    this.started = true;
    this.obstacle = 'it is still starting';
    this.device.lifetime.run(async () => {
      try {
        const features = new Features(await signOn(this.device, this.credentials));
        await enterService(features.client);
        this.features = features;
      } catch (error) {
        this.obstacle = (error as Error).message;
        throw error;
      }
    });
  }

  enterCredentials(credentials: Credentials): void {
    this.giveCredentials?.(credentials);
  }

  async perform(action: UserAction<ServiceAction>): Promise<void> {
    const features = await this.device.lifetime.watch(() => this.features);
    await perform(features ?? fail(`the client is not in service: ${this.obstacle}`), action);
  }
}
