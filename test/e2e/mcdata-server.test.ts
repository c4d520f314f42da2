import { type ClearPart, type McdataInfo, MediaType, readMcdataInfo, writeMcdataInfo } from '@mcx/bodies';
import { gms, mcdataServer } from '@mcx/contracts';
import {
  dataPayload,
  openMessage,
  protectMessage,
  protectOneToOnePayload,
  type SdsFields,
  textContent,
} from '@mcx/mcdata';
import { mcdataServerFunction } from '@mcx/mcdata-server';
import { KeyPurpose, randomKeyMaterial } from '@mcx/mikey-sakke';
import { headerList } from '@mcx/sip';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { type Rig, startRig } from '../support/mc-server-rig';

const sds = { conversationId: Buffer.alloc(16, 7), messageId: Buffer.alloc(16, 8) };
const text = textContent('Hello');

describe('the MCData server', () => {
  let rig: Rig;
  beforeEach(async () => {
    rig = await startRig(mcdataServerFunction, 'mcdata');
    await rig.deliver(rig.authorisation());
  });
  afterEach(() => rig.network.close());

  const groupKey = async () => (await rig.bus.request(gms.groupKey, { group: rig.ids.groups.A }))!;
  const send = (info: McdataInfo, payload: Buffer, ...more: ClearPart[]) =>
    rig.deliver(
      rig.request(
        'MESSAGE',
        [],
        [
          { type: MediaType.mcdataInfo, xml: writeMcdataInfo(info) },
          {
            type: MediaType.mcdataSignalling,
            bytes: protectMessage({ type: 'sds-signalling', time: 1, ...sds }, rig.client.csk, 1),
          },
          { type: MediaType.mcdataPayload, bytes: payload },
          ...more,
        ],
      ),
    );

  it('opens a one-to-one SDS with the PCK that it brings, or with the last one', async () => {
    const pck = randomKeyMaterial(KeyPurpose.Pck);
    const payload = protectOneToOnePayload(text, pck, 1, 'tlv-e');
    const opened = async (...more: ClearPart[]) =>
      (await send({ requestType: 'one-to-one-sds' }, payload, ...more)).evidence.shortData!.oneToOnePayload!;
    expect((await opened()).failure).toMatchObject({
      cause: 'unknown-key',
      reason: 'the network has no PCK for this message',
    });
    const expected = { form: 'tlv-e', payloads: [text], expectedKeyId: pck.id };
    expect(await opened(rig.mikeyPart(rig.seal(pck, rig.ids.users.B)))).toMatchObject(expected);
    expect(await opened()).toMatchObject(expected);
  });

  it('accepts a group SDS and notifies its disposition', async () => {
    const { groups, users } = rig.ids;
    const payload = protectMessage(dataPayload(text), await groupKey(), 1);
    const { evidence, transactionId } = await send(
      { requestType: 'group-sds', requestUri: groups.A },
      payload,
    );
    expect(evidence.shortData).toMatchObject({
      signalling: { message: sds },
      groupPayload: { message: { payloads: [text] } },
    });
    await rig.bus.request(mcdataServer.accept, { transactionId });
    expect(rig.lastResponse().status).toBe(202);

    await rig.bus.request(mcdataServer.notifyDisposition, { type: 'read' });
    const [info, , signalling] = rig.partsOf(rig.lastRequest());
    expect(readMcdataInfo(info!.xml!.clear)).toEqual({
      requestUri: users.A,
      callingUserId: users.B,
      callingGroupId: groups.A,
    });
    expect(openMessage(signalling!.bytes, rig.client.csk).message).toMatchObject({
      notificationType: 3,
      ...sds,
    });
  });

  it('sends a group SDS, and gives its IDs with what the UE sends next', async () => {
    await rig.bus.request(mcdataServer.sendGroupShortData, { text: 'Hello', disposition: 'delivery' });
    const message = rig.lastRequest();
    const parts = rig.partsOf(message);
    expect(parts.map(({ type }) => type)).toEqual([
      MediaType.mcdataInfo,
      MediaType.signatures,
      MediaType.mcdataSignalling,
      MediaType.mcdataPayload,
    ]);
    expect(headerList(message, 'Accept-Contact')).toEqual([
      '*;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcdata.sds";require;explicit',
      '*;+g.3gpp.mcdata.sds;require;explicit',
    ]);
    expect(openMessage(parts[3]!.bytes, await groupKey()).message).toEqual(dataPayload(text));
    const { conversationId, messageId, time } = openMessage(parts[2]!.bytes, rig.client.csk)
      .message as SdsFields;
    expect(time, 'counts from 1900').toBeGreaterThan(3.9e9);
    expect((await rig.deliver(rig.request('MESSAGE', []))).evidence.shortData).toEqual({
      lastSent: { conversationId, messageId },
    });
  });
});
