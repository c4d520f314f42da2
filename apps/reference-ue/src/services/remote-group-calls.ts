// Remotely initiated group calls (TS 24.379 10.1.5.2).
import type { McpttInfo } from '@mcx/bodies';
import type { ActionDetails } from '@mcx/upper-tester';
import type { Calls } from '../calls/calls';
import type { Client } from '../client';
import { fail, isFailure } from '../runtime/failure';
import type { Affiliations } from './affiliations';
import { infoPart, resourceListsPart } from './parts';
import { sendMessage } from './server-requests';

export const REMOTE_CALL_REQUEST = 'remotely-initiated-group-call-request';

export function requestRemoteCall(
  client: Client,
  affiliations: Affiliations,
  { user, group, verifyAffiliation, notifyUser }: ActionDetails['requestRemoteGroupCall'],
): void {
  client.documents.requirePermission('request-remote-init-group-call');
  client.lifetime.run(async () => {
    if (verifyAffiliation && !(await affiliations.of(user).ensure(group))) fail(`${user} is not affiliated`);
    const info = { requestUri: group, requestType: REMOTE_CALL_REQUEST, notifyRemoteUser: notifyUser };
    sendMessage(client, [infoPart('mcptt', info), resourceListsPart([user])]);
  });
}

/** Makes the call and tells the requesting user how it went. */
export async function obeyRemoteCall(client: Client, calls: Calls, request: McpttInfo): Promise<void> {
  const group = request.callingGroupId ?? fail('the remote request names no group');
  const requester = request.callingUserId ?? fail('the remote request names no user');
  const success = await calls
    .start({
      type: 'prearranged',
      peer: group,
      priority: 'normal',
      commencement: 'automatic',
      implicitFloor: true,
    })
    .then(
      ({ established }) => established,
      (error: unknown) => (isFailure(error) ? false : Promise.reject(error)),
    );
  const info = {
    requestUri: group,
    responseType: 'remotely-initiated-group-call-response',
    remotelyInitiatedCallOutcome: success ? 'success' : 'fail',
  };
  client.lifetime.runAfterDrain(() =>
    sendMessage(client, [infoPart('mcptt', info), resourceListsPart([requester])]),
  );
}
