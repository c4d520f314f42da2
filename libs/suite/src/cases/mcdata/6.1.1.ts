import { defineCase } from '../../define-case';

export const oneToOneShortData = defineCase({
  id: '6.1.1.MCData',
  title: 'One-to-one standalone SDS, client originated',
  basis: 'approved',
  requires: ['pc_MCData_SDS'],
  documents: { sdsOverSignalling: true },
  async body({ step, ids, user, sds }) {
    const shortData = { to: 'user', target: ids.users.B, text: 'Test' } as const;

    await step('1-2', user.act('sendShortData', { ...shortData, disposition: 'delivery' }));
    await step.verdict('2', sds.sentByUe('user', 'delivery', { stayConnected: true }));
    await step.verdict('4', sds.notifiedToUe('delivered'));
    await step.verdict('6', user.sees('dispositionNotification', { type: 'delivered' }));

    await step('7', user.act('sendShortData', { ...shortData, disposition: 'read' }));
    await step.verdict('8', sds.sentByUe('user', 'read'));
    await step.verdict('10', sds.notifiedToUe('read'));
    await step.verdict('12', user.sees('dispositionNotification', { type: 'read' }));

    await step('13', user.act('sendShortData', { ...shortData, disposition: 'deliveryAndRead' }));
    await step.verdict('14', sds.sentByUe('user', 'deliveryAndRead'));
    await step.verdict('16', sds.notifiedToUe('deliveredAndRead'));
    await step.verdict('18', user.sees('dispositionNotification', { type: 'deliveredAndRead' }));
  },
});
