// Requests outside a call, by default to the MC server's public service identity.
import { type ClearPart, Icsi, MediaType, type Presence, readPresence, writePresence } from '@mcx/bodies';
import { encodeIcsiRef, header, type Param } from '@mcx/sip';
import type { Client } from '../client';
import { fail } from '../runtime/failure';
import { FOREVER, requiring } from '../sip/headers';
import { reject } from '../sip/rejection';
import { Subscription } from '../sip/subscription';
import { infoPart } from './parts';

/** `tags` are required of the recipient besides the ICSI. `onAccepted` follows a 2xx, `onEnded` any outcome. */
export function sendMessage(
  { sip, server, configuration, service, lifetime }: Client,
  parts: (ClearPart | false)[],
  {
    icsi = Icsi[service],
    tags = [],
    to = configuration.serverUri,
    onAccepted,
    onEnded,
  }: { icsi?: string; to?: string; tags?: Param[]; onAccepted?: () => void; onEnded?: () => void } = {},
): void {
  const body = server.protect('MESSAGE', parts);
  lifetime.run(() =>
    sip
      .request(sip.newDialog(to), 'MESSAGE', {
        headers: [
          ['Accept-Contact', requiring(encodeIcsiRef([icsi]), ...tags)],
          ['P-Preferred-Service', icsi],
        ],
        body,
      })
      .finally(onEnded)
      .then(onAccepted),
  );
}

/** One user's published affiliations or aliases (RFC 3903). */
export class PresencePublication {
  private etag?: string;

  constructor(private readonly client: Client) {}

  publish(presence: Presence, { remove }: { remove: boolean }): void {
    const { sip, server, configuration, service, provisioning, lifetime } = this.client;
    const body = server.protect('PUBLISH', [
      infoPart(service, { requestUri: presence.entity }),
      { type: MediaType.pidf, xml: writePresence(presence, service) },
    ]);
    lifetime.run(async () => {
      const { etag } = this;
      this.etag = undefined;
      const response = await sip.request(sip.newDialog(configuration.serverUri), 'PUBLISH', {
        headers: [
          ['Event', 'presence'],
          ['Expires', remove ? 0 : FOREVER],
          ['SIP-If-Match', etag],
          ['P-Preferred-Service', Icsi[service]],
          provisioning.quirks['accept-in-publish'] && ['Accept', MediaType.pidf],
        ],
        body,
      });
      if (!remove) this.etag = header(response, 'SIP-ETag');
    });
  }
}

/** A subscription to one user's affiliations or aliases (TS 24.379 9.2.1.3, 9A.2.1.3). */
export class PresenceWatch {
  private subscription?: Subscription;

  constructor(
    private readonly client: Client,
    private readonly info: { requestUri: string; requestType?: string },
    private readonly onPresence: (presence: Presence) => void,
  ) {}

  get active(): boolean {
    return this.subscription !== undefined;
  }

  start(): void {
    const { sip, server, configuration, service, lifetime } = this.client;
    if (this.active) fail('that status is followed already');
    const subscription = (this.subscription = new Subscription(sip, {
      uri: configuration.serverUri,
      event: 'presence',
      accept: MediaType.pidf,
      expires: FOREVER,
      headers: [['P-Preferred-Service', Icsi[service]]],
      onNotify: (notify) => {
        const pidf = server.open(notify).xml(MediaType.pidf) ?? reject(415, 'a NOTIFY without PIDF');
        this.onPresence(readPresence(pidf, service));
      },
    }));
    lifetime.run(() =>
      subscription.start(this.body()).catch((error: unknown) => {
        this.subscription = undefined;
        throw error;
      }),
    );
  }

  async stop(): Promise<void> {
    const { lifetime } = this.client;
    const subscription = await lifetime.shortly(
      () => this.subscription?.established && this.subscription,
      'that status is not followed',
    );
    this.subscription = undefined;
    lifetime.run(() => subscription.stop(this.body()));
  }

  private body() {
    return this.client.server.protect('SUBSCRIBE', [infoPart(this.client.service, this.info)]);
  }
}
