import { defineCase } from '../../define-case';

export const callBackTerminated = defineCase({
  id: '6.2.13.MCPTT',
  title: 'Private call call-back: request, cancellation and fulfilment, client terminated',
  basis: 'derived',
  async body({ step, ids, user, call, callBack }) {
    // TS 24.379 11.1.5.2.2
    await step.verdict('1', callBack.requestedByUserB('low'));
    await step.verdict('2', user.sees('callBackRequest', { user: ids.users.B, urgency: 'low' }));
    await step.verdict('3', callBack.cancelledByUserB());
    await step.verdict('4', callBack.requestedByUserB('high'));
    await step.verdict('5', user.sees('callBackRequest', { user: ids.users.B, urgency: 'high' }));

    // TS 24.379 11.1.5.2.3, 6.2.5.1
    await step('6', user.act('callBack', { user: ids.users.B }));
    await step.verdict('7', call.originated({ type: 'private', commencement: 'manual' }));
    await step('8', call.releasedByUe());
  },
});
