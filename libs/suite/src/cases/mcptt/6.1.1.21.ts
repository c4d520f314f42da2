import { defineCase } from '../../define-case';

const setup = { type: 'prearranged', floor: 'explicit' } as const;

export const groupCallWithoutImplicitFloor = defineCase({
  id: '6.1.1.21.MCPTT',
  title: 'Pre-arranged group call without implicit floor request, client originated',
  basis: 'approved',
  async body({ step, user, call, floor }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    await step('3', user.act('pressPtt'));
    await step.verdict('4', floor.requestThenGranted('normal'));
    await step.verdict('5', user.sees('floorGranted'));
    await step.verdict('7', call.releasedByUe());
  },
});
