import { defineCase } from '../../define-case';
import { registeredAwayInFirstCell } from '../../location-preambles';

/** A request is answered at once, however long this is. */
const minimumIntervalSeconds = 3600;

export const requestedLocationReport = defineCase({
  id: '6.3.2.MCPTT',
  title: 'Location: on-demand request',
  basis: 'derived',
  preamble: registeredAwayInFirstCell,
  documents: { areaRules: 'none' },
  async body({ step, location }) {
    await step('1', location.configured({ minimumIntervalSeconds }));
    await step.verdict('2', location.requested('1'));
    await step('3', location.moves('west', { silent: true }));
    await step('4', location.changesCell(2, { silent: true }));
    await step.verdict('5', location.nothingFollows('TS 24.379 13.3.1'));
    await step.verdict('6', location.requested('2'));
    await step('7', location.configured({ minimumIntervalSeconds, withCell: false }));
    await step.verdict('8', location.requested('3'));
  },
});
