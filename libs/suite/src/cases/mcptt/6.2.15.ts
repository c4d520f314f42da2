import { defineCase } from '../../define-case';

export const remoteAmbientListeningTerminated = defineCase({
  id: '6.2.15.MCPTT',
  title: 'Remotely initiated ambient listening, client terminated',
  basis: 'approved',
  requires: ['pc_MCX_AmbientListeningCall'],
  async body({ step, user, call, floor }) {
    await step('1', call.terminated({ type: 'ambient-listening', initiation: 'remote' }));
    await step('3', floor.granted('normal', { ackRequested: true }));
    await step('4', user.doesNotSee('callEstablished'));
    await step.verdict('6', call.releasedByNetwork());
    await step('8', user.doesNotSee('callReleased'));
  },
});
