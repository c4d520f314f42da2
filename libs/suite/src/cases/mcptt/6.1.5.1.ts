import { defineCase } from '../../define-case';

/** The table gives its checks a test purpose but leaves the pass to the procedures; here each records one. */
export const remoteGroupCallOriginated = defineCase({
  id: '6.1.5.1.MCPTT',
  title: 'Remotely initiated group call, client originated',
  basis: 'specified',
  async body({ step, ids, user, affiliation, message }) {
    const request = { user: ids.users.B, group: ids.groups.A, verifyAffiliation: true, notifyUser: false };
    await step('1', user.act('requestRemoteGroupCall', request));
    await step.verdict('2', affiliation.subscribed('B', 'affiliated'));
    await step.verdict('3', message.remoteGroupCallRequested({ notifyUser: false }));
  },
});
