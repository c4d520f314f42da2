import { defineCase } from '../../define-case';

const setup = { type: 'prearranged' } as const;

export const groupCallTerminated = defineCase({
  id: '6.1.1.2.MCPTT',
  title: 'Pre-arranged group call, automatic commencement, floor control, client terminated',
  basis: 'approved',
  async body({ step, pics, user, call, floor }) {
    await step.verdict('1', call.terminated(setup));
    await step('10', user.act('pressPtt'));
    await step.verdict('11', floor.requestThenGranted('normal'));
    await step('15', floor.preemptionDecided());
    await step('16', floor.revoked('normal'));
    await step.verdict('17', floor.releaseThenTaken('normal'));
    await step.verdict('parallel', user.sees('floorRevoked'));
    await step('19', user.act('pressPtt'));
    await step.verdict('20', floor.requestThenDenied('normal', 'otherReason'));
    if (pics.pc_MCPTT_FloorRequestQueueing) {
      await step('23a1', user.act('pressPtt'));
      await step.verdict('23a2', floor.requestThenQueued('normal'));
      await step.verdict('23a3', user.sees('floorQueued'));
      await step('23a4', user.act('requestQueuePosition'));
      await step.verdict('23a5', floor.queuePosition('normal'));
      // The approved suite asks about a grant here, although none was sent.
      await step.verdict('23a6', user.sees('queuePosition'));
      await step('23a7', user.act('releasePtt'));
      await step.verdict('23a8', floor.releaseThenTaken('normal'));
      await step('23a9', user.act('pressPtt'));
      await step.verdict('23a10', floor.requestThenQueued('normal'));
      await step.verdict('23a11', user.sees('floorQueued'));
      await step('23a12', floor.granted('normal'));
      await step.verdict('23a13', user.sees('floorGranted'));
    } else {
      await step('23b1', user.act('pressPtt'));
      await step.verdict('23b2', floor.requestThenGranted('normal'));
    }
    await step('39', user.act('releasePtt'));
    await step.verdict('40', floor.releaseThenIdle('normal'));
    await step.verdict('44', call.releasedByUe());

    await step.verdict('46', call.terminated(setup));
    await step('52', floor.taken('normal'));
    await step.verdict('53', call.changedByNetwork('emergency'));
    await step('54B', floor.taken('emergency'));
    await step('55', floor.idle('emergency'));
    await step('56', user.act('pressPtt'));
    await step.verdict('57', floor.requestThenGranted('emergency'));
    await step('61', user.act('releasePtt'));
    await step.verdict('62', floor.releaseThenIdle('emergency'));
    await step.verdict('65', call.changedByNetwork('normal'));
    await step('67', floor.taken('normal'));
    await step('68', floor.idle('normal'));
    await step('69', user.act('pressPtt'));
    await step.verdict('70', floor.requestThenGranted('normal'));
    await step('74', user.act('releasePtt'));
    await step.verdict('75', floor.releaseThenIdle('normal'));

    await step.verdict('78', call.changedByNetwork('imminentPeril'));
    await step('80', floor.idle('imminentPeril'));
    await step('81', user.act('pressPtt'));
    await step.verdict('82', floor.requestThenGranted('imminentPeril'));
    await step('86', user.act('releasePtt'));
    await step.verdict('87', floor.releaseThenIdle('imminentPeril'));
    await step.verdict('90', call.changedByNetwork('normal'));
    await step('92', floor.taken('normal'));
    await step('93', floor.idle('normal'));
    await step('94', user.act('pressPtt'));
    await step.verdict('95', floor.requestThenGranted('normal'));
    await step('99', user.act('releasePtt'));
    await step.verdict('100', floor.releaseThenIdle('normal'));
    await step.verdict('103', call.releasedByNetwork());
  },
});
