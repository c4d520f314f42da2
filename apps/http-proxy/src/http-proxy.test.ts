import { type HttpRequest, httpProxy, type HttpProxyEndpoints, kms } from '@mcx/contracts';
import { Handles, ok, OpensBench, sendHttp, startTestNetwork, type TestNetwork } from '@mcx/service-kit';
import { Controller, Module } from '@nestjs/common';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { httpProxyFunction } from '.';

@Controller()
class EchoingKms {
  @OpensBench()
  open() {
    return {};
  }

  @Handles(kms.http)
  http(_: object, { target }: HttpRequest) {
    return { response: ok('text/plain', target), evidence: {} };
  }
}

@Module({ controllers: [EchoingKms] })
class EchoingKmsModule {}

describe('the HTTP proxy', () => {
  let network: TestNetwork;
  let endpoints: HttpProxyEndpoints;
  beforeAll(async () => {
    network = await startTestNetwork([httpProxyFunction, { name: 'kms', module: EchoingKmsModule }]);
    endpoints = await network.bus.request(httpProxy.endpoints);
  });
  afterAll(() => network.close());

  it.each([
    ['http://kms.mcptt-op.gov/a', {}, 200, 'kms'],
    ['HTTPS://KMS.mcptt-op.gov:443/a', {}, 200, 'kms'],
    ['/a', { Host: 'kms.mcptt-op.gov' }, 400, 'http-proxy'],
    ['http://other.invalid/a', { Host: 'kms.mcptt-op.gov' }, 502, 'http-proxy'],
    ['http://kms.mcptt-op.gov@other.invalid/a', {}, 502, 'http-proxy'],
    ['http://kms.mcptt-op.gov/a', { 'X-3GPP-Asserted-Identity': '"a"' }, 403, 'http-proxy'],
  ])('answers %s with %o by %i from %s', async (target, headers, status, peer) => {
    const response = await sendHttp(endpoints.proxy, target, { ca: endpoints.caCertificate, headers });
    expect(response.status).toBe(status);
    expect(await network.take('http')).toMatchObject({ peer, request: { target }, response: { status } });
  });
});
