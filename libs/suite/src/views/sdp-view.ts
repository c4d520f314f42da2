import {
  connectionAddress,
  formatParameters,
  iceCandidates,
  mikeyMessages,
  parseSdp,
  rtpMaps,
  type Sdp,
  type SdpLine,
  type SdpMedia,
} from '@mcx/bodies';
import type { KeyCheck } from '@mcx/contracts';
import { field, type Fields, group, unreadable } from '@mcx/engine';
import { tryDecode } from '@mcx/wire';
import { mikeyField } from './mikey-view';
import { parameterFields } from './parsed';

const addressFields = ([network, type, address]: string[]): Fields => [
  field('nettype', network),
  field('addrtype', type),
  field('address', address),
];

/** Lines are named like `i=`, `b=AS` and `a=ptime`. */
function lineField({ type, value }: SdpLine): Fields {
  if (type === 'o') return field('o=', value, addressFields(value.split(' ').slice(3)));
  if (type === 'c') return field('c=', value, addressFields(value.split(' ')));
  if (type !== 'a' && type !== 'b') return field(`${type}=`, value);
  const [name = '', ...rest] = value.split(':');
  return field(`${type}=${name}`, rest.join(':'));
}

/** The `a=fmtp` of one format is opened; those of any others are kept apart. */
function formatFields(lines: SdpLine[], format: string | undefined): Fields {
  return lines.map((line) => {
    if (line.type !== 'a' || !line.value.startsWith('fmtp:')) return lineField(line);
    const text = line.value.slice('fmtp:'.length);
    const parameters = format === undefined ? undefined : formatParameters([line], format);
    return parameters
      ? field('a=fmtp', text, parameterFields(parameters))
      : field('a=fmtp of another format', text);
  });
}

function candidateFields({ lines, port }: SdpMedia): Fields {
  const hosts = iceCandidates(lines).filter(
    ({ type, transport }) => type === 'host' && /^udp$/i.test(transport),
  );
  return hosts.map(({ component, address, port: candidatePort, rest }) =>
    field(
      `host candidate ${component}`,
      `${address} ${candidatePort}`,
      field('address', address),
      field('port offset', candidatePort - port),
      field('extensions', rest || undefined),
    ),
  );
}

function mediaField(sdp: Sdp, media: SdpMedia): Fields {
  const { port, portCount, protocol, formats, lines } = media;
  const listed = rtpMaps(lines).filter(({ payloadType }) => formats.includes(String(payloadType)));
  const speech = listed.find(({ encoding }) => encoding.toUpperCase() === 'AMR-WB');
  return field(
    media.media,
    [port, protocol, ...formats].join(' '),
    field('port count', portCount),
    field('protocol', protocol),
    field('formats', formats.join(' '), field('AMR-WB', speech?.payloadType)),
    field('address', connectionAddress(sdp, media)),
    formatFields(lines, media.media === 'audio' ? speech && String(speech.payloadType) : formats[0]),
    candidateFields(media),
  );
}

export function sdpField(bytes: Buffer, check: KeyCheck | undefined): Fields {
  const { value: sdp, defect } = tryDecode(() => parseSdp(bytes));
  if (defect) return unreadable('sdp', '', defect);
  const keys = tryDecode(() => mikeyMessages([...sdp.session, ...sdp.media.flatMap(({ lines }) => lines)]));
  return group(
    'sdp',
    sdp.session.map(lineField),
    sdp.media.map((media) => mediaField(sdp, media)),
    keys.defect
      ? unreadable('mikey', '', keys.defect)
      : keys.value.map((key) => mikeyField('mikey', key, check)),
  );
}
