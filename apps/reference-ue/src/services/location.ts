import {
  type ClearPart,
  FeatureTag,
  type LocationConfiguration,
  type LocationReport,
  MediaType,
  readLocationConfiguration,
  readLocationRequest,
  writeLocationReport,
} from '@mcx/bodies';
import { param, type SipRequest } from '@mcx/sip';
import { child } from '@mcx/xml-security';
import type { Client } from '../client';
import type { Whereabouts } from '../location/surroundings';
import { type Condition, conditionsOf, servingEcgi } from '../location/triggers';
import type { ReceivedParts } from '../security/protected-link';
import { assertedIdentity } from '../sip/headers';
import { sendMessage } from './server-requests';

/** What the server wants to know of the UE's location, and when (TS 24.379 13.3). */
export class Location {
  private configuration?: LocationConfiguration;
  private recipient?: string;
  private conditions: Condition[] = [];
  private fired: Condition[] = [];
  private reported: Whereabouts;
  /** When the minimumReportInterval timer expires. */
  private quietUntil = 0;
  private unanswered = 0;
  private stopWaiting?: () => void;
  private stopPeriod?: () => void;

  constructor(private readonly client: Client) {
    this.reported = client.surroundings.now;
    client.surroundings.follow(client.lifetime, (before, now) =>
      this.fire(
        this.conditions.filter(
          (each) => each.holds(now, this.reported) && !each.holds(before, this.reported),
        ),
      ),
    );
  }

  /** Takes the configuration or the request, if the message has one. */
  receive(message: SipRequest, parts: ReceivedParts): void {
    const { service, lifetime } = this.client;
    const root = parts.xml(this.type);
    if (root && child(root, 'Configuration')) {
      this.recipient = assertedIdentity(message);
      this.configure(readLocationConfiguration(root, service));
    } else if (root && child(root, 'Request')) {
      const reportId = readLocationRequest(root, service);
      lifetime.runAfterDrain(() => this.report(reportId));
    }
  }

  emergencyReport(): ClearPart {
    const wanted = this.configuration?.emergency?.items.includes('GeographicalCoordinate');
    return this.part({
      type: 'Emergency',
      coordinate: wanted ? this.client.surroundings.now.position : undefined,
    });
  }

  private get type(): string {
    return MediaType[`${this.client.service}LocationInfo`];
  }

  private get stillTrue(): Condition[] {
    return this.fired.filter((condition) => condition.holds(this.client.surroundings.now, this.reported));
  }

  private configure(configuration: LocationConfiguration): void {
    this.configuration = configuration;
    this.conditions = conditionsOf(configuration.triggers);
    this.reset();
    this.startPeriod();
  }

  private startPeriod(): void {
    const periodic = this.configuration?.triggers.periodic;
    this.stopPeriod?.();
    if (!periodic) return;
    this.stopPeriod = this.client.lifetime.after(periodic.seconds * 1000, () => {
      this.startPeriod();
      // RFC 3428 8: no new MESSAGE while an earlier one is pending.
      if (this.unanswered === 0) this.fire([{ ...periodic, holds: () => true }]);
    });
  }

  /** 13.3.4.1. */
  private fire(conditions: Condition[]): void {
    const { lifetime, behaviour } = this.client;
    if (conditions.length === 0) return;
    this.fired.push(...conditions);
    const reportIfTrue = () => this.stillTrue.length > 0 && this.report();
    const wait = behaviour.at('heeds', true, 'reportInterval') ? this.quietUntil - performance.now() : 0;
    this.stopWaiting?.();
    if (wait > 0) this.stopWaiting = lifetime.after(wait, reportIfTrue);
    else reportIfTrue();
  }

  /** 13.3.4.2. An NR cell has no ECGI. */
  private report(reportId?: string): void {
    const { surroundings, provisioning, service } = this.client;
    const { now } = surroundings;
    const items = this.configuration?.nonEmergency?.items ?? [];
    const report = this.part({
      type: 'NonEmergency',
      reportId,
      triggerIds: [...new Set(this.stillTrue.map(({ triggerId }) => triggerId))],
      servingEcgi:
        items.includes('ServingEcgi') && provisioning.access !== 'nr' ? servingEcgi(now) : undefined,
      coordinate: items.includes('GeographicalCoordinate') ? now.position : undefined,
    });
    this.reset();
    this.unanswered++;
    sendMessage(this.client, [report], {
      onEnded: () => this.unanswered--,
      to: this.recipient,
      tags: service === 'mcptt' ? [param(FeatureTag.mcptt)] : [],
    });
  }

  private reset(): void {
    this.stopWaiting?.();
    this.fired = [];
    this.reported = this.client.surroundings.now;
    this.quietUntil =
      performance.now() + (this.configuration?.nonEmergency?.minimumIntervalSeconds ?? 0) * 1000;
  }

  private part(report: LocationReport): ClearPart {
    return { type: this.type, xml: writeLocationReport(report, this.client.service) };
  }
}
