import { defineCase } from '../../define-case';

export const privateCallTerminated = defineCase({
  id: '6.2.2.MCPTT',
  title: 'Private call, automatic commencement, floor control, emergency upgrade, client terminated',
  basis: 'approved',
  async body({ step, pics, user, call, floor }) {
    await step.verdict('1', call.terminated({ type: 'private' }));
    await step('4', floor.taken('normal'));
    await step('5', user.act('pressPtt'));
    await step.verdict('6', floor.requestThenDenied('normal'));
    await step('8', floor.idle('normal'));
    await step('9', user.act('pressPtt'));
    await step.verdict('10', floor.requestThenGranted('normal'));
    await step('12', user.act('releasePtt'));
    await step.verdict('13', floor.releaseThenIdle('normal'));

    await step.verdict('16', call.changedByNetwork('emergency'));
    if (pics.pc_MCX_DisplayInfoEmergencyCall) {
      await step.verdict('18a1', user.sees('callPriorityChanged', { priority: 'emergency' }));
    }
    await step('19', floor.taken('emergency'));
    await step('21', floor.idle('emergency'));
    await step('22', user.act('pressPtt'));
    await step.verdict('23', floor.requestThenGranted('emergency'));
    await step('25', floor.revoked('emergency'));
    await step.verdict('27', floor.releaseThenTaken('emergency'));
    await step.verdict('parallel', user.sees('floorRevoked'));
    await step('31', floor.idle('emergency'));
    await step('32', user.act('pressPtt'));
    await step.verdict('33', floor.requestThenGranted('emergency'));

    // The UE keeps the floor across the downgrade.
    await step.verdict('35', call.changedByNetwork('normal'));
    if (pics.pc_MCX_DisplayInfoEmergencyCall) {
      await step.verdict('37a1', user.sees('callPriorityChanged', { priority: 'normal' }));
    }
    await step('39A', user.act('releasePtt'));
    await step('39B', floor.releaseThenIdle('normal'));
    await step('39C', user.act('pressPtt'));
    await step('40', floor.requestThenDenied('normal'));
    await step.verdict('41', call.releasedByNetwork());
  },
});
