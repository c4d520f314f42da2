import { defineOffNetworkCase } from './define';

export const offNetworkPriorityCallsOriginated = defineOffNetworkCase({
  id: '7.1.7.MCPTT',
  title: 'Off-network emergency and imminent peril group calls, client originated',
  ue: { expiring: ['TFG1', 'TFG3', 'TFG11'] },
  async body({ step, offNetwork: { groupOut, floor, group, power } }) {
    await step('1', groupOut.userCalls('emergency'));
    await step.verdict('2', groupOut.announced('emergency'));
    await step.verdict('3', floor.heldByOriginator());
    await step.verdict('4', group.downgradedByUser('emergency'));
    await step('5', power.restarted({ expiring: ['TFG1', 'TFG3', 'TFG12'] }));
    await step('6', groupOut.userCalls('imminentPeril'));
    await step.verdict('7', groupOut.announced('imminentPeril'));
    await step.verdict('8', floor.heldByOriginator());
    await step.verdict('9', group.downgradedByUser('imminentPeril'));
  },
});
