import { defineCase } from '../../define-case';

const setup = { type: 'prearranged', priority: 'emergency', floor: 'granted' } as const;

export const emergencyGroupCallOriginated = defineCase({
  id: '6.1.1.11.MCPTT',
  title: 'Emergency group call, client originated',
  basis: 'approved',
  async body({ step, user, call }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    await step.verdict('5A', user.sees('callEstablished'));
    await step('6', call.releasedByNetwork());
  },
});
