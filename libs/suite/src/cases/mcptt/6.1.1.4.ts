import { defineCase } from '../../define-case';

const setup = { type: 'prearranged', commencement: 'manual' } as const;

export const manualGroupCallTerminated = defineCase({
  id: '6.1.1.4.MCPTT',
  title: 'Pre-arranged group call, manual commencement, client terminated',
  basis: 'approved',
  async body({ step, user, link, call }) {
    await step.verdict('1', call.terminated(setup));
    await step.verdict('8', call.releasedByNetwork());
    await step('10-13', call.offered(setup));
    await step('14', user.act('declineCall'));
    await step.verdict('15', call.declined());
    await step('16', link.down());
  },
});
