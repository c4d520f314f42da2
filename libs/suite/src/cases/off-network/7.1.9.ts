import { defineOffNetworkCase } from './define';

export const offNetworkAlertOriginated = defineOffNetworkCase({
  id: '7.1.9.MCPTT',
  title: 'Off-network emergency alert, retransmitted and cancelled, client originated',
  ue: { expiring: ['TFE2'] },
  async body({ step, offNetwork: { alert } }) {
    await step('1', alert.userAlerts());
    const first = await step.verdict('2', alert.sent());
    await step.verdict('3', alert.retransmitted(first));
    await step.verdict('4', alert.cancelledByUser());
    await step.verdict('5', alert.noLongerSent());
  },
});
