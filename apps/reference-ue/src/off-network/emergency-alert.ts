import type { MonpMessage } from '@mcx/monp';
import { fail } from '../runtime/failure';
import type { Station } from './station';
import { Timers } from './timers';

/** The emergency alert state machine of one group (TS 24.379 12.2). */
export class EmergencyAlert {
  /** Each with its own TFE1. */
  private readonly usersInEmergency = new Map<string, Timers>();
  private readonly timers: Timers;

  constructor(private readonly station: Station) {
    this.timers = new Timers(station);
  }

  /** 12.2.3.1 and 12.2.3.2. */
  start(): void {
    if (this.station.inEmergency) fail('an alert is in progress');
    const { user: originator, group: groupId, organization } = this.station.settings;
    this.station.inEmergency = true;
    this.timers.every('TFE2', () =>
      this.station.send({ type: 'groupEmergencyAlert', groupId, originator, organization }),
    );
  }

  /** 12.2.3.5. */
  cancel(): void {
    if (!this.station.inEmergency) fail('no alert is in progress');
    const { user, group: groupId } = this.station.settings;
    this.station.inEmergency = false;
    this.timers.stop('TFE2');
    this.station.send({ type: 'groupEmergencyAlertCancel', groupId, originator: user, sender: user });
  }

  /** 12.2.3.3, 12.2.3.4, 12.2.3.6 and 12.2.3.7. */
  receive(message: MonpMessage): void {
    if (message.type !== 'groupEmergencyAlert' && message.type !== 'groupEmergencyAlertCancel') return;
    const { groupId, originator } = message;
    const { device, settings } = this.station;
    const acknowledgement = { groupId, originator, sender: settings.user };
    const known = this.usersInEmergency.get(originator);
    if (message.type === 'groupEmergencyAlert') {
      const timers = known ?? new Timers(this.station);
      this.usersInEmergency.set(originator, timers);
      timers.start('TFE1', () => this.usersInEmergency.delete(originator));
      if (known) return;
      this.station.send({ type: 'groupEmergencyAlertAck', ...acknowledgement });
      device.display.show({ check: 'emergencyAlert', user: originator });
    } else if (known) {
      known.stop('TFE1');
      this.usersInEmergency.delete(originator);
      this.station.send({ type: 'groupEmergencyAlertCancelAck', ...acknowledgement });
      device.display.show({ check: 'emergencyAlertCancelled', user: originator });
    }
  }
}
