import { expect, it } from 'vitest';
import { withWholeTlsRecords } from './whole-tls-records';

const recut = (port: number, pieces: string[]) =>
  withWholeTlsRecords(
    pieces.map((hex) => ({
      timeUs: 0,
      transport: 'tcp' as const,
      source: { address: '127.0.0.1', port },
      destination: { address: '127.0.0.1', port: 40_000 },
      payload: Buffer.from(hex, 'hex'),
    })),
  ).map(({ payload }) => payload.toString('hex'));

const pieces = ['1703030001aa1703', '030002bb', 'cc17', '0303'];

it('keeps TLS records whole on a port that Wireshark gives to another protocol, and loses no octet', () => {
  expect(recut(44_321, pieces)).toEqual(['1703030001aa', '', '1703030002bbcc', '170303']);
});

it('leaves a stream on any other port as it was', () => {
  expect(recut(44_300, pieces)).toEqual(pieces);
});
