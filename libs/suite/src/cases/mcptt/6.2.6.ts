import { defineCase } from '../../define-case';

const setup = { type: 'private', priority: 'emergency', commencement: 'forced', floor: 'none' } as const;

export const emergencyPrivateCallTerminated = defineCase({
  id: '6.2.6.MCPTT',
  title: 'Emergency private call, forced automatic commencement, client terminated',
  basis: 'approved',
  documents: { noAutomaticCommencement: true },
  async body({ step, pics, user, call }) {
    await step.verdict('1', call.terminated(setup));
    if (pics.pc_MCX_DisplayInfoEmergencyCall) {
      await step.verdict('3a1', user.sees('callEstablished'));
    }
    await step.verdict('6', call.releasedByNetwork());
  },
});
