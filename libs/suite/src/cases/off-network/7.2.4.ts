import { defineOffNetworkCase } from './define';

export const offNetworkManualCallOriginated = defineOffNetworkCase({
  id: '7.2.4.MCPTT',
  title: 'Off-network private call, manual commencement, cancelled, rejected and set up, client originated',
  async body({ step, offNetwork: { privateOut, floor } }) {
    await step('1', privateOut.userCalls('manual'));
    await step.verdict('2', privateOut.requested('manual'));
    await step('3', privateOut.peerRings());
    await step.verdict('4', privateOut.released({ established: false }));
    await step('5', privateOut.userCalls('manual'));
    await step.verdict('6', privateOut.requested('manual'));
    await step('7', privateOut.peerRings());
    await step.verdict('8', privateOut.rejected());
    await step('9', privateOut.userCalls('manual'));
    await step.verdict('10', privateOut.requested('manual'));
    await step('11', privateOut.peerRings());
    await step.verdict('12', privateOut.accepted());
    await step.verdict('13', floor.heldByOriginator());
    await step.verdict('14', privateOut.released());
  },
});
