import { elementsOf } from '@mcx/xml-security';
import { describe, expect, it } from 'vitest';
import { entryCovers, getXcapDocument } from './xcap';

const root = 'http://xcap.example.org';
const selector = 'auid/users/a@example.org/index.xml';
const document = { selector, type: 'application/xml', etag: 'e1', build: () => elementsOf('urn:x')('x') };

describe('XCAP', () => {
  it.each([
    [200, 'GET', selector],
    [200, 'GET', 'auid/users/a%40example.org/%69ndex.xml'],
    [405, 'PUT', selector],
    [404, 'GET', 'auid/users/b@example.org/index.xml'],
    [404, 'GET', 'auid/users/b/../a@example.org/index.xml'],
    [404, 'GET', 'auid/users%2Fa@example.org/index.xml'],
    [404, 'GET', 'auid/users/a%2540example.org/index.xml'],
    [404, 'GET', 'auid/users/a@example.org/%'],
    [404, 'GET', 'auid/users/a@example.org'],
    [404, 'GET', `/${selector}`],
    [404, 'GET', `${selector}/`],
    [404, 'GET', `${selector}?x`],
  ])('answers %i to %s %s', async (status, method, path) => {
    const request = { method, target: `${root}/${path}`, headers: [], body: Buffer.alloc(0) };
    expect((await getXcapDocument([document], request)).status).toBe(status);
  });

  it.each([
    [selector, true],
    [`${root}/${selector}`, true],
    ['auid/users/a%40example.org/', true],
    ['auid/users/a@example.org', false],
    ['auid/users/a/', false],
    [`${selector}/%/`, false],
    ['', false],
  ])('takes the entry "%s" as covering the document: %s', (entry, covers) => {
    expect(entryCovers(entry, root, selector)).toBe(covers);
  });
});
