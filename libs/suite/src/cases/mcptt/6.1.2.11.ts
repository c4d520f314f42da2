import { defineCase } from '../../define-case';

const setup = { type: 'chat', floor: 'accepted' } as const;

export const chatCallUpgradedByClient = defineCase({
  id: '6.1.2.11.MCPTT',
  title: 'Chat group call, upgraded and downgraded by the client',
  basis: 'approved',
  async body({ step, user, call, floor }) {
    await step('1', user.calls(setup));
    await step('2', call.originated(setup));
    await step.verdict('7', user.sees('floorGranted'));
    await step('7A', user.act('releasePtt'));
    await step('7B', floor.releaseThenIdle('normal'));

    await step('8', user.act('upgradeCall', { priority: 'emergency' }));
    await step.verdict('9', call.upgradedByUe('emergency'));
    await step.verdict('14', user.sees('floorGranted'));
    await step('15', user.act('releasePtt'));
    await step.verdict('16', floor.releaseThenIdle('emergency'));
    await step('19', user.act('downgradeCall'));
    await step.verdict('20', call.downgradedByUe('emergency'));
    await step('20A', floor.idle('normal'));
    await step('24A', user.act('pressPtt'));
    await step.verdict('24B', floor.requestThenGranted('normal'));
    await step('26', user.act('releasePtt'));
    await step('27', floor.releaseThenIdle('normal'));

    await step('30', user.act('upgradeCall', { priority: 'imminentPeril' }));
    await step.verdict('31', call.upgradedByUe('imminentPeril'));
    await step.verdict('36', user.sees('floorGranted'));
    await step('37', user.act('releasePtt'));
    await step.verdict('38', floor.releaseThenIdle('imminentPeril'));
    await step('41', user.act('downgradeCall'));
    await step.verdict('42', call.downgradedByUe('imminentPeril'));
    await step('42A', floor.idle('normal'));
    await step('46A', user.act('pressPtt'));
    await step.verdict('46B', floor.requestThenGranted('normal'));
    await step('48', user.act('releasePtt'));
    await step('49', floor.releaseThenIdle('normal'));
    await step.verdict('53', call.releasedByUe());
  },
});
