import { defineOffNetworkCase } from './define';

export const offNetworkGroupCallsMerged = defineOffNetworkCase({
  id: '7.1.6.MCPTT',
  title: 'Off-network group call, merge of two calls',
  ue: { expiring: ['TFG1', 'TFG3'] },
  async body({ step, offNetwork: { groupOut, floor, group } }) {
    await step('1', groupOut.userCalls());
    await step('2', groupOut.announced());
    await step('3', floor.heldByOriginator());
    await step.verdict('4', group.meets('later', 'C'));
    await step.verdict('5', group.meets('earlier', 'B'));
    await step.verdict('6', group.meets('higherId', 'C'));
    await step.verdict('7', group.meets('lowerId', 'C'));
    await step.verdict('8', group.meets('emergency', 'B'));
    await step('9', floor.userReleases({ silent: true }));
    await step('10', floor.userPresses());
    await step.verdict('11', floor.requestGranted());
  },
});
