import { defineOffNetworkCase } from './define';

export const offNetworkPrivateCallTerminated = defineOffNetworkCase({
  id: '7.2.2.MCPTT',
  title:
    'Off-network private call, automatic commencement, unacknowledged and set up, floor control, emergency, client terminated',
  ue: { expiring: ['TFP4'] },
  async body({ step, offNetwork: { privateIn, power, floor } }) {
    await step.verdict('1', privateIn.acceptedUnanswered());
    await step('2', power.restarted());
    await step.verdict('3', privateIn.acceptedAutomatically());
    await step('4', floor.heldByPeer());
    await step('5', floor.userPresses());
    await step.verdict('6', floor.requestDenied());
    await step('7', floor.userReleases({ silent: true }));
    await step.verdict('8', privateIn.upgraded());
    await step('9', floor.userPresses());
    await step.verdict('10', floor.requestGranted());
    await step('11', floor.userReleases());
    await step.verdict('12', floor.released());
    await step.verdict('13', privateIn.emergencyCancelled());
    await step('14', floor.userPresses());
    await step.verdict('15', floor.requestDenied());
    await step.verdict('16', privateIn.released());
  },
});
