import { MediaType, mikeyMessages, parseSdp } from '@mcx/bodies';
import { decodeMcdata } from '@mcx/mcdata';
import { decodeMikey } from '@mcx/mikey-sakke';
import { type BodyPart, bodyParts, mediaType, parseSip } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import { parseXml } from '@mcx/xml-security';

/** What cannot be decoded is shown as it is, with the reason, so that it hides nothing else. */
function orBytes(bytes: Buffer, decode: () => object): object {
  const { value, defect } = tryDecode(decode);
  return defect ? { defect, bytes } : value;
}

const mikeyContent = (bytes: Buffer): object => orBytes(bytes, () => ({ mikey: decodeMikey(bytes) }));

function sdpContent(bytes: Buffer): object {
  const sdp = parseSdp(bytes);
  const keys = mikeyMessages([...sdp.session, ...sdp.media.flatMap(({ lines }) => lines)]);
  return { sdp, ...(keys.length > 0 && { keys: keys.map(mikeyContent) }) };
}

function contentOf(type: string, bytes: Buffer): object {
  if (type === MediaType.sdp) return sdpContent(bytes);
  if (type === MediaType.mikey) return mikeyContent(Buffer.from(bytes.toString(), 'base64'));
  if (type === MediaType.mcdataSignalling || type === MediaType.mcdataPayload)
    return { mcdata: decodeMcdata(bytes) };
  return /[+/]xml$/.test(type) ? { xml: parseXml(bytes) } : { bytes };
}

function decodePart(part: BodyPart): object {
  const type = mediaType(part) ?? '';
  return { type, headers: part.headers, ...orBytes(part.body, () => contentOf(type, part.body)) };
}

export function decodeSip(bytes: Buffer): object {
  const message = parseSip(bytes);
  const { body, ...head } = message;
  return { ...head, ...orBytes(body, () => ({ parts: bodyParts(message).map(decodePart) })) };
}
