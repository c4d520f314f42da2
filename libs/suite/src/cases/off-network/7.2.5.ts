import { defineOffNetworkCase } from './define';

export const offNetworkManualCallTerminated = defineOffNetworkCase({
  id: '7.2.5.MCPTT',
  title:
    'Off-network private call, manual commencement, cancelled, unanswered, rejected and set up, client terminated',
  ue: { expiring: ['TFP2'] },
  async body({ step, offNetwork: { privateIn, power } }) {
    const ringing = await step.verdict('1', privateIn.ringing());
    await step.verdict('2', privateIn.unanswered(ringing));
    await step('3', power.restarted());
    await step.verdict('4', privateIn.ringing());
    await step.verdict('5', privateIn.released({ established: false }));
    await step.verdict('6', privateIn.ringing());
    await step.verdict('7', privateIn.rejectedByUser());
    await step.verdict('8', privateIn.ringing());
    await step.verdict('9', privateIn.notYetAccepted());
    await step.verdict('10', privateIn.acceptedByUser());
    await step.verdict('11', privateIn.released());
  },
});
