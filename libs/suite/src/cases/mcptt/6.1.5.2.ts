import { defineCase } from '../../define-case';

/** The table gives its checks a test purpose but leaves the pass to the procedures; here each records one. */
export const remoteGroupCallTerminated = defineCase({
  id: '6.1.5.2.MCPTT',
  title: 'Remotely initiated group call, client terminated',
  basis: 'specified',
  async body({ step, user, call, message }) {
    await step.verdict(
      '1-3',
      message.toUe({ type: 'remoteGroupCallRequest', notifyUser: true }, { stayConnected: true }),
    );
    await step.verdict('4', call.originated({ type: 'prearranged', floor: 'granted' }));
    await step.verdict('6-7', message.remoteGroupCallReported());
    await step.verdict('7A', user.sees('floorGranted'));
    await step.verdict('8', call.releasedByNetwork());
  },
});
