import { defineCase } from '../../define-case';

export const localAmbientListeningTerminated = defineCase({
  id: '6.2.17.MCPTT',
  title: 'Locally initiated ambient listening, client terminated',
  basis: 'approved',
  requires: ['pc_MCX_AmbientListeningCall'],
  async body({ step, user, call, floor }) {
    await step('1', call.terminated({ type: 'ambient-listening', initiation: 'local' }));
    await step('3', floor.taken('normal', { mayRequest: false }));
    await step.verdict('3A', user.sees('callEstablished'));
    await step('4', user.actSilently('pressPtt'));
    await step('4A', floor.notRequested());
    await step.verdict('5', call.releasedByNetwork());
  },
});
