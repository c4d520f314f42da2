import { defineCase } from '../../define-case';

const setup = { type: 'prearranged', floor: 'granted' } as const;

export const groupCallOriginated = defineCase({
  id: '6.1.1.1.MCPTT',
  title: 'Pre-arranged group call, automatic commencement, floor control, client originated',
  basis: 'approved',
  async body({ step, pics, user, call, floor }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    await step.verdict('7', user.sees('floorGranted'));
    await step('8', user.act('releasePtt'));
    await step.verdict('9', floor.releaseThenIdle('normal'));
    await step('12', user.act('pressPtt'));
    await step.verdict('13', floor.requestThenGranted('normal'));
    await step('17', floor.preemptionDecided());
    await step('18', floor.revoked('normal'));
    await step.verdict('19', floor.releaseThenTaken('normal'));
    await step.verdict('parallel', user.sees('floorRevoked'));
    await step('21', user.act('pressPtt'));
    await step.verdict('22', floor.requestThenDenied('normal', 'otherReason'));
    if (pics.pc_MCPTT_FloorRequestQueueing) {
      await step('25a1', user.act('pressPtt'));
      await step.verdict('25a2', floor.requestThenQueued('normal'));
      await step.verdict('25a3', user.sees('floorQueued'));
      await step('25a4', user.act('requestQueuePosition'));
      await step.verdict('25a5', floor.queuePosition('normal'));
      await step.verdict('25a6', user.sees('queuePosition'));
      await step('25a7', user.act('releasePtt'));
      await step.verdict('25a8', floor.releaseThenTaken('normal'));
      await step('25a9', user.act('pressPtt'));
      await step.verdict('25a10', floor.requestThenQueued('normal'));
      await step.verdict('25a11', user.sees('floorQueued'));
      await step('25a12', floor.granted('normal'));
      await step.verdict('25a13', user.sees('floorGranted'));
    } else {
      await step('25b1', user.act('pressPtt'));
      await step.verdict('25b2', floor.requestThenGranted('normal'));
    }
    await step('41', user.act('releasePtt'));
    await step.verdict('42', floor.releaseThenIdle('normal'));
    await step.verdict('45', call.releasedByNetwork());

    await step('47', user.calls(setup));
    await step.verdict('48', call.originated(setup));
    await step.verdict('53', user.sees('floorGranted'));
    await step('54', user.act('releasePtt'));
    await step.verdict('55', floor.releaseThenIdle('normal'));

    await step('59', user.act('upgradeCall', { priority: 'emergency' }));
    await step.verdict('60', call.upgradedByUe('emergency'));
    await step.verdict('61D', user.sees('floorGranted'));
    await step('62', user.act('releasePtt'));
    await step.verdict('63', floor.releaseThenIdle('emergency'));
    await step('66', user.act('pressPtt'));
    await step.verdict('67', floor.requestThenGranted('emergency'));
    await step('71', user.act('releasePtt'));
    await step.verdict('72', floor.releaseThenIdle('emergency'));
    await step('75', user.act('downgradeCall'));
    await step.verdict('76', call.downgradedByUe('emergency'));
    await step('77', user.act('pressPtt'));
    await step.verdict('77A', floor.requestThenGranted('normal'));
    await step('78', user.act('releasePtt'));
    await step.verdict('79', floor.releaseThenIdle('normal'));

    await step('82', user.act('upgradeCall', { priority: 'imminentPeril' }));
    await step.verdict('83', call.upgradedByUe('imminentPeril'));
    await step.verdict('84D', user.sees('floorGranted'));
    await step('85', user.act('releasePtt'));
    await step.verdict('86', floor.releaseThenIdle('imminentPeril'));
    await step('89', user.act('pressPtt'));
    await step.verdict('90', floor.requestThenGranted('imminentPeril'));
    await step('94', user.act('releasePtt'));
    await step.verdict('95', floor.releaseThenIdle('imminentPeril'));
    await step('98', user.act('downgradeCall'));
    await step.verdict('99', call.downgradedByUe('imminentPeril'));
    await step('100', user.act('pressPtt'));
    await step.verdict('100A', floor.requestThenGranted('normal'));
    await step('101', user.act('releasePtt'));
    await step.verdict('102', floor.releaseThenIdle('normal'));
    await step.verdict('106', call.releasedByUe());
  },
});
