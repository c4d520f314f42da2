import { defineCase } from '../../define-case';

const setup = { type: 'ambient-listening', initiation: 'remote', floor: 'accepted' } as const;

export const remoteAmbientListeningOriginated = defineCase({
  id: '6.2.14.MCPTT',
  title: 'Remotely initiated ambient listening, client originated',
  basis: 'approved',
  requires: ['pc_MCX_AmbientListeningCall'],
  async body({ step, user, call, floor }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    await step('4', floor.taken('normal', { mayRequest: false }));
    await step.verdict('5', user.sees('callEstablished'));
    await step('6', user.actSilently('pressPtt'));
    await step('6A', floor.notRequested());
    await step.verdict('8', call.releasedByUe());

    await step('11', user.calls(setup));
    await step.verdict('12', call.originated(setup));
    await step('14', floor.taken('normal', { mayRequest: false }));
    await step.verdict('16', call.releasedByNetwork('administrator-action'));
  },
});
