import { defineCase } from '../../define-case';
import { registeredAwayInFirstCell } from '../../location-preambles';
import { areaTriggers, ecgiOfCell } from '../../procedures/location';

const movement = { ...areaTriggers, distance: { triggerId: 'distance', metres: 500 } };

const cellChanges = {
  anyCell: { triggerId: 'any-cell' },
  enterCells: [{ triggerId: 'enter-cell', ecgi: ecgiOfCell(2) }],
  exitCells: [{ triggerId: 'exit-cell', ecgi: ecgiOfCell(2) }],
  anyTrackingArea: { triggerId: 'any-tracking-area' },
};

export const triggeredLocationReport = defineCase({
  id: '6.3.1.MCPTT',
  title: 'Location: event triggered report',
  basis: 'derived',
  preamble: registeredAwayInFirstCell,
  documents: { areaRules: 'none' },
  async body({ step, location }) {
    await step.verdict('1', location.configured({ triggers: movement }));
    await step('2', location.moves('west'));
    await step.verdict('3', location.reported('enter-area', 'distance'));
    await step('4', location.moves('east'));
    await step.verdict('5', location.reported('exit-area'));

    if (location.hasEcgi) {
      await step('6', location.configured({ triggers: cellChanges }));
      await step('7', location.changesCell(2));
      await step.verdict('8', location.reported('any-cell', 'enter-cell'));
      await step('9', location.changesCell(3));
      await step.verdict('10', location.reported('any-cell', 'exit-cell', 'any-tracking-area'));
    }

    await step('11', location.configured({ triggers: { periodic: { triggerId: 'period', seconds: 3 } } }));
    await step.verdict('12', location.reported('period'));

    await step('13', location.configured({ triggers: movement, minimumIntervalSeconds: 3600 }));
    await step('14', location.moves('away', { silent: true }));
    await step.verdict('15', location.nothingFollows('TS 24.379 13.3.4.1'));
  },
});
