import { defineOffNetworkCase } from './define';

export const offNetworkPriorityCallsTerminated = defineOffNetworkCase({
  id: '7.1.8.MCPTT',
  title: 'Off-network emergency and imminent peril group calls, client terminated',
  async body({ step, offNetwork: { groupIn, floor, group, power } }) {
    await step.verdict('1', groupIn.joined('emergency'));
    await step('2', floor.heldByPeer());
    await step('3', floor.userPresses());
    await step.verdict('4', floor.requestDenied());
    await step.verdict('5', group.downgradedByPeer('emergency'));
    await step('6', power.restarted());
    await step.verdict('7', groupIn.joined('imminentPeril'));
    await step('8', floor.heldByPeer());
    await step('9', floor.userPresses());
    await step.verdict('10', floor.requestDenied());
    await step.verdict('11', group.downgradedByPeer('imminentPeril'));
  },
});
