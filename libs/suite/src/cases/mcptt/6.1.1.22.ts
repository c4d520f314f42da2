import { defineCase } from '../../define-case';

const setup = { type: 'prearranged', floor: 'granted', temporaryGroup: true } as const;

export const preconfiguredGroupUseOnly = defineCase({
  id: '6.1.1.22.MCPTT',
  title: 'Pre-arranged group call, group for preconfigured use only',
  basis: 'derived',
  documents: { preconfiguredUseOnly: true },
  async body({ step, user, link, call, regroup }) {
    // TS 24.379 10.1.1.2.1.1. The network opens the radio connection, as a good UE has no cause to.
    await step('1', link.paged());
    await step('2', regroup.preconfiguredGroupTried());
    await step.verdict('3', regroup.preconfiguredGroupNotCalled());

    // TS 24.379 16.2.1.3, 16.1: a regroup takes the group's configuration, but for that restriction.
    await step.verdict('4', regroup.createdByNetwork());
    await step('5', user.calls(setup));
    await step.verdict('6', call.originated(setup));
    // TS 24.379 6.2.4.1
    await step('7', call.releasedByUe());
  },
});
