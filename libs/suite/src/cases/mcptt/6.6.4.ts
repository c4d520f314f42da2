import { defineCase } from '../../define-case';
import { registeredAway } from '../../location-preambles';

const NOTIFICATION = 'TS 24.379 12.1.1.6';

export const emergencyAlertArea = defineCase({
  id: '6.6.4.MCPTT',
  title: 'Emergency alert: emergency alert area',
  basis: 'derived',
  documents: { areaRules: 'none' },
  preamble: registeredAway,
  async body({ step, location }) {
    await step('1', location.configured({ withCell: false }));
    await step('2', location.moves('west', { silent: true }));
    await step('3', location.requested('1'));
    await step.verdict('4', location.alertAreaRaisesAlert());

    // The emergency state outlasts the area: the alert is neither cancelled nor raised again.
    await step('5', location.moves('away', { silent: true }));
    await step('6', location.requested('2'));
    await step.verdict('7', location.areaNotified('alertArea', false));
    await step.verdict('8', location.nothingFollows(NOTIFICATION));
    await step('9', location.moves('west', { silent: true }));
    await step('10', location.requested('3'));
    await step.verdict('11', location.areaNotified('alertArea', true));
    await step.verdict('12', location.nothingFollows(NOTIFICATION));
  },
});
