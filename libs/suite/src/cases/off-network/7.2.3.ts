import { defineOffNetworkCase } from './define';

export const offNetworkPrivateUpgradeFailed = defineOffNetworkCase({
  id: '7.2.3.MCPTT',
  title:
    'Off-network private call, automatic commencement, upgrade rejected, downgrade failed, client originated',
  ue: { expiring: ['TFP6'] },
  async body({ step, offNetwork: { privateOut, floor } }) {
    await step('1', privateOut.userCalls('automatic'));
    await step.verdict('2', privateOut.requested('automatic'));
    await step.verdict('3', privateOut.accepted());
    await step('4', floor.heldByOriginator());
    await step('5', floor.userReleases());
    await step('6', floor.released());
    await step.verdict('7', privateOut.upgradeRequested());
    await step('8', privateOut.peerRejectsUpgrade());
    await step('9', floor.userPresses());
    await step.verdict('10', floor.requestGranted());
    await step.verdict('11', privateOut.upgradeRequested());
    await step.verdict('12', privateOut.upgradeAccepted());
    await step.verdict('13', privateOut.emergencyCancelledUnanswered());
    await step.verdict('14', privateOut.abandoned());
  },
});
