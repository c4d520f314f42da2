import type { KeyCheck } from '@mcx/contracts';
import { field, type Fields, group, unreadable } from '@mcx/engine';
import {
  decodeKeyParameters,
  decodeMikey,
  IdRole,
  MapType,
  type MikeyHeader,
  type MikeyPayload,
} from '@mcx/mikey-sakke';
import { tryDecode } from '@mcx/wire';
import { hexOf } from './parsed';
import { validity } from './protection-view';

const roleNames = new Map<number, string>([
  [IdRole.Initiator, 'IDRi'],
  [IdRole.Responder, 'IDRr'],
  [IdRole.InitiatorKms, 'IDRkmsi'],
  [IdRole.ResponderKms, 'IDRkmsr'],
]);

const mapNames = { [MapType.SrtpId]: 'SRTP-ID', [MapType.Empty]: 'empty', [MapType.GenericId]: 'GENERIC-ID' };

function headerField(header: MikeyHeader): Fields {
  const sessions = header.mapType === MapType.GenericId ? header.sessions : [];
  return group(
    'HDR',
    field('version', header.version),
    field('dataType', header.dataType),
    field('V', Number(header.v)),
    field('PRF', header.prf),
    field('csbId', hexOf(header.csbId, 4), field('purpose', header.csbId >>> 28)),
    field('map', mapNames[header.mapType]),
    field('#CS', header.csCount),
    sessions.map(({ csId, protocol, policyNos }) =>
      group(
        'session',
        field('csId', csId),
        field('protocol', protocol),
        field('policies', policyNos.join(',')),
      ),
    ),
  );
}

function payloadField(payload: MikeyPayload, check: KeyCheck | undefined): Fields {
  switch (payload.kind) {
    case 'T':
      return group('T', field('type', payload.timestampType));
    case 'RAND':
      return field('RAND', payload.rand.toString('hex'), field('length', payload.rand.length));
    case 'IDR': {
      const name = roleNames.get(payload.role);
      if (!name) return field(`IDR role ${payload.role}`, payload.data.toString('hex'));
      return field(name, payload.data.toString(), field('type', payload.idType));
    }
    case 'SP': {
      const parameters = payload.parameters.map(({ type, value }) =>
        field(String(type), `0x${value.toString('hex')}`),
      );
      return field(
        'SP',
        payload.policyNo,
        field('protocol', payload.protocol),
        group('parameters', parameters),
      );
    }
    case 'SAKKE':
      return group(
        'SAKKE',
        field('parameterSet', payload.parameterSet),
        field('idScheme', payload.idScheme),
        field('data', validity(check?.keyRecovered)),
      );
    case 'EXT': {
      const { defect } = tryDecode(() => decodeKeyParameters(payload.data));
      return field('EXT', defect ? `type ${payload.extensionType}: ${defect.reason}` : 'key parameters');
    }
    case 'SIGN':
      return group(
        'SIGN',
        field('type', payload.signatureType),
        field('signature', validity(check?.signatureValid)),
      );
    default:
      return group(payload.kind);
  }
}

export function mikeyField(name: string, bytes: Buffer, check: KeyCheck | undefined): Fields {
  const { value, defect } = tryDecode(() => decodeMikey(bytes));
  if (defect) return unreadable(name, '', defect);
  return group(
    name,
    headerField(value.header),
    value.payloads.map((payload) => payloadField(payload, check)),
  );
}
