import type { LiveUser } from '@mcx/contracts';
import type { BenchLink } from '@mcx/service-kit';

export type Member = Pick<LiveUser, 'userId' | 'priority' | 'participantType'>;

const USER_PRIORITIES = { A: 3, B: 2, C: 1 } as const;

/** Those of group A: the test's three users, or a live network's users and its echo. */
export function membersOf({ ids, config, settings: { live }, benchId }: BenchLink): Member[] {
  if (!live) {
    return (['A', 'B', 'C'] as const).map((user) => ({
      userId: ids.users[user],
      priority: USER_PRIORITIES[user],
      participantType: config.parameters[`px_MCX_User_${user}_ParticipantType`],
    }));
  }
  const users = live.users.filter(({ group }) => group === ids.groups.A);
  const echo = { userId: live.echoUser, priority: 0, participantType: 'echo' };
  // Benches with one ID have one entry, in which each client finds its own priority.
  const listed = [...users, echo, ...users.filter(({ bench }) => bench === benchId)];
  return [...new Map(listed.map((member) => [member.userId, member])).values()];
}
