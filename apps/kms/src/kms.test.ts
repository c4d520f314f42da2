import { readKmsResponse, writeKmsRequest, xmlKeys } from '@mcx/bodies';
import { idms, kms, type TokenCheck } from '@mcx/contracts';
import { keyPeriodNumber, userKeyProblems } from '@mcx/mikey-sakke';
import { httpPaths, resolveConfig, scopesOf } from '@mcx/parameters';
import { Handles, OpensBench, startTestNetwork, type TestNetwork } from '@mcx/service-kit';
import { buildHeaders, header } from '@mcx/sip';
import { Controller, Module } from '@nestjs/common';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { kmsFunction } from '.';

const userUri = 'mcptt-userA-id@mcptt-op.gov';
const kmsUri = 'kms.mcptt-op.gov';
const config = resolveConfig({
  version: 1,
  parameters: { px_MCX_TrK_ID: '00000001', px_MCX_InK_ID: 'f0000002' },
});
const keys = {
  trk: xmlKeys(Buffer.from(config.parameters.px_MCX_TrK, 'hex'), 1, userUri),
  ink: xmlKeys(Buffer.from(config.parameters.px_MCX_InK, 'hex'), 0xf0000002, userUri),
};

/** Takes a token to be the name of its one scope. */
@Controller()
class TrustingIdms {
  @OpensBench()
  open() {
    return {};
  }

  @Handles(idms.checkToken)
  check(_: object, { token }: { token: string }): TokenCheck {
    return token === 'expired'
      ? { valid: false, reason: token }
      : { valid: true, userId: userUri, scopes: [token] };
  }
}

@Module({ controllers: [TrustingIdms] })
class TrustingIdmsModule {}

describe('the KMS', () => {
  let network: TestNetwork;
  beforeAll(async () => {
    network = await startTestNetwork([kmsFunction, { name: 'idms', module: TrustingIdmsModule }], { config });
  });
  afterAll(() => network.close());

  function post(
    path: string,
    { token = scopesOf('mcptt').kms, ink = keys.ink, edit = (xml: string) => xml } = {},
  ) {
    const target = `http://${kmsUri}${path}`;
    const xml = writeKmsRequest({ userUri, kmsUri, time: '2030-01-01T00:00:00Z', clientReqUrl: target }, ink);
    const headers = buildHeaders([token !== '' && ['Authorization', `Bearer ${token}`]]);
    return network.bus.request(kms.http, {
      method: 'POST',
      target,
      headers,
      body: Buffer.from(edit(xml.toString())),
    });
  }
  const read = async (path: string) => readKmsResponse((await post(path)).response.body, keys);

  it('gives the user and the servers keys that hold under its certificate', async () => {
    const server = await network.bus.request(kms.provision, { uri: 'gms.mcptt-op.gov' });
    const user = await network.bus.request(kms.provision, { uri: userUri });
    expect(await read(httpPaths.kmsInit)).toMatchObject({
      kind: 'init',
      userUri,
      certificate: server.certificate,
    });
    expect(await read(httpPaths.kmsKeyProvision)).toMatchObject({ keySets: [user.keys] });
    expect([server, user].flatMap((each) => userKeyProblems(server.certificate, each.keys))).toEqual([]);
  });

  it('has other secrets on another bench', async () => {
    const other = await startTestNetwork([kmsFunction]);
    const [a, b] = await Promise.all(
      [network, other].map(({ bus }) => bus.request(kms.provision, { uri: userUri })),
    );
    await other.close();
    expect(a!.certificate.pubEncKey).not.toEqual(b!.certificate.pubEncKey);
    expect(a!.certificate.pubAuthKey).not.toEqual(b!.certificate.pubAuthKey);
  });

  it('provisions for the time in the example of TS 33.180 D.2.4, and goes on with the current keys', async () => {
    const current = await network.bus.request(kms.provision, { uri: userUri });
    const keyPeriodNo = keyPeriodNumber(current.certificate, new Date('2014-02-23T08:39:14Z'));
    const path = `${httpPaths.kmsKeyProvision}/${encodeURIComponent(userUri)}`;
    expect(await read(`${path}/D6B4323200000000`)).toMatchObject({ keySets: [{ keyPeriodNo }] });
    expect(await read(path)).toMatchObject({ keySets: [{ keyPeriodNo: current.keys.keyPeriodNo }] });
  });

  it.each([
    ['/mcptt-userB-id%40mcptt-op.gov', 403],
    [`/${userUri}/0000000000000000`, 200],
    [`/${userUri}/yesterday`, 404],
    ['/%', 404],
    ['x', 404],
  ])('answers the suffix %s with %i', async (suffix, status) => {
    expect((await post(httpPaths.kmsKeyProvision + suffix)).response.status).toBe(status);
  });

  it.each([
    ['', 401, 'Bearer'],
    ['expired', 401, 'Bearer error="invalid_token"'],
    ['openid', 403, 'Bearer error="insufficient_scope", scope="3gpp:mc:ptt_key_management_service"'],
  ])('refuses the token "%s"', async (token, status, challenge) => {
    const { response } = await post(httpPaths.kmsInit, { token });
    expect([response.status, header(response, 'WWW-Authenticate')]).toEqual([status, challenge]);
  });

  it.each([
    ['signed', {}, 200, { digestValid: true, valueValid: true }],
    ['signed with another key', { ink: keys.trk }, 403, { digestValid: true, valueValid: false }],
    [
      'altered',
      { edit: (xml: string) => xml.replace('2030-', '2031-') },
      403,
      { digestValid: false, valueValid: true },
    ],
    ['ill-formed', { edit: (xml: string) => xml.slice(0, -3) }, 400, undefined],
    ['empty', { edit: () => '' }, 200, undefined],
  ])('tells of a request that is %s', async (_, options, status, signature) => {
    const { response, evidence } = await post(httpPaths.kmsInit, options);
    expect([response.status, evidence.signature, evidence.token?.valid]).toEqual([status, signature, true]);
  });
});
