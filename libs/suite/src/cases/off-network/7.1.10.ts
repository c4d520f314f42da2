import { defineOffNetworkCase } from './define';

export const offNetworkAlertTerminated = defineOffNetworkCase({
  id: '7.1.10.MCPTT',
  title: 'Off-network emergency alert, retransmitted and cancelled, client terminated',
  async body({ step, pics, offNetwork: { alert } }) {
    await step.verdict('1', alert.acknowledged('B'));
    await step.verdict('2', alert.retransmissionUnanswered());
    await step.verdict('3', alert.acknowledged('C'));
    await step.verdict('4', alert.cancellationAcknowledged());
    // Only now, because TFE1 could expire while an operator answers.
    if (pics.pc_MCX_DisplayInfoEmergencyAlert) {
      await step.verdict('5', alert.shown('emergencyAlert'));
      await step.verdict('6', alert.shown('emergencyAlertCancelled'));
    }
    await step.verdict('7', alert.acknowledged('B'));
  },
});
