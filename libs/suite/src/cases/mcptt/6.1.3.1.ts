import { defineCase } from '../../define-case';

const setup = { type: 'prearranged', floor: 'explicit' } as const;

export const conferenceEvents = defineCase({
  id: '6.1.3.1.MCPTT',
  title: 'Conference event package: subscription and its termination',
  basis: 'derived',
  async body({ step, user, call, conference }) {
    // TS 24.379 10.1.1.2.1.1
    await step('1', user.calls(setup));
    await step('2', call.originated(setup));

    // TS 24.379 10.1.3.2, 10.1.3.4.2
    await step('3', user.act('followConference'));
    await step.verdict('4', conference.subscribed());
    await step.verdict('5', conference.notified('A'));
    await step.verdict('6', conference.notified('A', 'B'));

    // TS 24.379 10.1.3.2; RFC 6665 4.1.2.3
    await step('7', user.act('unfollowConference'));
    await step.verdict('8', conference.unsubscribed());
    await step.verdict('9', conference.notified('A', 'B'));
    // TS 24.379 6.2.4.1
    await step('10', call.releasedByUe());
  },
});
