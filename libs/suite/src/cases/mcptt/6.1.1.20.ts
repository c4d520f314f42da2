import { defineCase } from '../../define-case';

const setup = { type: 'prearranged', floor: 'accepted' } as const;

export const multiTalkerCall = defineCase({
  id: '6.1.1.20.MCPTT',
  title: 'Pre-arranged group call with several talkers',
  basis: 'approved',
  documents: { multiTalker: true },
  async body({ step, ids, user, call, floor }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    await step.verdict('3', user.sees('floorGranted'));
    await step('4', floor.takenByBothUsers());
    await step.verdict('5', user.sees('multiTalker'));
    await step('6', floor.releasedByOtherTalker());
    await step.verdict('7', user.sees('talkerReleased', { user: ids.users.B }));
    await step.verdict('9', call.releasedByUe());
  },
});
