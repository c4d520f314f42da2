import { defineOffNetworkCase } from './define';

export const offNetworkGroupCallOriginated = defineOffNetworkCase({
  id: '7.1.1.MCPTT',
  title: 'Off-network group call, floor control, upgrades and downgrades, release, client originated',
  ue: { expiring: ['TFG1', 'TFG3', 'TFG11', 'TFG12', 'T201'] },
  async body({ step, offNetwork: { groupOut, floor, group } }) {
    await step('1', groupOut.userCalls());
    await step.verdict('2', groupOut.announced());
    await step.verdict('3', floor.heldByOriginator());
    await step.verdict('4', groupOut.acceptedByPeer());
    await step.verdict('5', floor.peerDenied());
    await step('6', floor.userReleases());
    await step.verdict('7', floor.released());
    await step('8', floor.userPresses());
    await step.verdict('9', floor.takenUnanswered());
    await step.verdict('10', group.upgradedByUser('emergency'));
    await step.verdict('11', group.downgradedByUser('emergency'));
    await step.verdict('12', group.upgradedByUser('imminentPeril'));
    await step.verdict('13', group.downgradedByUser('imminentPeril'));
    await step.verdict('14', floor.peerPreempts());
    await step('15', group.userLeaves());
    await step.verdict('16', group.left());
  },
});
