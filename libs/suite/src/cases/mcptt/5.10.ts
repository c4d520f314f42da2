import { defineCase } from '../../define-case';
import { registeredAway } from '../../location-preambles';

const RULES = 'TS 24.379 9.2.1.7.2';
const USER_PROFILE = 'TS 24.484 8.3.2.7';

/** The user is affiliated on entering `west` or leaving `east`, and de-affiliated the other way round. */
export const affiliationByProfileRules = defineCase({
  id: '5.10.MCPTT',
  title: 'Rules based affiliation status change',
  basis: 'derived',
  documents: { areaRules: 'affiliation' },
  preamble: registeredAway,
  async body({ step, ids, user, affiliation, location }) {
    const own = { user: ids.users.A, group: ids.groups.A };

    await step('1', user.act('followAffiliation', { user: own.user }));
    await step('2', affiliation.subscribed('A'));
    await step('3', location.moves('west'));
    await step.verdict('4', affiliation.published('A', true, RULES));
    await step.verdict('5', user.sees('affiliation', { ...own, affiliated: true }));
    await step('6', location.forbids({ action: 'deaffiliate', ...own }, USER_PROFILE));
    await step.verdict('7', location.nothingFollows(USER_PROFILE));
    await step('8', location.moves('away'));
    await step.verdict('9', affiliation.published('A', false, RULES));

    await step('10', user.act('affiliate', { ...own, mode: 'mandatory' }));
    await step('11', affiliation.published('A', true, 'TS 24.379 9.2.1.2'));
    await step('12', location.moves('east'));
    await step.verdict('13', affiliation.published('A', false, RULES));
    await step('14', location.moves('away'));
    await step.verdict('15', affiliation.published('A', true, RULES));
  },
});
