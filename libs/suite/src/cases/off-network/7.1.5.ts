import { defineOffNetworkCase } from './define';

export const offNetworkGroupCallUnconfirmed = defineOffNetworkCase({
  id: '7.1.5.MCPTT',
  title:
    'Off-network group call, user acknowledgement, without confirm indication, rejected and accepted, client terminated',
  ue: { acknowledgement: true },
  async body({ step, offNetwork: { groupIn, power } }) {
    await step.verdict('1', groupIn.offered({ confirm: false }));
    await step('2', groupIn.userRejects());
    await step.verdict('3', groupIn.ignored());
    await step('4', power.restarted({ acknowledgement: true }));
    await step.verdict('5', groupIn.offered({ confirm: false }));
    await step.verdict('6', groupIn.acceptedWithoutConfirmation());
  },
});
