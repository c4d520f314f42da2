import { defineCase } from '../../define-case';

const setup = { type: 'private', floor: 'accepted' } as const;

export const privateCallOriginated = defineCase({
  id: '6.2.1.MCPTT',
  title: 'Private call, automatic commencement, floor control, emergency upgrade, client originated',
  basis: 'approved',
  async body({ step, user, call, floor }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    await step.verdict('5A', user.sees('floorGranted'));
    await step('6', user.act('releasePtt'));
    await step.verdict('7', floor.releaseThenTaken('normal'));
    await step('10', user.act('pressPtt'));
    await step.verdict('11', floor.requestThenDenied('normal'));
    await step('13', user.actSilently('releasePtt'));
    await step('14', floor.idle('normal'));
    await step('15', user.act('pressPtt'));
    await step.verdict('16', floor.requestThenGranted('normal'));
    await step('18', user.act('releasePtt'));
    await step.verdict('18A', floor.releaseThenIdle('normal'));

    await step('19', user.act('upgradeCall', { priority: 'emergency' }));
    await step.verdict('20', call.upgradedByUe('emergency'));
    await step('22A', user.sees('floorGranted'));
    await step('23', user.act('releasePtt'));
    await step.verdict('24', floor.releaseThenTaken('emergency'));
    await step('27', user.act('pressPtt'));
    await step.verdict('28', floor.requestThenGranted('emergency'));
    await step('30', user.act('releasePtt'));
    await step.verdict('31', floor.releaseThenIdle('emergency'));
    await step('33', user.act('downgradeCall'));
    await step.verdict('34', call.downgradedByUe('emergency'));
    await step('34A', floor.idle('normal'));
    await step('36A', user.act('pressPtt'));
    await step.verdict('36B', floor.requestThenGranted('normal'));
    await step('37', user.act('releasePtt'));
    await step.verdict('38', floor.releaseThenIdle('normal'));
    await step.verdict('41', call.releasedByUe());
  },
});
