import { defineCase } from '../../define-case';

export const groupShortDataTerminated = defineCase({
  id: '6.1.4.MCData',
  title: 'Group standalone SDS, client terminated',
  basis: 'approved',
  requires: ['pc_MCData_SDS'],
  documents: { sdsOverSignalling: true },
  async body({ step, user, sds }) {
    await step.verdict('1', sds.sentToGroup('Test', 'delivery'));
    await step.verdict('3', sds.deliveryNotifiedByUe());
    await step.verdict('5', user.sees('shortData', { text: 'Test' }));
  },
});
