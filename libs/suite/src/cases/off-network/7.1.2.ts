import { defineOffNetworkCase } from './define';

export const offNetworkGroupCallTerminated = defineOffNetworkCase({
  id: '7.1.2.MCPTT',
  title: 'Off-network group call, floor control, upgrades and downgrades, release, client terminated',
  async body({ step, offNetwork: { groupIn, floor, group } }) {
    await step.verdict('1', groupIn.joined());
    await step('2', floor.heldByPeer());
    await step('3', floor.userPresses());
    await step.verdict('4', floor.requestDenied());
    await step('5', floor.userReleases({ silent: true }));
    await step.verdict('6', group.upgradedByPeer('emergency'));
    await step('7', floor.userPresses());
    await step.verdict('8', floor.requestGranted());
    await step('9', floor.userReleases());
    await step.verdict('10', floor.released());
    await step.verdict('11', group.downgradedByPeer('emergency'));
    await step.verdict('12', group.upgradedByPeer('imminentPeril'));
    await step.verdict('13', group.downgradedByPeer('imminentPeril'));
    await step('14', group.userLeaves());
    await step.verdict('15', group.left());
  },
});
