import { defineCase } from '../../define-case';

export const groupCreationAndRegroup = defineCase({
  id: '5.2.MCPTT',
  title: 'Group creation, group regroup creation and teardown',
  basis: 'derived',
  async body({ step, ids, user, groups, configuration }) {
    const { A, B, T } = ids.groups;
    const members = Object.values(ids.users);
    // TS 24.481 6.3.2.2
    await step('1', user.act('createGroup', { group: B, members }));
    await step.verdict('2', groups.created(B, members));

    // TS 24.481 6.3.14.2, 6.3.13.2
    await step('3', user.act('createTemporaryGroup', { group: T, constituents: [A, B] }));
    const document = await step.verdict('4', groups.temporaryFormed(T, [A, B]));
    await step.verdict('5', configuration.groupChangeNotified());

    // TS 24.481 6.3.15.2, 6.3.13.2
    await step('6', user.act('removeTemporaryGroup', { group: T }));
    await step.verdict('7', groups.temporaryTornDown(T, document));
    await step.verdict('8', configuration.groupChangeNotified());
  },
});
