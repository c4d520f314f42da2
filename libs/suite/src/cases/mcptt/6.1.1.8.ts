import { defineCase } from '../../define-case';

const setup = { type: 'prearranged', broadcast: true, floor: 'ignored' } as const;

export const broadcastCallOriginated = defineCase({
  id: '6.1.1.8.MCPTT',
  title: 'Broadcast group call, client originated',
  basis: 'approved',
  async body({ step, user, call }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    await step('6-7', call.releasedByNetwork());
  },
});
