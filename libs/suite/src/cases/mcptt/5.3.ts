import { defineCase } from '../../define-case';

export const groupAffiliation = defineCase({
  id: '5.3.MCPTT',
  title: 'Group affiliation',
  basis: 'approved',
  async body({ step, ids, user, affiliation, message }) {
    const own = { user: ids.users.A, group: ids.groups.A };
    const other = { user: ids.users.B, group: ids.groups.A };

    await step('1', user.act('followAffiliation', { user: own.user }));
    await step.verdict('2', affiliation.subscribed('A', 'affiliated'));
    await step.verdict('4B', user.sees('affiliation', { ...own, affiliated: true }));
    await step('4C', user.act('deaffiliate', own));
    await step.verdict('4D', affiliation.published('A', false));
    await step.verdict('4J', user.sees('affiliation', { ...own, affiliated: false }));
    await step('5', user.act('affiliate', { ...own, mode: 'mandatory' }));
    await step.verdict('6', affiliation.published('A', true));
    await step.verdict('10', user.sees('affiliation', { ...own, affiliated: true }));

    await step('11', user.act('followAffiliation', { user: other.user }));
    await step.verdict('12', affiliation.subscribed('B'));
    await step('14', user.act('affiliate', { ...other, mode: 'mandatory' }));
    await step.verdict('15', affiliation.published('B', true));
    await step.verdict('19', user.sees('affiliation', { ...other, affiliated: true }));
    await step('20', user.act('deaffiliate', other));
    await step.verdict('21', affiliation.published('B', false));
    await step.verdict('24', user.sees('affiliation', { ...other, affiliated: false }));
    await step('25', user.act('affiliate', { ...other, mode: 'negotiated' }));
    await step.verdict('26', affiliation.negotiated());
    await step('28-29A', affiliation.acceptedByUserB());
    await step.verdict('30', user.sees('affiliation', { ...other, affiliated: true }));
    await step('31', user.act('unfollowAffiliation', { user: other.user }));
    await step.verdict('32', affiliation.unsubscribed('B'));

    await step('34', user.act('deaffiliate', own));
    await step.verdict('35', affiliation.published('A', false));
    await step.verdict('38', user.sees('affiliation', { ...own, affiliated: false }));
    await step.verdict('39', message.toUe({ type: 'affiliationCommand' }, { stayConnected: true }));
    await step.verdict('41', user.sees('affiliationRequest', { group: own.group }));
    await step('42', user.act('acceptAffiliation'));
    await step.verdict('43', affiliation.published('A', true));
    await step.verdict('47', user.sees('affiliation', { ...own, affiliated: true }));
  },
});
