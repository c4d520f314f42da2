import { defineCase } from '../../define-case';
import { registeredAway } from '../../location-preambles';

const CRITERIA = 'TS 24.379 9A.2.1.4';
const STATUS_CHANGE = 'TS 24.379 9A.2.1.2';

/** The alias is activated on entering `east` or leaving `west`, and deactivated the other way round. */
export const aliasByLocation = defineCase({
  id: '5.9.MCPTT',
  title: 'Functional alias: location based status change',
  basis: 'derived',
  documents: { areaRules: 'alias' },
  preamble: registeredAway,
  async body({ step, ids, user, alias, location }) {
    const own = { alias: ids.functionalAlias };

    await step('1', alias.followed());
    await step('2', location.moves('east'));
    await step.verdict('3', alias.published(true, CRITERIA));
    await step('4', location.forbids({ action: 'deactivateAlias', ...own }, STATUS_CHANGE));
    await step.verdict('5', location.nothingFollows(STATUS_CHANGE));
    await step('6', location.moves('away'));
    await step.verdict('7', alias.published(false, CRITERIA));

    await step('8', user.act('activateAlias', own));
    await step('9', alias.published(true, STATUS_CHANGE));
    await step('10', location.moves('west'));
    await step.verdict('11', alias.published(false, CRITERIA));
    await step('12', location.moves('away'));
    await step.verdict('13', alias.published(true, CRITERIA));
  },
});
