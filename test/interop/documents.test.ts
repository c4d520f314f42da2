import { readdirSync, readFileSync } from 'node:fs';
import { gms } from '@mcx/contracts';
import { httpPaths, resolveConfig, scopesOf } from '@mcx/parameters';
import { sendHttp } from '@mcx/service-kit';
import { parseXml, type XmlElement } from '@mcx/xml-security';
import { describe, expect, it } from 'vitest';
import { describeWith, shared, sharedPath } from '../support/prerequisites';
import { validate } from '../support/schemas';
import { type DocumentServers, startDocumentServers } from './documents-client';

async function fetchAll({ ids, selectors, endpoints, proxied }: DocumentServers) {
  return {
    initial: await sendHttp(endpoints.initialConfigServer, '/cms/initial-ue-config'),
    ue: await proxied(`${ids.cmsXcapRoot}/${selectors.ueConfiguration}`),
    user: await proxied(`${ids.cmsXcapRoot}/${selectors.userProfile}`),
    service: await proxied(`${ids.cmsXcapRoot}/${selectors.serviceConfiguration}`),
    group: await proxied(`${ids.gmsXcapRoot}/${selectors.group}`),
    kmsInit: await proxied(`http://${ids.kms}${httpPaths.kmsInit}`, 'POST'),
    kmsKeys: await proxied(`http://${ids.kms}${httpPaths.kmsKeyProvision}`, 'POST'),
  };
}

/** `namespace name` for each element that some schema declares. */
function declaredElements(): Set<string> {
  const declared = readdirSync(shared('spec/xsd')).flatMap((file) => {
    const schema = readFileSync(shared('spec/xsd', file), 'latin1');
    const namespace = /targetNamespace\s*=\s*["']([^"']+)/.exec(schema)?.[1];
    return [...schema.matchAll(/element\s[^>]*?name=["']([^"']+)/g)].map(
      ([, name]) => `${namespace} ${name}`,
    );
  });
  return new Set(declared);
}

const namesIn = ({ namespace, name, children }: XmlElement): string[] => [
  `${namespace} ${name}`,
  ...children.flatMap(namesIn),
];

const changed = { multiTalker: true, noAutomaticCommencement: true, sdsOverSignalling: true };

describeWith([sharedPath('spec/xsd')], 'the documents, against the schemas', () => {
  const variants = (['mcptt', 'mcdata'] as const).flatMap((service) =>
    (['approved', 'core'] as const).flatMap((profile) =>
      [false, true].map((change) => ({ service, profile, change })),
    ),
  );

  it.each(variants)(
    'are valid for $service, $profile, changed: $change',
    async ({ service, profile, change }) => {
      const config = resolveConfig({ version: 1, profile });
      const servers = await startDocumentServers({ service, config, documents: change ? changed : {} });
      if (change) await servers.network.bus.request(gms.regroup);
      const declared = declaredElements();
      for (const [name, { status, body }] of Object.entries(await fetchAll(servers))) {
        expect(status, name).toBe(200);
        expect.soft(validate(Buffer.from(body)), name).toEqual([]);
        // A lax wildcard lets a misspelt element pass.
        expect
          .soft(
            namesIn(parseXml(Buffer.from(body))).filter((item) => !declared.has(item)),
            name,
          )
          .toEqual([]);
      }
    },
  );
});

describe('the documents, through the proxy', () => {
  it("have their types, the bench's addresses and unswapped coordinates", async () => {
    const servers = await startDocumentServers();
    const documents = await fetchAll(servers);
    expect(Object.values(documents).map(({ headers }) => headers['content-type'])).toEqual([
      'application/vnd.3gpp.mcptt-ue-init-config+xml',
      'application/vnd.3gpp.mcptt-ue-config+xml',
      'application/vnd.3gpp.mcptt-user-profile+xml',
      'application/vnd.3gpp.mcptt-service-config+xml',
      'application/vnd.oma.poc.groups+xml',
      'application/xml',
      'application/xml',
    ]);
    const { authorisation, token, proxy } = servers.endpoints;
    expect(documents.initial.body).toContain(
      `<idms-auth-endpoint>https://127.0.0.1:${authorisation.port}/idms/auth</idms-auth-endpoint>` +
        `<idms-token-endpoint>https://127.0.0.1:${token.port}/idms/token</idms-token-endpoint>` +
        `<http-proxy>https://127.0.0.1:${proxy.port}</http-proxy>`,
    );
    for (const longitude of [6510349, 6510401]) {
      expect(documents.user.body).toContain(
        `<Longitude>${longitude}</Longitude><Latitude>3331608</Latitude>`,
      );
    }
  });

  it.each([
    ['mcptt', 'group', /multi-talker-control[^>]*>false<.*talkers[^>]*>1</],
    ['mcptt', 'user', /<allow-automatic-commencement[^>]*>true</],
    ['mcdata', 'service', /<max-payload-size-sds-cplane-bytes>1000</],
  ] as const)('lose a default of the %s %s document if a case asks', async (service, name, standard) => {
    expect((await fetchAll(await startDocumentServers({ service })))[name].body).toMatch(standard);
    const { status, body } = (await fetchAll(await startDocumentServers({ service, documents: changed })))[
      name
    ];
    expect([status, standard.test(body)]).toEqual([200, false]);
  });

  it("are refused without the scope, with another bench's token, and by any other path", async () => {
    const { ids, selectors, proxied, logIn, endpoints } = await startDocumentServers();
    const group = `${ids.gmsXcapRoot}/${selectors.group}`;
    const profile = `${ids.cmsXcapRoot}/${selectors.userProfile}`;
    const onlyGms = await logIn(['openid', scopesOf('mcptt').gms]);
    const responses = await Promise.all([
      proxied(group.replace('@', '%40'), 'GET', onlyGms),
      proxied(profile, 'GET', onlyGms),
      proxied(group, 'GET', (await startDocumentServers()).token),
      proxied(profile.replace('/users/', '/users/x/../')),
      proxied(profile.replace(ids.users.A, ids.users.B)),
      proxied(`${ids.cmsXcapRoot}/${selectors.group}`),
      proxied(`${ids.gmsXcapRoot}/${selectors.groupKeys}`),
      sendHttp(endpoints.initialConfigServer, profile),
    ]);
    expect(responses.map(({ status }) => status)).toEqual([200, 403, 401, 404, 404, 404, 404, 404]);
  });
});
