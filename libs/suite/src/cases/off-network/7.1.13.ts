import { defineOffNetworkCase } from './define';

export const offNetworkBroadcastAcknowledged = defineOffNetworkCase({
  id: '7.1.13.MCPTT',
  title:
    'Off-network broadcast group call, user acknowledgement, rejected, accepted and left, client terminated',
  ue: { acknowledgement: true },
  async body({ step, offNetwork: { broadcast } }) {
    await step.verdict('1', broadcast.offered());
    await step('2', broadcast.userRejects());
    await step.verdict('3', broadcast.ignored());
    await step('4', broadcast.peerEnds());
    await step.verdict('5', broadcast.offered());
    await step.verdict('6', broadcast.accepted());
    await step.verdict('7', broadcast.leftByUser());
    await step.verdict('8', broadcast.ignored());
    await step('9', broadcast.peerEnds());
    // Only a UE that is back in B1 starts a call of its own.
    await step('10', broadcast.userCalls());
    await step.verdict('11', broadcast.originated());
  },
});
