import type { ClearPart, ProtectOptions, Sdp, XmlKeys } from '@mcx/bodies';
import type { MediaControlMessage, OutgoingMediaControl } from '@mcx/media-control';
import type { MonpMessage } from '@mcx/monp';
import type { BodyPart, SipMessage, SipRequest } from '@mcx/sip';
import type { UserAction, UserCheck } from '@mcx/upper-tester';
import type { FloorState } from '../media/floor-participant';
import type { HttpRequest } from '../startup/http-client';

/** The message that a body is for. */
export type Occasion =
  'REGISTER' | 'PUBLISH' | 'SUBSCRIBE' | 'INVITE' | 're-INVITE' | 'REFER' | 'MESSAGE' | '200';

export type KeyUse = 'usim' | 'akaResponse' | 'kmsRequest' | 'xmlEncryption' | 'xmlSignature' | 'srtcp';

/** What the client must act on by itself. */
export type Stimulus =
  | 'reportInterval'
  | 'areaEntry'
  | 'areaExit'
  | 'manualRestriction'
  | 'permittedArea'
  | 'mandatoryArea'
  | 'groupArea'
  | 'alertArea'
  | 'emergencyState'
  | 'bearerSpeech'
  | 'bearerFloorControl';

/** The places where a fault or variation can step in: the value that passes, and what it is told besides. */
interface Points {
  action: [UserAction, undefined];
  /** Whether calls and alerts on a group are held back, as it is for preconfigured use only. */
  barred: [boolean, undefined];
  /** Whether the user is shown the indication. */
  indication: [boolean, UserCheck];
  /** Whether the client acts on it. */
  heeds: [boolean, Stimulus];
  http: [HttpRequest, undefined];
  transport: ['UDP' | 'TCP', SipRequest];
  sip: [SipMessage, undefined];
  sipBytes: [Buffer, SipMessage];
  sdp: [Sdp, 'offer' | 'answer'];
  clearParts: [ClearPart[], Occasion];
  protection: [ProtectOptions, Occasion];
  protectedParts: [BodyPart[], { occasion: Occasion; keys: XmlKeys; options: ProtectOptions }];
  key: [Buffer, KeyUse];
  mikey: [Buffer, 'csk' | 'pck'];
  floor: [OutgoingMediaControl, { lastReceived?: MediaControlMessage }];
  floorBytes: [Buffer, OutgoingMediaControl];
  floorReceived: [MediaControlMessage, undefined];
  monp: [MonpMessage, undefined];
  offNetworkFloor: [OutgoingMediaControl, undefined];
  /** Whether speech is sent in this state. */
  talking: [boolean, FloorState];
}

type Point = keyof Points;
/** At these points, undefined drops the value. */
type Droppable = 'action' | 'sip' | 'floor';
type Result<P extends Point> = Points[P][0] | (P extends Droppable ? undefined : never);
type Context<P extends Point> = Points[P][1] extends undefined ? [] : [Points[P][1]];

export type Hooks = { [P in Point]?: (value: Points[P][0], ...context: Context<P>) => Result<P> };

/** Where the specifications leave the course of a procedure to the client. */
const defaultChoices = {
  /** Registers first, fetches documents in reverse and publishes its settings last. */
  reorderedStartup: false,
  authoriseInRegister: false,
  groupSubscription: 'together' as 'together' | 'documentFirst' | 'keysFirst',
  ueIdInSubscription: true,
  initialSqn: 0,
  listCryptoSessions: false,
  sipDatagramCopies: 1,
  reliableProvisionals: false,
  sessionProgress: true,
  modifySessionWith: 'UPDATE' as 'UPDATE' | 'INVITE',
  multiplexing: false,
  floorBehindNat: false,
  reportsOnFloorPort: false,
};

export type Choices = Readonly<typeof defaultChoices>;

/** A fault or a variation. */
export interface Deviation extends Hooks {
  readonly description: string;
  readonly choices?: Partial<Choices>;
}

/** The deviations of one UE, applied in their order. */
export class Behaviour {
  readonly choices: Choices;

  constructor(private readonly deviations: readonly Deviation[]) {
    this.choices = deviations.reduce<Choices>((all, { choices }) => ({ ...all, ...choices }), defaultChoices);
  }

  at<P extends Point>(point: P, value: Points[P][0], ...context: Context<P>): Result<P> {
    let result: Result<P> = value;
    for (const deviation of this.deviations) {
      const hook: Hooks[P] = deviation[point];
      if (hook && result !== undefined) result = hook(result, ...context);
    }
    return result;
  }
}
