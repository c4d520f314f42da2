import { randomUUID } from 'node:crypto';
import {
  MediaType,
  openParts,
  protectParts,
  readXcapDiff,
  writeMcpttInfo,
  writeResourceLists,
  xmlKeys,
} from '@mcx/bodies';
import { cms, gms, kms } from '@mcx/contracts';
import { KeyPurpose, openKey, randomKeyMaterial, sealKey } from '@mcx/mikey-sakke';
import { resolveConfig } from '@mcx/parameters';
import { bodyParts, buildHeaders, buildMultipart, header, type SipMessage, type SipResponse } from '@mcx/sip';
import { serializeXml } from '@mcx/xml-security';
import { expect, it } from 'vitest';
import { describeWith, sharedPath } from '../support/prerequisites';
import { validate } from '../support/schemas';
import { type DocumentServers, startDocumentServers } from './documents-client';

const endpoint = { address: '127.0.0.1', port: 5060 };
const transit = {
  packetId: '1',
  timeUs: 0,
  direction: 'fromUe',
  transport: 'udp',
  source: endpoint,
  destination: endpoint,
} as const;

/** The UE's side of one xcap-diff dialog, with a CSK of its own. */
async function dialogWith({ network, ids, toUe, token }: DocumentServers, server: typeof cms | typeof gms) {
  const uri = `sip:${server === cms ? ids.cms : ids.gmsProxy}`;
  const { certificate, keys: sender } = await network.bus.request(kms.provision, { uri: ids.users.A });
  const csk = randomKeyMaterial(KeyPurpose.Csk);
  const keys = xmlKeys(csk.key, csk.id, ids.users.A);
  const callId = randomUUID();
  let to: string | undefined;
  let sequence = 0;

  const credentials = (accessToken: string) => {
    const mikey = sealKey({ key: csk, certificate, sender, receiverUri: uri, signatureLengthField: 129 });
    return [
      { type: MediaType.mikey, bytes: Buffer.from(mikey.toString('base64')) },
      { type: MediaType.mcpttInfo, xml: writeMcpttInfo({ accessToken }) },
    ];
  };

  async function subscribe(uris: string[], { expires = 600, accessToken = token, event = 'xcap-diff' } = {}) {
    const list = { type: MediaType.resourceLists, xml: writeResourceLists({ uris }) };
    const { contentType, body } = buildMultipart(
      protectParts([...(to ? [] : credentials(accessToken)), list], keys),
      'b',
    );
    const headers = buildHeaders([
      ['Via', `SIP/2.0/UDP 127.0.0.1;branch=z9hG4bK${randomUUID()}`],
      ['From', `<${ids.publicId}>;tag=1`],
      ['To', to ?? `<${uri}>`],
      ['Call-ID', callId],
      ['CSeq', `${++sequence} SUBSCRIBE`],
      ['Contact', '<sip:127.0.0.1:5060>'],
      ['Event', event],
      ['Expires', expires],
      ['Content-Type', contentType],
    ]);
    const message: SipMessage = { kind: 'request', method: 'SUBSCRIBE', uri, headers, body };
    await network.bus.request(server.deliverSip, { transit, message, size: 0, transactionId: 't' });
    const response = toUe.shift() as SipResponse;
    if (response.status === 200) to = header(response, 'To');
    return response.status;
  }

  /** The next message to the UE, which must be a signed and encrypted NOTIFY of this dialog. */
  function notified() {
    const notify = toUe.shift()!;
    expect([header(notify, 'Call-ID'), header(notify, 'From')]).toEqual([callId, to]);
    const [part] = openParts(bodyParts(notify), keys);
    expect(part).toMatchObject({ signature: { value: { outcome: 'valid' } }, xml: { inClear: [] } });
    expect(validate(serializeXml(part!.xml!.clear))).toEqual([]);
    return readXcapDiff(part!.xml!.clear);
  }
  return { subscribe, notified, open: (mikey: Buffer) => openKey(mikey, certificate, sender) };
}

describeWith([sharedPath('spec/xsd')], 'xcap-diff subscriptions', () => {
  it('at the CMS name the three documents, and can be refreshed and ended', async () => {
    const servers = await startDocumentServers();
    const { selectors, toUe } = servers;
    const dialog = await dialogWith(servers, cms);
    const entries = [
      selectors.ueConfigurationFolders[1]!,
      selectors.userProfileFolder,
      selectors.serviceConfiguration,
    ];
    expect(await dialog.subscribe(entries)).toBe(200);
    const { xcapRoot, documents = [] } = dialog.notified();
    expect(documents.map(({ selector }) => selector)).toEqual([
      selectors.serviceConfiguration,
      selectors.userProfile,
      selectors.ueConfiguration,
    ]);
    for (const { selector, newEtag, previousEtag } of documents) {
      const { headers } = await servers.proxied(`${xcapRoot}/${selector}`);
      expect([headers.etag, previousEtag]).toEqual([`"${newEtag}"`, newEtag]);
    }

    expect(await dialog.subscribe([selectors.userProfileFolder])).toBe(200);
    expect(dialog.notified().documents).toEqual([documents[1]]);
    expect(await dialog.subscribe(entries, { expires: 0 })).toBe(200);
    expect([await dialog.subscribe(entries), toUe]).toEqual([481, []]);
  });

  it('are refused for a bad token, a missing scope or another event', async () => {
    const servers = await startDocumentServers();
    const dialog = await dialogWith(servers, gms);
    const entries = [servers.selectors.groupKeys];
    expect(await dialog.subscribe(entries, { accessToken: 'forged' })).toBe(403);
    expect(await dialog.subscribe(entries, { accessToken: await servers.logIn(['openid']) })).toBe(403);
    expect(await dialog.subscribe(entries, { event: 'presence' })).toBe(489);
    await servers.network.bus.request(gms.notifyKeys);
    expect(servers.toUe).toEqual([]);
  });

  it.each([
    ['approved', { cipherKey: 'raw', plaintext: 'content', groupIdsLength: 'short' }],
    ['core', { cipherKey: 'derived', plaintext: 'element', groupIdsLength: 'exact' }],
  ] as const)('at the GMS hold the GMK back until it is asked for (%s)', async (profile, reading) => {
    const servers = await startDocumentServers({ config: resolveConfig({ version: 1, profile }) });
    const { network, selectors, ids, toUe } = servers;
    const dialog = await dialogWith(servers, gms);
    await dialog.subscribe([selectors.group, selectors.groupKeys]);
    expect(dialog.notified()).toMatchObject({
      documents: [{ selector: selectors.group }],
      elements: undefined,
    });
    expect(toUe).toEqual([]);

    await network.bus.request(gms.notifyKeys);
    const [element] = dialog.notified().elements!;
    expect(element!.selector).toBe(selectors.groupKeys);
    expect(dialog.open(element!.gktps!.gmk[0]!.mikey)).toMatchObject({
      signature: { status: 'valid' },
      key: await network.bus.request(gms.groupKey, { group: ids.groups.A }),
      keyParameters: { parameters: { groupIds: [ids.groups.A] }, reading },
    });
  });

  it('tell of a regrouping, each on its own dialog, with a new GMK', async () => {
    const servers = await startDocumentServers();
    const { network, selectors, ids } = servers;
    const keyOf = (group: string) => network.bus.request(gms.groupKey, { group });
    const [keyDialog, documentDialog] = [await dialogWith(servers, gms), await dialogWith(servers, gms)];
    await keyDialog.subscribe([selectors.groupKeys]);
    await documentDialog.subscribe([selectors.group]);
    const [before] = documentDialog.notified().documents!;
    expect(await keyOf(ids.groups.T)).toBeUndefined();

    await network.bus.request(gms.regroup);
    const [after] = documentDialog.notified().documents!;
    expect(after!.previousEtag).toBe(before!.newEtag);
    expect(after!.newEtag).not.toBe(before!.newEtag);
    const { body } = await servers.proxied(`${ids.gmsXcapRoot}/${selectors.group}`);
    expect(body).toContain(`temporary-MCPTT-group-ID="${ids.groups.T}"`);

    await network.bus.request(gms.notifyKeys);
    const [temporary] = keyDialog.notified().elements![0]!.gktps!.regrouped!;
    const { key, keyParameters } = keyDialog.open(temporary!.gmk[0]!.mikey);
    expect([temporary!.temporaryGroupId, keyParameters?.parameters?.groupIds]).toEqual([
      ids.groups.T,
      [ids.groups.T],
    ]);
    expect(key).toEqual(await keyOf(ids.groups.T));
    expect(key?.key).not.toEqual((await keyOf(ids.groups.A))?.key);
  });
});
