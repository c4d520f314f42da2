import { child, type XmlElement } from '@mcx/xml-security';
import type { XmlKeys } from '../protection/keys';
import { kms, payloadOf, reader, readHeader, writeHeader, writeMessage, type KmsHeader } from './envelope';

export interface KmsRequest extends KmsHeader {
  clientId?: string;
  deviceId?: string;
}

/** Signed if given the keys of the InK. */
export function writeKmsRequest(request: KmsRequest, keys?: XmlKeys): Buffer {
  const before = [kms.optional('ClientId', request.clientId), kms.optional('DeviceId', request.deviceId)];
  const attributes = { Id: 'kmsRequest', Version: '1.1.0' };
  return writeMessage(kms('KmsRequest', writeHeader(request, { before }), attributes), keys);
}

/** Takes the root, signed or not; `openKmsMessage` gives that and the state of the signature. */
export function readKmsRequest(root: XmlElement): KmsRequest {
  const request = payloadOf(root, 'KmsRequest');
  return {
    ...readHeader(request),
    clientId: reader.text(child(request, 'ClientId')),
    deviceId: reader.text(child(request, 'DeviceId')),
  };
}
