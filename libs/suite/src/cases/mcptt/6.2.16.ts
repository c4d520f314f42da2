import { defineCase } from '../../define-case';

const setup = { type: 'ambient-listening', initiation: 'local', floor: 'granted' } as const;

export const localAmbientListeningOriginated = defineCase({
  id: '6.2.16.MCPTT',
  title: 'Locally initiated ambient listening, client originated',
  basis: 'approved',
  requires: ['pc_MCX_AmbientListeningCall'],
  async body({ step, user, call }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    await step('7', user.doesNotSee('callEstablished'));
    await step.verdict('10', call.releasedByUe());

    await step('13', user.calls(setup));
    await step.verdict('14', call.originated(setup));
    await step.verdict('19', call.releasedByNetwork('administrator-action'));
  },
});
