import { defineCase } from '../../define-case';
import { registeredAway } from '../../location-preambles';

const NOTIFICATION = 'TS 24.379 12.1.1.4';

export const groupGeographicArea = defineCase({
  id: '6.6.3.MCPTT',
  title: 'Emergency alert: group geographic area',
  basis: 'derived',
  documents: { areaRules: 'none' },
  preamble: registeredAway,
  async body({ step, ids, user, affiliation, location }) {
    await step('1', user.act('followAffiliation', { user: ids.users.A }));
    await step('2', affiliation.subscribed('A'));
    await step('3', location.configured({ withCell: false }));

    await step('4', location.moves('west', { silent: true }));
    await step('5', location.requested('1'));
    await step.verdict('6', location.areaNotified('groupArea', true));
    await step.verdict('7', affiliation.published('A', true, NOTIFICATION));

    await step('8', location.moves('away', { silent: true }));
    await step('9', location.requested('2'));
    await step.verdict('10', location.areaNotified('groupArea', false));
    await step.verdict('11', affiliation.published('A', false, NOTIFICATION));
  },
});
