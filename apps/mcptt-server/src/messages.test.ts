import { readMcpttInfo } from '@mcx/bodies';
import { identitiesOf, resolveConfig } from '@mcx/parameters';
import { header, headerList, parseVia } from '@mcx/sip';
import { describe, expect, it } from 'vitest';
import { draftMessage } from './messages';

const { parameters } = resolveConfig();
const ids = identitiesOf(parameters, 'mcptt');
const ICSI = 'urn:urn-7:3gpp-service.ims.icsi.mcptt';
const toUserA = { requestUri: ids.users.A };
const inGroup = { ...toUserA, callingUserId: ids.users.B, callingGroupId: ids.groups.A };

function summary(message: Parameters<typeof draftMessage>[0]) {
  const { request, parts } = draftMessage(message, ids, parameters);
  const [info, ...others] = parts.flatMap((part) => ('xml' in part ? part.xml : []));
  return {
    acceptContacts: headerList(request, 'Accept-Contact').length,
    identity: header(request, 'P-Asserted-Identity'),
    service: header(request, 'P-Asserted-Service'),
    info: readMcpttInfo(info!),
    others: others.map((root) => root.children[0]?.name),
  };
}

describe('a MESSAGE from the network', () => {
  it('comes through the S-CSCF to the public identity', () => {
    const { request } = draftMessage({ type: 'affiliationCommand' }, ids, parameters);
    expect(headerList(request, 'Via').map((via) => parseVia(via).host)).toEqual([
      'scscf.3gpp.org',
      'mcptt-op.gov',
    ]);
    expect([request.uri, header(request, 'CSeq'), header(request, 'Max-Forwards')]).toEqual([
      ids.publicId,
      '4711 MESSAGE',
      '67',
    ]);
  });

  it('configures location reporting', () => {
    expect(summary({ type: 'locationConfiguration' })).toEqual({
      acceptContacts: 1,
      identity: '<sip:participating-mcptt-function-A@mcptt-op.gov>',
      service: ICSI,
      info: toUserA,
      others: ['Configuration'],
    });
  });

  it('asks for an affiliation', () => {
    expect(summary({ type: 'affiliationCommand' })).toEqual({
      acceptContacts: 1,
      service: ICSI,
      info: toUserA,
      others: ['affiliate'],
    });
  });

  it('raises and cancels an alert', () => {
    expect(summary({ type: 'emergencyAlert', active: true })).toEqual({
      acceptContacts: 2,
      info: { ...inGroup, alert: true, organisation: 'mcptt-op.gov' },
      others: ['Report'],
    });
    expect(summary({ type: 'emergencyAlert', active: false })).toEqual({
      acceptContacts: 2,
      info: { ...inGroup, alert: false },
      others: [],
    });
  });

  it('asks for a remotely initiated group call', () => {
    expect(summary({ type: 'remoteGroupCallRequest', notifyUser: false })).toEqual({
      acceptContacts: 2,
      identity: '<sip:user-b@ims.example.org>',
      service: ICSI,
      info: { ...inGroup, requestType: 'remotely-initiated-group-call-request', notifyRemoteUser: false },
      others: [],
    });
  });
});
