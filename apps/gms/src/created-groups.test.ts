import { MediaType, writeNewGroup, writeRegroupCreation } from '@mcx/bodies';
import { identitiesOf, resolveConfig } from '@mcx/parameters';
import { serializeXml } from '@mcx/xml-security';
import { beforeEach, expect, it } from 'vitest';
import { CreatedGroups } from './created-groups';

const ids = identitiesOf(resolveConfig({ version: 1 }).parameters, 'mcptt');
const { A, B, T } = ids.groups;
const root = `${ids.gmsXcapRoot}/org.openmobilealliance.groups`;
const folder = `${root}/users/gms%40example.org`;

let groups: CreatedGroups;
beforeEach(() => void (groups = new CreatedGroups(ids, 'gms@example.org')));

const send = (method: string, target: string, type = '', body: Buffer = Buffer.alloc(0)) =>
  groups.handle({ method, target, headers: [{ name: 'Content-Type', value: type }], body });
const put = (id: string, target = `${folder}/b.xml`) =>
  send('PUT', target, MediaType.group, serializeXml(writeNewGroup({ id })));
const form = (constituents: string[]) =>
  send(
    'POST',
    `${folder}/t.xml`,
    MediaType.gmop,
    serializeXml(writeRegroupCreation(writeNewGroup({ id: T, constituents }))),
  );

it.each(['', A])('proposes a free ID in place of "%s"', (id) => {
  const response = put(id)!;
  expect(response.status).toBe(409);
  expect(response.body.toString()).toContain(`alt-value>${B}<`);
  expect(put(B)?.status).toBe(201);
});

it('forms a temporary group of known groups only, and tears it down by its ID', () => {
  expect(form([A, B])?.body.toString()).toContain(`${B} is unknown`);
  put(B);
  expect(form([A, B])?.status).toBe(200);
  expect(groups.temporaryGroupOf(A)?.id).toBe(T);
  expect(send('DELETE', `${folder}/b.xml`)?.status).toBe(403);
  expect(send('DELETE', `${root}/global/byGroupID/${T}`)?.status).toBe(200);
  expect(groups.temporaryGroupOf(A)).toBeUndefined();
});

it('refuses bad requests and keeps nothing of them', () => {
  expect(put(B, `${root}/users/other/b.xml`)?.status).toBe(403);
  expect(send('PUT', `${folder}/b.xml`, 'text/plain')?.status).toBe(415);
  expect(send('PUT', `${folder}/b.xml`, MediaType.group, Buffer.from('<group'))?.status).toBe(400);
  expect(form([])?.status).toBe(403);
  expect(groups.documents).toEqual([]);
});
