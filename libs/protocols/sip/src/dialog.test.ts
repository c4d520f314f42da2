import { describe, expect, it } from 'vitest';
import * as sip from '.';

const recordRoute = ['Record-Route', '<sip:near-b;lr>, <sip:near-a;lr>'] as const;
const invite: sip.SipRequest = {
  kind: 'request',
  method: 'INVITE',
  uri: 'sip:b@x',
  body: Buffer.alloc(0),
  headers: sip.buildHeaders([
    ['Via', 'SIP/2.0/UDP a;branch=z9hG4bK1'],
    ['From', '"A" <sip:a@x>;tag=a'],
    ['To', 'sip:b@x'],
    ['Call-ID', 'c'],
    ['CSeq', '7 INVITE'],
    ['Contact', '<sip:a@host-a>;audio'],
    recordRoute,
  ]),
};
const ok = sip.responseTo(invite, 200, {
  toTag: 'b',
  headers: sip.buildHeaders([['m', 'sip:b@host-b'], recordRoute]),
});
const caller = sip.uacDialog(invite, ok);
const callee = sip.uasDialog(invite, ok);
const options = { via: 'SIP/2.0/UDP h;branch=z9hG4bK2' };

describe('dialogs', () => {
  it("builds the caller's next request along the reversed route", () => {
    const { dialog, request } = sip.nextRequest(caller, 'BYE', options);
    expect(sip.serializeSip(request).toString().split('\r\n')).toEqual([
      'BYE sip:b@host-b SIP/2.0',
      `Via: ${options.via}`,
      'Max-Forwards: 70',
      'Route: <sip:near-a;lr>',
      'Route: <sip:near-b;lr>',
      'From: <sip:a@x>;tag=a',
      'To: <sip:b@x>;tag=b',
      'Call-ID: c',
      'CSeq: 8 BYE',
      'Content-Length: 0',
      '',
      '',
    ]);
    expect([caller.localSequence, dialog.localSequence]).toEqual([7, 8]);
  });

  it("gives the callee the route in order and the caller's number", () => {
    expect(callee).toEqual({
      callId: 'c',
      localTag: 'b',
      remoteTag: 'a',
      localUri: 'sip:b@x',
      remoteUri: 'sip:a@x',
      remoteTarget: 'sip:a@host-a',
      routeSet: ['<sip:near-b;lr>', '<sip:near-a;lr>'],
    });
  });

  it("acknowledges with the INVITE's number", () => {
    const { dialog } = sip.nextRequest(caller, 'PRACK', options);
    const ack = sip.ackOfSuccess(dialog, ok, options);
    expect(sip.header(ack, 'CSeq')).toBe('7 ACK');
  });

  it('matches received messages by Call-ID and both tags', () => {
    const { request } = sip.nextRequest(callee, 'BYE', options);
    expect([request, ok].map((message) => sip.inDialog(caller, message))).toEqual([true, true]);
    expect([request, ok, invite].map((message) => sip.inDialog(callee, message))).toEqual([
      false,
      false,
      false,
    ]);
    expect(sip.inDialog(caller, sip.setHeader(request, 'Call-ID', 'C'))).toBe(false);
  });

  it('refreshes the target, and does without a Contact', () => {
    const without = sip.removeHeader(ok, 'Contact');
    expect(sip.refreshTarget(caller, sip.setHeader(ok, 'Contact', '<sip:new>')).remoteTarget).toBe('sip:new');
    expect(sip.refreshTarget(caller, without)).toEqual(caller);
    expect(sip.uacDialog(invite, without).remoteTarget).toBe('sip:b@x');
  });

  it('routes through a strict router', () => {
    const { request } = sip.nextRequest({ ...caller, routeSet: ['<sip:p1>', '<sip:p2;lr>'] }, 'BYE', options);
    expect([request.uri, ...sip.headerList(request, 'Route')]).toEqual([
      'sip:p1',
      '<sip:p2;lr>',
      '<sip:b@host-b>',
    ]);
  });
});
