import { MediaType } from '@mcx/bodies';
import type { MalformedEvent, MediaControlEvent, OffNetworkEvent, SipEvent, Transit } from '@mcx/contracts';
import type { SipMessage } from '@mcx/sip';
import { ProtectionsInUse, TrafficJudge } from '@mcx/suite';
import { checkDigest, isSealed, openBody } from './evidence';
import type { CheckedMessage } from './report';
import type { CheckSettings } from './settings';

/** A packet's ID is its frame number. */
const frameOf = ({ packetId }: Transit): number => Number(packetId);

/** One client in a capture, with its own history. */
export class Client {
  readonly protections = new ProtectionsInUse();
  /** Only SIP shows which protections are in use. */
  hasSentSip = false;
  private readonly judge: TrafficJudge;

  constructor(
    /** Its public identity, or its address until that is known. */
    public name: string,
    private readonly settings: CheckSettings,
  ) {
    const { knowledgeOf, policy, memory } = settings;
    const waives = (name: string): boolean => policy.waives(name) || !this.protections.has(name);
    this.judge = new TrafficJudge(knowledgeOf, { ...policy, waives }, memory);
  }

  /** The event for a message in either direction. */
  open(message: SipMessage, size: number, transit: Transit): SipEvent {
    const { parts, evidence } = openBody(message);
    const digest = this.digestOf(message, transit);
    return {
      kind: 'sip',
      transit,
      peer: 'sip-core',
      message,
      size,
      parts,
      evidence: { ...evidence, digest },
    };
  }

  /** `bytes` are for the page, which shows a message as it was written. */
  check(
    event: SipEvent | MediaControlEvent | OffNetworkEvent | MalformedEvent,
    bytes?: Buffer,
  ): CheckedMessage[] {
    if (event.kind === 'sip') this.protections.observe(event);
    const judgement = this.judge.judge(event);
    this.settings.page?.observe(this, { event, judgement, bytes });
    if (!judgement) return [];
    const frame = frameOf(event.transit);
    if (event.kind === 'sip') {
      this.hasSentSip = true;
      this.noteSealedParts(event, frame);
    }
    return [{ frame, kind: judgement.kind, client: this.name, findings: judgement.findings }];
  }

  private digestOf(message: SipMessage, transit: Transit): SipEvent['evidence']['digest'] {
    const { config, hasUsimKey, notes } = this.settings;
    if (!hasUsimKey || message.kind !== 'request' || message.method !== 'REGISTER') return undefined;
    const checked = checkDigest(message, config.usim);
    if (checked?.keyFits === false)
      notes.add("the network's challenge was not made with the configured usim keys", frameOf(transit));
    return checked?.digest;
  }

  private noteSealedParts({ parts }: SipEvent, frame: number): void {
    const { notes } = this.settings;
    if (parts.some(isSealed)) notes.add('encrypted XML is judged by its form alone', frame);
    if (parts.some(({ type }) => type === MediaType.signatures || type === MediaType.mikey))
      notes.add('the signatures of XML and MIKEY are not verified', frame);
    if (parts.some(({ type }) => type === MediaType.mcdataSignalling))
      notes.add('the content of MCData messages is not judged', frame);
  }
}
