import { defineCase } from '../../define-case';

const setup = { type: 'prearranged', floor: 'granted' } as const;

export const cskDownload = defineCase({
  id: '5.6.MCPTT',
  title: 'Download of the CSK',
  basis: 'approved',
  async body({ step, user, call, floor, message }) {
    await step.verdict('1', message.toUe({ type: 'cskDownload' }));
    await step('3', user.calls(setup));
    await step.verdict('4', call.originated(setup));
    await step.verdict('5', user.sees('floorGranted'));
    await step('6', user.act('releasePtt'));
    await step.verdict('7', floor.releaseThenIdle('normal'));
    await step.verdict('9', call.releasedByUe());
  },
});
