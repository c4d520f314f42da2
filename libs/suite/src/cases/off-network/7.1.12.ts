import { defineOffNetworkCase } from './define';

export const offNetworkBroadcastTerminated = defineOffNetworkCase({
  id: '7.1.12.MCPTT',
  title:
    'Off-network broadcast group call, no user acknowledgement, released by the originator, client terminated',
  async body({ step, offNetwork: { broadcast, floor } }) {
    await step.verdict('1', broadcast.joined());
    await step('2', floor.heldByPeer());
    await step('3', floor.userPresses({ silent: true }));
    await step.verdict('4', floor.notRequested());
    await step('5', floor.userReleases({ silent: true }));
    await step('6', broadcast.peerEnds());
    await step.verdict('7', broadcast.released());
    // Only a UE that is back in B1 starts a call of its own.
    await step('8', broadcast.userCalls());
    await step.verdict('9', broadcast.originated());
  },
});
