import { HELD_MS } from '../../procedures/off-network/settings';
import { defineOffNetworkCase } from './define';

export const offNetworkGroupCallProbed = defineOffNetworkCase({
  id: '7.1.3.MCPTT',
  title: 'Off-network group call, left while probing, started again, announced late or never, probe answered',
  ue: { expiring: ['TFG3'], timers: { TFG1: HELD_MS } },
  async body({ step, offNetwork: { groupOut, power, groupIn } }) {
    await step('1', groupOut.userCalls());
    await step.verdict('2', groupOut.probing('10.2.2.4.2.2'));
    await step('3', groupOut.userGivesUp());
    await step.verdict('4', groupOut.probingStopped());
    await step('5', groupOut.userCalls('normal', { silent: true }));
    await step.verdict('6', groupOut.probing('10.2.2.4.5.6'));
    await step('7', groupOut.userGivesUp());
    await step.verdict('8', groupOut.lateResponseIgnored());
    await step('9', groupOut.userCalls('normal', { silent: true }));
    await step.verdict('10', groupOut.rejoined());
    await step('11', power.restarted());
    await step('12', groupOut.userCalls());
    await step.verdict('13', groupOut.joinedOnResponse());
    await step('14', groupOut.givenUpWithinTfg1());
    await step.verdict('15', groupOut.notAnnounced());
    await step.verdict('16', groupIn.joined());
  },
});
