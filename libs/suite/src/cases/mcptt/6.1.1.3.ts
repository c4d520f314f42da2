import { defineCase } from '../../define-case';

const setup = { type: 'prearranged', commencement: 'manual', floor: 'accepted' } as const;

export const manualGroupCallOriginated = defineCase({
  id: '6.1.1.3.MCPTT',
  title: 'Pre-arranged group call, manual commencement, client originated',
  basis: 'approved',
  async body({ step, user, call, floor }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    await step.verdict('6A', user.sees('floorGranted'));
    await step('6B', user.act('releasePtt'));
    await step.verdict('6C', floor.releaseThenIdle('normal'));
    await step('7-8', call.releasedByUe());
  },
});
