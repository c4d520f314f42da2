import { createHash } from 'node:crypto';
import { cmsFunction } from '@mcx/cms';
import { type BenchSettings, httpProxy, idms, type OutgoingSip, sipCore } from '@mcx/contracts';
import { gmsFunction } from '@mcx/gms';
import { httpProxyFunction } from '@mcx/http-proxy';
import { idmsFunction } from '@mcx/idms';
import { kmsFunction } from '@mcx/kms';
import { documentSelectorsOf, httpPaths, identitiesOf, scopesOf } from '@mcx/parameters';
import { Handles, OpensBench, sendHttp, startTestNetwork } from '@mcx/service-kit';
import type { SipMessage } from '@mcx/sip';
import { Controller, Module } from '@nestjs/common';
import { onTestFinished } from 'vitest';

/** The five HTTP functions, a SIP core that only records what it is given, and a user who has logged in. */
export async function startDocumentServers(overrides: Partial<BenchSettings> = {}) {
  const toUe: SipMessage[] = [];

  @Controller()
  class Recorder {
    @OpensBench()
    open() {
      return {};
    }

    @Handles(sipCore.send)
    send(_: object, { message }: OutgoingSip<SipMessage>) {
      toUe.push(message);
    }

    @Handles(sipCore.respond)
    respond(_: object, { message }: OutgoingSip<SipMessage>) {
      toUe.push(message);
    }
  }

  @Module({ controllers: [Recorder] })
  class RecorderModule {}

  const functions = [idmsFunction, httpProxyFunction, kmsFunction, cmsFunction, gmsFunction];
  const network = await startTestNetwork(
    [...functions, { name: 'sip-core', module: RecorderModule }],
    overrides,
  );
  onTestFinished(() => network.close());
  const { config, service } = network.settings;
  const { parameters } = config;
  const ids = identitiesOf(parameters, service);
  const endpoints = {
    ...(await network.bus.request(idms.endpoints)),
    ...(await network.bus.request(httpProxy.endpoints)),
  };
  const ca = endpoints.caCertificate;

  async function logIn(scopes: string[]): Promise<string> {
    const post = (listener: 'authorisation' | 'token', path: string, fields: Record<string, string>) =>
      sendHttp(endpoints[listener], path, { ca, body: new URLSearchParams(fields).toString() });
    const client = {
      client_id: parameters.px_MCX_OAuth_ClientId_A,
      redirect_uri: parameters.px_MCX_OAuth_RedirectURI_A,
    };
    const code_verifier = 'v'.repeat(43);
    await post('authorisation', httpPaths.authorisation, {
      ...client,
      response_type: 'code',
      scope: scopes.join(' '),
      code_challenge: createHash('sha256').update(code_verifier).digest('base64url'),
      code_challenge_method: 'S256',
    });
    const credentials = {
      user: parameters.px_MCX_User_A_username,
      password: parameters.px_MCX_User_A_password,
    };
    const { headers } = await post('authorisation', httpPaths.login, credentials);
    const code = new URL(headers.location!).searchParams.get('code')!;
    const grant = { ...client, grant_type: 'authorization_code', code, code_verifier };
    return JSON.parse((await post('token', httpPaths.token, grant)).body).access_token;
  }

  const token = await logIn(Object.values(scopesOf(service)));
  const proxied = (target: string, method = 'GET', bearer = token) =>
    sendHttp(endpoints.proxy, target, { ca, method, headers: { Authorization: `Bearer ${bearer}` } });
  const selectors = documentSelectorsOf(ids, service, config.quirks);
  return { network, ids, selectors, endpoints, toUe, token, logIn, proxied };
}

export type DocumentServers = Awaited<ReturnType<typeof startDocumentServers>>;
