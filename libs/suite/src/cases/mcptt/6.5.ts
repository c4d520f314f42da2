import { defineCase } from '../../define-case';

const setup = { type: 'prearranged', floor: 'granted', temporaryGroup: true } as const;

export const preconfiguredRegroup = defineCase({
  id: '6.5.MCPTT',
  title: 'Group and user regroup using a preconfigured group',
  basis: 'derived',
  async body({ step, ids, user, call, regroup }) {
    const preconfiguredGroup = ids.groups.A;
    // TS 24.379 16.2.1.1, 16.2.1.2
    const groups = [ids.groups.A, ids.groups.B];
    await step('1', user.act('regroup', { preconfiguredGroup, of: 'groups', members: groups }));
    const ofGroups = await step.verdict('2', regroup.createdByUe('groups', groups));
    await step('3', user.act('removeRegroup', { regroup: ofGroups }));
    await step.verdict('4', regroup.removedByUe(ofGroups));

    // TS 24.379 16.3.1.1, 16.3.1.2
    const users = Object.values(ids.users);
    await step('5', user.act('regroup', { preconfiguredGroup, of: 'users', members: users }));
    const ofUsers = await step.verdict('6', regroup.createdByUe('users', users));
    await step('7', user.act('removeRegroup', { regroup: ofUsers }));
    await step.verdict('8', regroup.removedByUe(ofUsers));

    // TS 24.379 16.2.1.3, 10.1.1.2.1.1, 6.2.4.1, 16.2.1.4
    await step.verdict('9', regroup.createdByNetwork());
    await step('10', user.calls(setup));
    await step.verdict('11', call.originated(setup));
    await step('12', call.releasedByUe());
    await step.verdict('13', regroup.removedByNetwork());
  },
});
