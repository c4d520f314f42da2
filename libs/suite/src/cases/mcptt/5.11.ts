import { defineCase } from '../../define-case';
import { registeredAway } from '../../location-preambles';

const RULES = 'TS 24.379 9.2.1.7.3';

/** The group's permitted area is around `west`. Its mandatory area holds `east` too. */
export const affiliationByGroupRules = defineCase({
  id: '5.11.MCPTT',
  title: 'Rules based affiliation status change, group defined rules',
  basis: 'derived',
  documents: { areaRules: 'group' },
  preamble: registeredAway,
  async body({ step, ids, user, affiliation, location }) {
    const own = { user: ids.users.A, group: ids.groups.A };

    await step('1', user.act('followAffiliation', { user: own.user }));
    await step('2', affiliation.subscribed('A'));
    await step('3', location.forbids({ action: 'affiliate', ...own, mode: 'mandatory' }, RULES));
    await step.verdict('4', location.nothingFollows(RULES));
    await step('5', location.moves('west', { silent: true }));
    await step('6', user.act('affiliate', { ...own, mode: 'mandatory' }));
    await step.verdict('7', affiliation.published('A', true, RULES));
    await step('8', location.moves('east', { silent: true }));
    await step.verdict('9', location.nothingFollows(RULES));
    await step('10', location.moves('away'));
    await step.verdict('11', affiliation.published('A', false, RULES));
    await step.verdict('12', user.sees('affiliation', { ...own, affiliated: false }));
  },
});
