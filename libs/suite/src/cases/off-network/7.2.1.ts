import { defineOffNetworkCase } from './define';

export const offNetworkPrivateCallOriginated = defineOffNetworkCase({
  id: '7.2.1.MCPTT',
  title:
    'Off-network private call, automatic commencement, unanswered and set up, floor control, emergency, client originated',
  ue: { expiring: ['TFP1'] },
  async body({ step, offNetwork: { privateOut, power, floor } }) {
    await step('1', privateOut.userCalls('automatic'));
    await step.verdict('2', privateOut.requestedUnanswered());
    await step('3', power.restarted({ expiring: ['TFP3'] }));
    await step('4', privateOut.userCalls('automatic'));
    await step.verdict('5', privateOut.requested('automatic'));
    await step.verdict('6', privateOut.accepted());
    await step.verdict('7', floor.heldByOriginator());
    await step.verdict('8', floor.peerDenied());
    await step('9', floor.userReleases());
    await step.verdict('10', floor.released());
    await step.verdict('11', floor.peerGrantedIdleFloor());
    await step.verdict('12', privateOut.upgradeRequested());
    await step.verdict('13', privateOut.upgradeAccepted());
    await step('14', floor.userPresses());
    await step.verdict('15', floor.requestGranted());
    await step.verdict('16', privateOut.emergencyCancelled());
    await step.verdict('17', privateOut.releasedUnanswered());
  },
});
