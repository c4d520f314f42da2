import { defineCase } from '../../define-case';

export const emergencyAlertTerminated = defineCase({
  id: '6.1.1.16.MCPTT',
  title: 'Emergency alert and its cancellation, client terminated',
  basis: 'approved',
  async body({ step, pics, ids, user, message }) {
    await step.verdict('1', message.toUe({ type: 'emergencyAlert', active: true }));
    if (pics.pc_MCX_DisplayInfoEmergencyAlert) {
      await step.verdict('3a1', user.sees('emergencyAlert', { user: ids.users.B }));
    }
    await step.verdict('4', message.toUe({ type: 'emergencyAlert', active: false }));
    if (pics.pc_MCX_DisplayInfoEmergencyAlert) {
      await step.verdict('6a1', user.sees('emergencyAlertCancelled', { user: ids.users.B }));
    }
  },
});
