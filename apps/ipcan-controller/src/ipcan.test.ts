import { ipcan, type IpcanRequest } from '@mcx/contracts';
import { resolveConfig } from '@mcx/parameters';
import { startTestNetwork } from '@mcx/service-kit';
import { expect, it, onTestFinished } from 'vitest';
import { ipcanControllerFunction } from '.';

it('confirms and publishes an NR registration, and leaves out what it refuses', async () => {
  const config = resolveConfig({ version: 1, network: { access: 'nr' } });
  const network = await startTestNetwork([ipcanControllerFunction], { config });
  onTestFinished(() => network.close());
  const request = (primitive: IpcanRequest) => network.bus.request(ipcan.request, primitive);
  const session = { apn: 'apn', networkAddress: '127.0.0.1' };

  expect(await request({ name: 'Init' })).toEqual({ ranType: 'nr' });
  await expect(request({ name: 'RRCConnectionRelease' })).rejects.toThrow(
    'RRCConnectionRelease is refused in state "NR, initialised"',
  );
  await request({ name: 'CellConfig' });
  await request({ name: 'CellPower', dbm: -88 });
  expect(
    await request({ name: 'InitialRegistration5G', pduSessions: [{ ...session, type: 'ims' }] }),
  ).toEqual({});
  await request({ name: 'RRCConnectionRelease' });
  expect(
    await request({ name: 'ExplicitMCXRegistration5G', pduSession: { ...session, type: 'mcx' } }),
  ).toEqual({
    indication: { name: 'PduSessionEstReqInd', pduSessionId: 2 },
  });
  await request({ name: 'PduSessionEstReqAck', qfi: 1 });

  expect(network.events.map((event) => event.kind === 'ipcan' && event.primitive.name)).toEqual([
    'Init',
    'CellConfig',
    'CellPower',
    'InitialRegistration5G',
    'RRCConnectionRelease',
    'ExplicitMCXRegistration5G',
    'PduSessionEstReqInd',
    'PduSessionEstReqAck',
  ]);
});
