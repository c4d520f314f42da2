import { promisify } from 'node:util';
import { Server, ServerCredentials, status, type UntypedServiceImplementation } from '@grpc/grpc-js';
import { ipcan, ipcanProto, type IpcanRequest } from '@mcx/contracts';
import { resolveConfig } from '@mcx/parameters';
import { loadGrpcService, startTestNetwork } from '@mcx/service-kit';
import { expect, it, onTestFinished } from 'vitest';
import { ipcanControllerFunction } from '..';

type Reply = (error: object | null, confirmation?: object) => void;
type Call = { request: Record<string, unknown> };

async function behind(simulator: UntypedServiceImplementation, timeout = 50) {
  const server = new Server();
  server.addService(await loadGrpcService('mcx.ipcan.v1.RadioSimulator', ipcanProto), simulator);
  const port = await promisify(server.bindAsync.bind(server))(
    '127.0.0.1:0',
    ServerCredentials.createInsecure(),
  );
  onTestFinished(() => server.forceShutdown());
  const config = resolveConfig({
    version: 1,
    network: { access: 'nr', radio: { address: `127.0.0.1:${port}`, timeout } },
  });
  const network = await startTestNetwork([ipcanControllerFunction], { config });
  onTestFinished(() => network.close());
  return {
    bus: network.bus,
    request: (primitive: IpcanRequest) => network.bus.request(ipcan.request, primitive),
  };
}

const confirming = (confirmation: object) => ({
  Execute: (_: Call, reply: Reply) => reply(null, confirmation),
});

it.each([
  [
    { Execute: (_: Call, reply: Reply) => reply({ code: status.INTERNAL, details: 'no licence' }) },
    'refused Init: no licence',
  ],
  [
    { Execute: (_: Call, reply: Reply) => reply({ code: status.UNAVAILABLE, details: 'off' }) },
    'cannot be reached for Init: off',
  ],
  [confirming({ ranType: 'RAN_TYPE_EUTRA_TDD' }), 'has the RAN type eutra-tdd, but network.access is nr'],
])('names the simulator and what went wrong, %#', async (simulator, cause) => {
  const { request } = await behind(simulator);
  await expect(request({ name: 'Init' })).rejects.toThrow(
    new RegExp(`radio simulator at 127.0.0.1:\\d+ ${cause}`),
  );
});

it('gives up on a simulator that does not confirm', async () => {
  const { request } = await behind({ Execute: () => undefined }, 0.05);
  await expect(request({ name: 'Init' })).rejects.toThrow('did not confirm Init within 0.05 s');
});

it('needs the indication of the MCX PDU session, and releases the simulator all the same', async () => {
  const primitives: unknown[] = [];
  const { request, bus } = await behind({
    Execute: ({ request }: Call, reply: Reply) => (
      primitives.push(request.primitive),
      reply(null, { ranType: 'RAN_TYPE_NR' })
    ),
  });
  await request({ name: 'Init' });
  await request({ name: 'CellConfig' });
  await request({ name: 'CellPower', dbm: -88 });
  const pduSessions = [{ type: 'mcx', apn: 'apn', networkAddress: '127.0.0.1' }] as const;
  await expect(request({ name: 'InitialRegistration5G', pduSessions })).rejects.toThrow(
    'without a PduSessionEstReqInd',
  );
  await bus.close('ipcan-controller');
  expect(primitives).toEqual(['init', 'cellConfig', 'cellPower', 'initialRegistrationNr', 'release']);
});

it('gives the keys with the profile of a group call to a simulator that takes them', async () => {
  const key = { masterKey: Buffer.alloc(16, 1), masterSalt: Buffer.alloc(12, 2), mki: Buffer.alloc(8, 3) };
  const table = [
    { local: { address: '127.0.0.1', port: 4000 }, localSsrc: 0x98754321, key: { ...key, carriesRoc: true } },
  ];
  const received: unknown[] = [];
  const taking = await behind({
    ConfigureSrtp: ({ request }: Call, reply: Reply) => (received.push(request), reply(null, {})),
  });
  await taking.bus.request(ipcan.configureSrtp, table);
  const profile = {
    encryptionAlgorithm: 6,
    authenticationAlgorithm: 4,
    srtpAuthenticationTagLength: 4,
    srtcpAuthenticationTagLength: 0,
  };
  expect(received).toMatchObject([
    { connections: [{ local: table[0].local, localSsrc: 0x98754321, config: { ...key, profile } }] },
  ]);

  await expect((await behind({})).bus.request(ipcan.configureSrtp, table)).resolves.toBeUndefined();
});
