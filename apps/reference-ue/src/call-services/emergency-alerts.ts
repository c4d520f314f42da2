import type { McpttInfo } from '@mcx/bodies';
import type { Client } from '../client';
import { fail } from '../runtime/failure';
import type { Location } from '../services/location';
import { infoPart } from '../services/parts';
import { sendMessage } from '../services/server-requests';

/** Neither a call nor an alert may go to a group for preconfigured use only (TS 24.379 10.1.1.2.1.1, 12.1.1.1). */
export function requireUsable({ documents, behaviour }: Client, group: string): void {
  if (behaviour.at('barred', documents.isPreconfiguredOnly(group))) {
    fail(`calls and alerts are not allowed on ${group}, which is for preconfigured use only`);
  }
}

/** The user's own emergency alert (TS 24.379 12.1.1.1, 12.1.1.2). */
export class EmergencyAlerts {
  /** The MCPTT emergency state. It stays set if the alert is refused. */
  inEmergency = false;

  constructor(
    private readonly client: Client,
    private readonly location: Location,
  ) {}

  raise(group: string): void {
    const { client } = this;
    requireUsable(client, group);
    client.documents.requirePermission('activate-emergency-alert');
    this.inEmergency = true;
    const info = { requestUri: group, alert: true, clientId: client.clientId };
    sendMessage(client, [infoPart('mcptt', info), this.location.emergencyReport()]);
  }

  cancel(group: string): void {
    const { client } = this;
    client.documents.requirePermission('cancel-emergency-alert');
    if (!this.inEmergency) fail('no alert is raised');
    sendMessage(client, [infoPart('mcptt', { requestUri: group, alert: false, clientId: client.clientId })]);
  }

  /** Only the server's receipt ends the emergency state. */
  receive({ alertReceived, alert, clientId, inAlertArea }: McpttInfo): void {
    if (inAlertArea) this.enterAlertArea();
    if (alertReceived && alert === false && clientId === this.client.clientId) this.inEmergency = false;
  }

  /** TS 24.379 12.1.1.6. Leaving the area changes nothing. */
  private enterAlertArea(): void {
    const { behaviour, documents, lifetime } = this.client;
    if (!behaviour.at('heeds', true, 'alertArea')) return;
    if (this.inEmergency && behaviour.at('heeds', true, 'emergencyState')) return;
    lifetime.runAfterDrain(() =>
      this.raise(documents.alertGroup ?? fail('the user profile names no group for alerts')),
    );
  }
}
