import type { IncomingCall } from '@mcx/contracts';
import { identitiesOf, quirksOf, resolveConfig } from '@mcx/parameters';
import { buildHeaders, header, headerList } from '@mcx/sip';
import type { CallPriority } from '@mcx/upper-tester';
import { describe, expect, it } from 'vitest';
import { Negotiation } from '../media/negotiation';
import { infoOfCall, priorityAfter, profileOfIncoming } from './call-profile';
import { commencementHeaders, originatingFocus, successHeaders, terminatingFocus } from './headers';
import { Leg } from './leg';

const ids = identitiesOf(resolveConfig().parameters, 'mcptt');
const pcscf = { address: '127.0.0.1', port: 5062 };
const call: IncomingCall = {
  type: 'prearranged',
  priority: 'normal',
  broadcast: false,
  commencement: 'automatic',
  floorControl: true,
};
const ICSI_TAG = '+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"';

describe('the headers of a call', () => {
  it('lead an INVITE through the terminating proxies', () => {
    const media = new Negotiation({ audio: pcscf, control: pcscf }, false, quirksOf('approved'));
    const invite = new Leg(terminatingFocus(ids.callSession, pcscf), media, ids).invite(
      'sip:ue@127.0.0.1',
      [],
    );
    expect(header(invite, 'Via')).toMatch(/^SIP\/2.0\/UDP cf.mcptt-op.gov:6543;branch=z9hG4bK/);
    expect(header(invite, 'Max-Forwards')).toBe('68');
    expect(header(invite, 'Contact')).toBe(
      `<sip:mcptt-session-A@cf.mcptt-op.gov:6543>;+g.3gpp.mcptt;${ICSI_TAG};audio;isfocus`,
    );
    expect(headerList(invite, 'Accept-Contact')).toEqual([
      `*;${ICSI_TAG};require;explicit`,
      '*;+g.3gpp.mcptt;require;explicit',
    ]);
    expect(headerList(invite, 'Record-Route')).toEqual([
      '<sip:127.0.0.1:5062;lr>',
      '<sip:term@scscf1.3gpp.org;lr>',
      '<sip:orig@scscf2.3gpp.org;lr>',
      '<sip:pcscf2.3gpp.org;lr>',
    ]);
  });

  it('put the P-CSCF last in a 200', () => {
    const headers = buildHeaders(successHeaders(originatingFocus(ids.callSession, pcscf)));
    expect(headerList({ headers }, 'Record-Route')).toEqual([
      '<sip:pcscf.other.com;lr>',
      '<sip:scscf.other.com;lr>',
      '<sip:orig@scscf.3gpp.org;lr>',
      '<sip:127.0.0.1:5062;lr>',
    ]);
  });

  it.each<[Partial<IncomingCall>, string[]]>([
    [{}, ['Answer-Mode: Auto']],
    [{ commencement: 'manual' }, ['Answer-Mode: Manual']],
    [{ commencement: 'forced' }, ['Priv-Answer-Mode: Auto;require']],
    [{ type: 'ambient-listening', initiation: 'local' }, ['Priv-Answer-Mode: Auto;require']],
    [
      { type: 'ambient-listening', initiation: 'remote' },
      ['Priv-Answer-Mode: Auto;require', 'Alert-Info: <file:///dev/null>'],
    ],
  ])('for %j say %j', (change, expected) => {
    const headers = buildHeaders(commencementHeaders({ ...call, ...change }));
    expect(headers.map(({ name, value }) => `${name}: ${value}`)).toEqual(expected);
  });
});

describe('the priority of a call', () => {
  it.each<[CallPriority, CallPriority, object]>([
    ['normal', 'normal', {}],
    ['normal', 'emergency', { emergency: true, alert: false }],
    ['emergency', 'normal', { emergency: false, alert: false }],
    ['normal', 'imminentPeril', { imminentPeril: true }],
    ['imminentPeril', 'normal', { imminentPeril: false }],
  ])('goes from %s to %s with %j', (previous, priority, indicators) => {
    const info = infoOfCall(profileOfIncoming({ ...call, priority }, 'group'), previous);
    expect(info).toEqual({ sessionType: 'prearranged', callingGroupId: 'group', ...indicators });
    expect(priorityAfter(previous, indicators)).toBe(priority);
  });

  it('stays when a request does not mention it', () => {
    expect(priorityAfter('emergency', {})).toBe('emergency');
  });
});
