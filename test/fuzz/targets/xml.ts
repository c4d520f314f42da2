import { MediaType, openParts, protectParts, sampleDocuments, xmlKeys } from '@mcx/bodies';
import { buildHeaders } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import { parseXml, serializeXml } from '@mcx/xml-security';
import { type Target, valueOrLocated } from '../target';

const keys = xmlKeys(Buffer.alloc(16, 1), 1, 'sip:a@b');
const samples = sampleDocuments();
const CONTENT_ID = /cid:([^"]*)/;

export default {
  seeds: () =>
    samples.flatMap(({ type, xml }) => [
      serializeXml(xml),
      ...protectParts([{ type, xml }], keys).map(({ body }) => body),
    ]),
  /** The bytes are read as a protected part, and as the signatures over it. */
  check(bytes) {
    const root = valueOrLocated(bytes, parseXml);
    if (!root) return;
    for (const { read } of samples) tryDecode(() => read(root));
    const id = CONTENT_ID.exec(String(bytes))?.[1];
    const part = (type: string) => ({
      headers: buildHeaders([
        ['Content-Type', type],
        ['Content-ID', id],
      ]),
      body: bytes,
    });
    openParts([MediaType.mcpttInfo, MediaType.signatures].map(part), keys);
  },
} satisfies Target;
