import { defineCase } from '../../define-case';

export const callBackOriginated = defineCase({
  id: '6.2.12.MCPTT',
  title: 'Private call call-back: request, cancellation and fulfilment, client originated',
  basis: 'derived',
  async body({ step, ids, user, call, callBack }) {
    // TS 24.379 11.1.5.2.1
    await step('1', user.act('requestCallBack', { user: ids.users.B, urgency: 'low' }));
    await step.verdict('2', callBack.requestedByUe('low'));
    await step.verdict('3', callBack.confirmedByUserB());
    await step('4', user.act('cancelCallBack', { user: ids.users.B }));
    await step.verdict('5', callBack.cancelledByUe());
    await step.verdict('6', callBack.confirmedByUserB());
    await step('7', user.act('requestCallBack', { user: ids.users.B, urgency: 'high' }));
    await step.verdict('8', callBack.requestedByUe('high'));
    await step('9', callBack.confirmedByUserB());

    // TS 24.379 11.1.5.2.3, 6.2.6
    await step.verdict('10', call.terminated({ type: 'private', commencement: 'manual' }));
    await step('11', call.releasedByNetwork());
  },
});
