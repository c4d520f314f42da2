import { defineOffNetworkCase } from './define';

export const offNetworkGroupCallConfirmed = defineOffNetworkCase({
  id: '7.1.4.MCPTT',
  title:
    'Off-network group call, user acknowledgement, with confirm indication, rejected and accepted, client terminated',
  ue: { acknowledgement: true },
  async body({ step, offNetwork: { groupIn, power, group } }) {
    await step.verdict('1', groupIn.offered({ confirm: true }));
    await step('2', groupIn.userRejects());
    await step.verdict('3', groupIn.ignored());
    await step('4', power.restarted({ acknowledgement: true }));
    await step.verdict('5', groupIn.offered({ confirm: true }));
    await step.verdict('6', groupIn.acceptedWithConfirmation());
    await step.verdict('7', group.stored());
  },
});
