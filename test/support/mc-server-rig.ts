// An MC server with the real KMS and GMS, between a scripted client and recorders for the SIP core and the relay.
import { randomUUID } from 'node:crypto';
import {
  type ClearPart,
  MediaType,
  openParts,
  protectParts,
  type Service,
  writeMcdataInfo,
  writeMcpttInfo,
  xmlKeys,
} from '@mcx/bodies';
import {
  deliverSip,
  type FunctionName,
  idms,
  kms,
  type MediaControlCommand,
  type MediaPlane,
  mediaRelay,
  type OutgoingSip,
  sipCore,
  type SipEvent,
  type TokenCheck,
} from '@mcx/contracts';
import { gmsFunction } from '@mcx/gms';
import { kmsFunction } from '@mcx/kms';
import { type KeyMaterial, KeyPurpose, openKey, randomKeyMaterial, sealKey } from '@mcx/mikey-sakke';
import { identitiesOf } from '@mcx/parameters';
import { Handles, type NetworkFunction, OpensBench, startTestNetwork } from '@mcx/service-kit';
import {
  bodyParts,
  buildHeaders,
  buildMultipart,
  type HeaderEntry,
  parseSip,
  responseTo,
  serializeSip,
  type SipMessage,
  type SipRequest,
  type SipResponse,
} from '@mcx/sip';
import { Controller, Module } from '@nestjs/common';

export const UE_CONTACT = 'sip:ue@127.0.0.1:7000';
export const CLIENT_ID = 'urn:uuid:00000000-1111-2222-3333-444444444444';
const local = (port: number) => ({ address: '127.0.0.1', port });

export type Output =
  SipMessage | { kind: 'plane'; plane: MediaPlane } | { kind: 'control'; command: MediaControlCommand };

function neighbours(log: Output[]): NetworkFunction[] {
  @Controller()
  class Neighbour {
    @OpensBench() open() {
      return {};
    }
    @Handles(sipCore.registration) registration() {
      return { contact: UE_CONTACT, pcscf: local(5062) };
    }
    @Handles(sipCore.respond) respond(_: object, { message }: OutgoingSip<SipResponse>) {
      log.push(parseSip(serializeSip(message)));
    }
    @Handles(mediaRelay.endpoints) endpoints() {
      return { audio: local(60350), control: local(60354) };
    }
    @Handles(mediaRelay.configure) configure(_: object, plane: MediaPlane) {
      log.push({ kind: 'plane', plane });
    }
    /** Both the SIP core and the relay have a `send`. */
    @Handles(sipCore.send) send(_: object, sent: OutgoingSip<SipRequest> | MediaControlCommand) {
      log.push('message' in sent ? parseSip(serializeSip(sent.message)) : { kind: 'control', command: sent });
    }
    @Handles(idms.checkToken) checkToken(_: object, { token }: { token: string }): TokenCheck {
      return token === 'good'
        ? { valid: true, userId: 'A', scopes: [] }
        : { valid: false, reason: 'unknown' };
    }
  }
  @Module({ controllers: [Neighbour] })
  class NeighbourModule {}
  const names: FunctionName[] = ['sip-core', 'media-relay', 'idms'];
  return names.map((name) => ({ name, module: NeighbourModule }));
}

export async function startRig(server: NetworkFunction, service: Service) {
  const log: Output[] = [];
  const network = await startTestNetwork([server, kmsFunction, gmsFunction, ...neighbours(log)], { service });
  const { bus } = network;
  const ids = identitiesOf(network.settings.config.parameters, service);
  const { certificate, keys } = await bus.request(kms.provision, { uri: ids.users.A });
  const client = { csk: randomKeyMaterial(KeyPurpose.Csk) };
  const keysForXml = () => xmlKeys(client.csk.key, client.csk.id, ids.users.A);

  const seal = (key: KeyMaterial, receiverUri: string) =>
    sealKey({ key, certificate, sender: keys, receiverUri, signatureLengthField: 129 });
  const mikeyPart = (mikey: Buffer) => ({
    type: MediaType.mikey,
    bytes: Buffer.from(mikey.toString('base64')),
  });
  const multipart = (parts: ClearPart[]) => buildMultipart(protectParts(parts, keysForXml()), 'part');

  function withBody<Message extends SipMessage>(message: Message, parts: ClearPart[]): Message {
    if (parts.length === 0) return message;
    const { contentType, body } = multipart(parts);
    return { ...message, headers: [...message.headers, { name: 'Content-Type', value: contentType }], body };
  }

  /** `within` is the response that made the dialog. */
  function request(
    method: string,
    headers: HeaderEntry[],
    parts: ClearPart[] = [],
    within?: SipResponse,
  ): SipRequest {
    const dialog = within?.headers.filter(({ name }) => ['From', 'To', 'Call-ID'].includes(name));
    const fresh = buildHeaders([
      ['From', `<${ids.publicId}>;tag=ue`],
      ['To', `<${ids.serverPsi}>`],
      ['Call-ID', randomUUID()],
    ]);
    const own = buildHeaders([
      ['Via', 'SIP/2.0/UDP 127.0.0.1:7000;branch=z9hG4bK1'],
      ['CSeq', `1 ${method}`],
      ['Contact', `<${UE_CONTACT}>`],
      ...headers,
    ]);
    return withBody(
      {
        kind: 'request',
        method,
        uri: ids.serverPsi,
        headers: [...(dialog ?? fresh), ...own],
        body: Buffer.alloc(0),
      },
      parts,
    );
  }

  const response = (to: SipRequest, status: number, headers: HeaderEntry[] = [], parts: ClearPart[] = []) =>
    withBody(
      responseTo(to, status, {
        toTag: 'ue',
        headers: buildHeaders([['Contact', '<sip:dialog@127.0.0.1:7000>'], ...headers]),
      }),
      parts,
    );

  async function deliver(message: SipMessage): Promise<SipEvent & { transactionId: string }> {
    const transactionId = randomUUID();
    const transit = {
      packetId: transactionId,
      timeUs: 0,
      direction: 'fromUe',
      transport: 'udp',
      source: local(7000),
      destination: local(5062),
    } as const;
    await bus.request(deliverSip(`${service}-server`), {
      message,
      transit,
      size: 0,
      ...(message.kind === 'request' && { transactionId }),
    });
    return {
      ...(await network.take('sip', (event) => event.transit.packetId === transactionId)),
      transactionId,
    };
  }

  function authorisation({ accessToken = 'good', mikey = seal(client.csk, ids.serverPsi) } = {}): SipRequest {
    const xml = (service === 'mcptt' ? writeMcpttInfo : writeMcdataInfo)({
      accessToken,
      clientId: CLIENT_ID,
    });
    const headers: HeaderEntry[] = [
      ['Event', 'poc-settings'],
      ['Expires', 4294967295],
    ];
    return request('PUBLISH', headers, [mikeyPart(mikey), { type: MediaType[`${service}Info`], xml }]);
  }

  /** All that the server has put out since the last look. */
  const output = () => log.splice(0);
  const lastRequest = () => output().findLast((item) => item.kind === 'request')!;
  const lastResponse = () => output().findLast((item) => item.kind === 'response')!;
  const partsOf = (message: SipMessage) => openParts(bodyParts(message), keysForXml());
  const unseal = (mikey: Buffer) => openKey(mikey, certificate, keys);

  return {
    ...{
      network,
      bus,
      ids,
      client,
      seal,
      unseal,
      mikeyPart,
      multipart,
      request,
      response,
      deliver,
      authorisation,
    },
    ...{ output, lastRequest, lastResponse, partsOf },
  };
}

export type Rig = Awaited<ReturnType<typeof startRig>>;
