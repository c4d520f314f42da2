import { defineOffNetworkCase } from './define';

export const offNetworkBroadcastOriginated = defineOffNetworkCase({
  id: '7.1.11.MCPTT',
  title: 'Off-network broadcast group call, retransmitted and released, client originated',
  ue: { expiring: ['TFB2'] },
  async body({ step, offNetwork: { broadcast, floor } }) {
    await step('1', broadcast.userCalls());
    const first = await step.verdict('2', broadcast.originated());
    await step.verdict('3', floor.heldByOriginator());
    await step.verdict('4', broadcast.retransmitted(first));
    await step('5', floor.userReleases());
    await step.verdict('6', floor.released());
    await step.verdict('7', broadcast.endedByUser());
    await step.verdict('8', broadcast.noLongerAnnounced());
  },
});
