import { Icsi, MediaType } from '@mcx/bodies';
import { isGroupCall } from '../calls/call-description';
import type { Calls } from '../calls/calls';
import type { Client } from '../client';
import { fail } from '../runtime/failure';
import { infoPart } from '../services/parts';
import { FOREVER, MCPTT_ICSI_TAG, requiring } from '../sip/headers';
import { reject } from '../sip/rejection';
import { Subscription } from '../sip/subscription';

/** The subscription to the conference event package of the group call (TS 24.379 10.1.3.2). */
export class ConferenceWatch {
  private subscription?: Subscription;

  constructor(
    private readonly client: Client,
    private readonly calls: Calls,
  ) {}

  async start(): Promise<void> {
    const { sip, server, lifetime } = this.client;
    const { description } = await this.calls.established();
    if (!isGroupCall(description) || description.broadcast) fail('that call has no conference state');
    const subscription = (this.subscription = new Subscription(sip, {
      uri: this.calls.sessionIdentity,
      event: 'conference',
      accept: MediaType.conferenceInfo,
      expires: FOREVER,
      headers: [
        ['P-Preferred-Service', Icsi.mcptt],
        ['Accept-Contact', requiring(MCPTT_ICSI_TAG)],
      ],
      onNotify: (notify) =>
        void (
          server.open(notify).xml(MediaType.conferenceInfo) ?? reject(415, 'a NOTIFY without conference-info')
        ),
    }));
    const body = server.protect('SUBSCRIBE', [infoPart('mcptt', { requestUri: description.peer })]);
    lifetime.run(() => subscription.start(body));
  }

  async stop(): Promise<void> {
    const { lifetime } = this.client;
    const subscription = await lifetime.shortly(
      () => this.subscription?.established && this.subscription,
      'the conference is not followed',
    );
    this.subscription = undefined;
    lifetime.run(() => subscription.stop());
  }
}
