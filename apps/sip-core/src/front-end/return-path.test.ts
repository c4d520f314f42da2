import { buildHeaders, header, type SipRequest } from '@mcx/sip';
import { expect, it } from 'vitest';
import { flowBack, withReceived } from './return-path';

const source = { address: '192.0.2.1', port: 4000 };

it.each([
  ['udp', 'unprotected', undefined, '192.0.2.1:4001', 'unprotected', 4001, ''],
  ['udp', 'unprotected', undefined, '192.0.2.1', 'unprotected', 5060, ''],
  ['udp', 'unprotected', undefined, '10.0.0.1:4001', 'unprotected', 4000, ';received=192.0.2.1;rport=4000'],
  ['udp', 'protectedServer', 4002, '192.0.2.1:4002', 'protectedClient', 4002, ''],
  [
    'udp',
    'protectedServer',
    4002,
    'ue.invalid:4002',
    'protectedClient',
    4002,
    ';received=192.0.2.1;rport=4002',
  ],
  [
    'udp',
    'protectedServer',
    4002,
    '10.0.0.1:4002',
    'protectedServer',
    4000,
    ';received=192.0.2.1;rport=4000',
  ],
  ['tcp', 'unprotected', undefined, 'ue.invalid', 'unprotected', 4003, ';received=192.0.2.1'],
  ['tcp', 'protectedServer', 4002, '192.0.2.1', 'protectedClient', 4002, ''],
] as const)(
  'over %s to the %s port, with port-s %s and sent-by %s',
  (transport, at, portS, sentBy, from, port, added) => {
    const [top, lower] = [
      `SIP/2.0/${transport.toUpperCase()} ${sentBy};branch=z9hG4bK1`,
      'SIP/2.0/UDP b.invalid',
    ];
    const headers = buildHeaders([
      ['v', `${top}, ${lower}`],
      ['Contact', '<sip:ue.invalid:4003>'],
    ]);
    const request: SipRequest = {
      kind: 'request',
      method: 'OPTIONS',
      uri: 'sip:a',
      headers,
      body: Buffer.alloc(0),
    };
    const flow = flowBack(request, { transport, source }, at, portS);
    expect(flow).toEqual({ from, to: { address: source.address, port } });
    expect(header(withReceived(request, { transport, source }, flow), 'Via')).toBe(
      `${top}${added}, ${lower}`,
    );
  },
);
