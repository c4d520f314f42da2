import { absent, type Action } from '@mcx/engine';
import type { CallPriority } from '@mcx/upper-tester';
import { aboutNow } from '../../messages/off-network/monp';
import { offNetworkSdp } from '../../messages/off-network/sdp';
import { callOfGroup, groupCallType, type GroupState } from './group-state';
import { type Heard, isPeriodic } from './off-network-ue';
import { restart } from './power';
import type { Sidelink } from './sidelink';

/** How long TFG1 runs when the user has to give up before it expires. */
const TIME_TO_GIVE_UP = { specifiedMs: 20_000, leastMs: 400, longestMs: 60_000 };

const isProbe = ({ message }: Heard): boolean => message.type === 'groupCallProbe';

/** A group call that the UE's user asks for (TS 24.379 10.2.2.4.2, 10.2.2.4.3, 10.2.2.4.5). */
export class GroupOrigination {
  constructor(
    private readonly link: Sidelink,
    private readonly state: GroupState,
  ) {}

  userCalls(priority: CallPriority = 'normal', { silent = false } = {}): Action {
    return this.link.userStep(callOfGroup(this.link.settings.group, priority), '10.2.2.4.2.1', { silent });
  }

  userGivesUp(): Action {
    return this.link.userStep({ action: 'hangUp' }, '10.2.2.4.5.5', { silent: true });
  }

  announced(priority: CallPriority = 'normal'): Action {
    return this.link.procedure(
      'The UE probes every TFG3 and announces its call after TFG1',
      '10.2.2.4.3.1',
      async (ue) => {
        const { user, group, groupAddress, ports, timers } = this.link.settings;
        const first = await ue.sends(this.state.probe(ue));
        let last = await ue.repeats(
          this.state.probe(ue),
          first,
          'TFG3',
          timers.TFG1 > 2 * timers.TFG3 ? 1 : 0,
        );
        const skip = (heard: Heard): boolean => {
          if (!isProbe(heard)) return false;
          ue.waited('TFG3', last.earliestUs, heard);
          last = heard;
          return true;
        };
        const { refreshInterval } = timers;
        const known = {
          callType: groupCallType(priority),
          refreshInterval,
          groupId: group,
          originator: user,
          lastChanger: user,
        };
        const announcement = ue.monp('groupCallAnnouncement', known, () => ({
          callStartTime: aboutNow('TS 24.379 15.2.14'),
          lastChangeTime: aboutNow('TS 24.379 15.2.15'),
          sdp: offNetworkSdp('group', { address: groupAddress, ...ports }),
          probeResponse: absent(),
        }));
        const heard = await ue.sends(announcement, { afterMs: timers.TFG1, skip });
        ue.waited('TFG1', first.earliestUs, heard);
        this.state.call = heard.message;
      },
    );
  }

  acceptedByPeer(): Action {
    return this.link.procedure(
      'User B accepts the call, and the UE answers a probe',
      '10.2.2.4.2.3',
      async (ue) => {
        await this.link.peerSends({
          ...this.state.call,
          type: 'groupCallAccept',
          sender: this.link.bench.ids.users.B,
        });
        await this.state.verify(ue);
      },
    );
  }

  probing(clause: string): Action {
    return this.link.procedure('The UE probes, and again after TFG3', clause, async (ue) => {
      await ue.repeats(this.state.probe(ue), await ue.sends(this.state.probe(ue)), 'TFG3', 1);
    });
  }

  probingStopped(): Action {
    return this.link.procedure('The UE sends nothing more', '10.2.2.4.5.5', (ue) =>
      ue.staysSilent({ outlastMs: this.link.settings.timers.TFG3, stale: isProbe }),
    );
  }

  lateResponseIgnored(): Action {
    return this.link.procedure(
      'User B announces a call, which the UE does not join',
      '10.2.2.4.5.7',
      async (ue) => {
        this.state.call = this.state.peerCall();
        await this.link.peerSends({ ...this.state.call, confirmMode: true, probeResponse: true });
        await this.state.peerProbes();
        await ue.staysSilent({ stale: isProbe });
      },
    );
  }

  rejoined(): Action {
    return this.link.procedure(
      'The UE joins the call that it has stored, without a probe',
      '10.2.2.4.5.3',
      async (ue) => {
        await ue.staysSilent({ excused: isPeriodic });
        await this.state.verify(ue);
      },
    );
  }

  joinedOnResponse(): Action {
    return this.link.procedure(
      'The UE probes, user B answers with a call, and the UE joins it',
      '10.2.2.4.3.2',
      async (ue) => {
        await ue.sends(this.state.probe(ue));
        this.state.call = this.state.peerCall();
        await this.link.peerSends({ ...this.state.call, probeResponse: true });
        await this.state.verify(ue);
      },
    );
  }

  /** If the user or the tester was too slow for TFG1, nothing is judged, and it is tried again with more time. */
  givenUpWithinTfg1(): Action {
    return this.link.procedure(
      'After a restart the user calls the group and gives up at once',
      '10.2.2.4.5.5',
      async (ue) => {
        const { bench } = this.link;
        const { specifiedMs, leastMs, longestMs } = TIME_TO_GIVE_UP;
        for (let ms = Math.max(leastMs, Math.ceil(bench.scaled(specifiedMs))); ms <= longestMs; ms *= 3) {
          await restart(this.link, ue, { timers: { TFG1: ms } });
          const started = await this.link.now();
          await ue.userActs(callOfGroup(this.link.settings.group, 'normal'));
          await ue.userActs({ action: 'hangUp' }, { silent: true });
          if (((await this.link.now()) - started) / 1000 < ms * (1 - bench.config.offNetwork.tolerance))
            return;
        }
        throw new Error('the user did not end the call before TFG1 expired');
      },
    );
  }

  notAnnounced(): Action {
    return this.link.procedure('The UE sends nothing when TFG1 expires', '10.2.2.4.5.8', (ue) =>
      ue.staysSilent({ outlastMs: this.link.settings.timers.TFG1, stale: isProbe }),
    );
  }
}
