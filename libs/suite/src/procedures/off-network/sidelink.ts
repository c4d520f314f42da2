import { randomInt } from 'node:crypto';
import { type OffNetworkEvent, PEER_PAYLOAD_TYPE, peers } from '@mcx/contracts';
import { type Action, action } from '@mcx/engine';
import type { CallType, MonpMessage } from '@mcx/monp';
import { describeAction, type OffNetworkSettings, type UserAction } from '@mcx/upper-tester';
import { type Endpoint, isIpv6 } from '@mcx/wire';
import type { Bench } from '../../exchange/bench';
import { OffNetworkUe } from './off-network-ue';

/** What a UE sends again, unchanged, for as long as a timer tells it to. */
const RETRANSMITTED: readonly string[] = [
  'groupCallProbe',
  'groupCallEmergencyEnd',
  'groupCallImminentPerilEnd',
  'groupCallBroadcast',
  'groupEmergencyAlert',
  'privateCallSetupRequest',
  'privateCallAccept',
  'privateCallRelease',
  'privateCallEmergencyCancel',
  'floorRequest',
  'floorGranted',
];

/** What the off-network procedures of one case share. */
export class Sidelink {
  /** Of the call in progress. */
  callType: CallType = 'basic';
  /** Of a private call. Those of a group call go to the group. */
  ueMedia: { readonly speech?: Endpoint; readonly floor?: Endpoint } = {};
  /** From then on the UE may announce the group call at any time. */
  groupCallKnown = false;
  private given?: OffNetworkSettings;
  private readonly judged = new Map<string, Buffer>();
  /** With room for a lower one. */
  private lastCallId = randomInt(2 ** 8, 2 ** 15);

  constructor(readonly bench: Bench) {}

  get settings(): OffNetworkSettings {
    if (!this.given) throw new Error('the UE has not been switched on off-network');
    return this.given;
  }

  reset(settings: OffNetworkSettings): void {
    this.given = settings;
    this.groupCallKnown = false;
    this.ueMedia = {};
    this.judged.clear();
    this.discard(() => true);
  }

  /** A clause without a specification is one of TS 24.379. */
  procedure<Result>(
    title: string,
    clause: string,
    run: (ue: OffNetworkUe) => Promise<Result>,
  ): Action<Result> {
    const source = clause.startsWith('TS ') ? clause : `TS 24.379 ${clause}`;
    return action(`${title} (${source})`, (scope) => run(new OffNetworkUe(this, scope, source)));
  }

  /** With `silent`, no message follows. */
  userStep(userAction: UserAction, clause: string, { silent = false } = {}): Action {
    return this.procedure(describeAction(userAction), clause, (ue) => ue.userActs(userAction, { silent }));
  }

  async peerSends(message: MonpMessage): Promise<void> {
    this.discardRetransmissions();
    await this.bench.network.request(peers.sendMonp, message);
  }

  /** Microseconds on the clock that stamps the UE's messages. */
  now(): Promise<number> {
    return this.bench.network.request(peers.now);
  }

  newCallId(): number {
    return ++this.lastCallId;
  }

  /** TS 24.379 10.2.1.1.2 and 11.2.1.1.2. */
  peerSdp(call: 'group' | 'private', callId: number, payloadType = PEER_PAYLOAD_TYPE): string {
    const { groupAddress, peerAddress, ports } = this.settings;
    const family = isIpv6(peerAddress) ? 'IP6' : 'IP4';
    const connection = call === 'group' && groupAddress !== peerAddress ? `${groupAddress}/255` : peerAddress;
    return [
      'v=0',
      `o=- ${callId} 1 IN ${family} ${peerAddress}`,
      's=-',
      `c=IN ${family} ${connection}`,
      't=0 0',
      `m=audio ${ports.speech} RTP/AVP ${payloadType}`,
      'i=speech',
      `a=rtpmap:${payloadType} AMR-WB/16000`,
      `m=application ${ports.floor} udp MCPTT`,
      'a=fmtp:MCPTT mc_priority=1',
      '',
    ].join('\r\n');
  }

  noteJudged({ message, clear }: OffNetworkEvent): void {
    if (message && RETRANSMITTED.includes(message.type)) this.judged.set(message.type, clear);
  }

  isRetransmission({ message, clear }: OffNetworkEvent): boolean {
    return message !== undefined && (this.judged.get(message.type)?.equals(clear) ?? false);
  }

  /** Before a stimulus, so that an old copy is not taken for the response. */
  discardRetransmissions(): void {
    this.discard((event) => this.isRetransmission(event));
  }

  private discard(test: (event: OffNetworkEvent) => boolean): void {
    while (this.bench.traffic.offNetwork.poll(test));
  }
}
