import { defineCase } from '../../define-case';

export const preEstablishedSession = defineCase({
  id: '5.4.MCPTT',
  title: 'Pre-established session: creation, modification, release',
  basis: 'approved',
  async body({ step, pics, user, link, session }) {
    await step.verdict('2', session.established());
    if (pics.pc_MCX_UserInitiatedPreestablishedSessionModification) {
      await step('4a1', user.act('modifySession'));
      const byReinvite = await step('4a2', session.connectedToModify());
      await step.verdict(byReinvite ? '5b1' : '5a1', session.modifiedByUe());
    } else {
      await step('6Aa1', link.paged());
    }
    await step.verdict('8', session.modifiedByNetwork('UPDATE', 2));
    await step.verdict('9', session.modifiedByNetwork('INVITE', 3));
    await step.verdict('11', session.releasedByUe());
    await step.verdict('15', session.established());
    await step.verdict('17', session.releasedByNetwork());
  },
});
