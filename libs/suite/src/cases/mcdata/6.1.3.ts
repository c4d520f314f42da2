import { defineCase } from '../../define-case';

export const groupShortDataOriginated = defineCase({
  id: '6.1.3.MCData',
  title: 'Group standalone SDS, client originated',
  basis: 'approved',
  requires: ['pc_MCData_SDS'],
  documents: { sdsOverSignalling: true },
  async body({ step, ids, user, sds }) {
    const shortData = { to: 'group', target: ids.groups.A, text: 'Test', disposition: 'delivery' } as const;
    await step('1', user.act('sendShortData', shortData));
    await step.verdict('2', sds.sentByUe('group', 'delivery', { stayConnected: true }));
    await step.verdict('4', sds.notifiedToUe('delivered'));
    await step.verdict('6', user.sees('dispositionNotification', { type: 'delivered' }));
  },
});
