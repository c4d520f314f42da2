import { describe, expect, it } from 'vitest';
import { ByteReader, hostPort, sameHost, tryDecode } from '.';

describe('ByteReader', () => {
  it('locates a short read inside a section by its offset in the whole input', () => {
    const reader = new ByteReader(Buffer.from('0102030405', 'hex'), 'outer');
    expect(reader.uint(2, 'type')).toBe(0x0102);
    const section = reader.section(2, 'body', 'inner');
    section.uint(1, 'first');
    expect(tryDecode(() => section.uint(2, 'second')).defect).toEqual({
      reason: 'second needs 2 octets but 1 remain',
      offset: 3,
      clause: 'inner',
    });
  });

  it('does not pass off a bug as bad input', () => {
    expect(() => tryDecode(() => JSON.parse('{'))).toThrow(SyntaxError);
  });
});

describe('addresses', () => {
  it('compares IPv6 addresses by value', () => {
    expect(sameHost('[0:0:0:0:0:0:0:1]', '::1')).toBe(true);
    expect(sameHost('::2', '::1')).toBe(false);
  });

  it('brackets IPv6 before a port', () => {
    expect(hostPort({ address: '::1', port: 5060 })).toBe('[::1]:5060');
  });
});
