import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  keyName,
  MediaType,
  Namespace,
  openKmsMessage,
  protectParts,
  readMcpttInfo,
  sampleKms,
  writeKmsRequest,
  writeKmsResponse,
  writeMcpttInfo,
  xmlKeys,
} from '@mcx/bodies';
import {
  decryptXml,
  elementsOf,
  ENCRYPTED_CONTENT,
  parseXml,
  serializeXml,
  signedReferences,
  wrapKey,
  XmlAlgorithm,
  XMLDSIG_NAMESPACE,
  XMLENC_NAMESPACE,
} from '@mcx/xml-security';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeWith, tool } from '../support/prerequisites';

const { inclusiveC14n, inclusiveC14n11, exclusiveC14n } = XmlAlgorithm;
const keys = xmlKeys(Buffer.alloc(16, 1), 0x20000001, 'sip:a@mc.example');
const name = keyName(keys.keyId);
const info = { requestUri: 'sip:g@mc.example' };
const infoPart = { type: MediaType.mcpttInfo, xml: writeMcpttInfo(info) };
const { kmsKeys, kmsRequest, kmsKeyProv } = sampleKms();
const KMS_IDS = ['--id-attr:Id', 'KmsRequest', '--id-attr:Id', 'KmsResponse'];

interface Template {
  uri: string;
  canonicalisation?: string;
  /** The content of CanonicalizationMethod. */
  parameters?: string;
  outputLength?: string;
  transform?: string;
}

/** A Signature for xmlsec1 to fill in, with a prefix, white space and a comment. */
const template = ({
  uri,
  canonicalisation = inclusiveC14n,
  parameters = '',
  outputLength = '',
  transform,
}: Template) => `
  <ds:Signature>
    <ds:SignedInfo><!-- note -->
      <ds:CanonicalizationMethod Algorithm="${canonicalisation}">${parameters}</ds:CanonicalizationMethod>
      <ds:SignatureMethod Algorithm="${XmlAlgorithm.hmacSha256}">${outputLength}</ds:SignatureMethod>
      <ds:Reference URI="${uri}">
        ${transform ? `<ds:Transforms><ds:Transform Algorithm="${transform}"/></ds:Transforms>` : ''}
        <ds:DigestMethod Algorithm="${XmlAlgorithm.sha256}"/><ds:DigestValue/>
      </ds:Reference>
    </ds:SignedInfo>
    <ds:SignatureValue/>
  </ds:Signature>`;

describeWith([tool('xmlsec1')], 'XML security against xmlsec1', () => {
  let folder: string;
  beforeAll(() => void (folder = mkdtempSync(join(tmpdir(), 'mcx-xmlsec-'))));
  afterAll(() => rmSync(folder, { recursive: true }));

  /** Runs xmlsec1, with each Buffer among the arguments replaced by a file that holds it. */
  function xmlsec(...args: (string | Buffer)[]): Buffer {
    const words = args.map((arg, index) => {
      if (typeof arg === 'string') return arg;
      writeFileSync(join(folder, `${index}`), arg);
      return join(folder, `${index}`);
    });
    const { status, stdout, stderr } = spawnSync('xmlsec1', words);
    if (status !== 0) throw new Error(`xmlsec1 failed: ${stderr}`);
    return stdout;
  }

  it.each([false, true])(
    'verifies our detached signatures, in place and lifted (prefixed: %s)',
    (prefixed) => {
      const [first, second, signatures] = protectParts([infoPart, infoPart], keys, { prefixed }).map(
        ({ body }) => body,
      );
      const verify = (document: Buffer, position: number, content: Buffer) =>
        xmlsec(
          ...[
            'verify',
            `--hmackey:${name}`,
            keys.integrity,
            '--id-attr:Id',
            'Signature',
            '--node-id',
            `signature${position}`,
          ],
          ...[`--url-map:cid:content${position}@mcx.3gpp.org`, content, document],
        );
      const lifted = Buffer.from(/<(\w+:)?Signature .*?Signature>/.exec(signatures!.toString())![0]);
      verify(signatures!, 1, first!);
      verify(signatures!, 2, second!);
      verify(lifted, 1, first!);
      expect(() => verify(signatures!, 1, second!)).toThrow('do not match');
    },
  );

  it.each([
    ['request', writeKmsRequest(kmsRequest, kmsKeys.ink)],
    ['response', writeKmsResponse(kmsKeyProv, kmsKeys)],
  ])('verifies our KMS %s', (_kind, message) => {
    const verify = (document: Buffer) =>
      xmlsec(
        'verify',
        `--hmackey:${keyName(kmsKeys.ink.keyId)}`,
        kmsKeys.ink.integrity,
        ...KMS_IDS,
        document,
      );
    verify(message);
    expect(() => verify(Buffer.from(message.toString().replace('2030', '2031')))).toThrow('do not match');
  });

  const ALGORITHMS = [
    inclusiveC14n,
    `${inclusiveC14n}#WithComments`,
    inclusiveC14n11,
    exclusiveC14n,
    `${exclusiveC14n}WithComments`,
  ];
  const variants: Omit<Template, 'uri'>[] = [
    {},
    ...ALGORITHMS.map((algorithm) => ({ canonicalisation: algorithm, transform: algorithm })),
    {
      canonicalisation: exclusiveC14n,
      parameters: `<InclusiveNamespaces xmlns="${exclusiveC14n}" PrefixList="x #default"/>`,
    },
    { outputLength: '<ds:HMACOutputLength>128</ds:HMACOutputLength>' },
  ];
  const VALID = { digest: { outcome: 'valid' }, value: { outcome: 'valid', inPlace: true } };
  const declarations = `xmlns:ds="${XMLDSIG_NAMESPACE}" xmlns:x="urn:x" xml:lang="en"`;

  it.each(variants)('makes a detached signature that we verify: %j', (variant) => {
    const content = Buffer.from(
      `<?xml version="1.0"?>\r\n<!-- c --><a xmlns:u="urn:u" z='1' b="&#10;">\r\n<b/></a>\r\n`,
    );
    const draft = `<signatures xmlns="${Namespace.signatures}" ${declarations}>${template({ uri: 'cid:1@ue', ...variant })}</signatures>`;
    const signed = xmlsec(
      'sign',
      '--hmackey',
      keys.integrity,
      '--url-map:cid:1@ue',
      content,
      Buffer.from(draft),
    );
    const evidence = signedReferences(signed)[0]!.verify(keys.integrity, content);
    expect(evidence).toMatchObject(VALID);
    // Only exclusive canonicalisation is blind to what the root declares.
    const blind = variant.canonicalisation?.startsWith(exclusiveC14n) === true && !variant.parameters;
    expect(evidence.value).toMatchObject({ lifted: blind });
  });

  it.each([...variants, { transform: XmlAlgorithm.envelopedSignature }])(
    'signs a KMS request that we verify: %j',
    (variant) => {
      const draft = `<SignedKmsRequest xmlns="${Namespace.kms}" ${declarations}>
      <KmsRequest Version='1.1.0' Id="r"><!-- c --> <UserUri><![CDATA[a&b]]></UserUri><x:y/></KmsRequest>
      ${template({ uri: '#r', ...variant })}</SignedKmsRequest>`;
      const signed = xmlsec('sign', '--hmackey', kmsKeys.ink.integrity, ...KMS_IDS, Buffer.from(draft));
      expect(openKmsMessage(signed, kmsKeys.ink).signature).toMatchObject(VALID);
    },
  );

  it.each([false, true])('decrypts our content (prefixed: %s)', (prefixed) => {
    const [part] = protectParts([infoPart], keys, { prefixed });
    const clear = xmlsec('decrypt', `--aeskey:${name}`, keys.confidentiality, part!.body);
    expect(readMcpttInfo(parseXml(clear))).toEqual(info);
  });

  const xenc = elementsOf(XMLENC_NAMESPACE);
  const ds = elementsOf(XMLDSIG_NAMESPACE);
  const method = xenc('EncryptionMethod', [], { Algorithm: XmlAlgorithm.aes128Gcm });

  it.each([false, true])('encrypts content that we decrypt (prefixed: %s)', (prefixed) => {
    const draft = xenc(
      'EncryptedData',
      [method, ds('KeyInfo', [ds('KeyName', name)]), xenc('CipherData', [xenc('CipherValue')])],
      { Type: ENCRYPTED_CONTENT },
    );
    const encrypted = xmlsec(
      ...[
        'encrypt',
        `--aeskey:${name}`,
        keys.confidentiality,
        '--xml-data',
        serializeXml(infoPart.xml, { prefixed }),
      ],
      ...['--node-name', `${Namespace.mcpttInfo}:mcptt-request-uri`, serializeXml(draft)],
    );
    expect(encrypted.toString()).not.toContain(info.requestUri);
    expect(decryptXml(encrypted, { name, key: keys.confidentiality }).clear).toEqual(infoPart.xml);
  });

  it('unwraps our key', () => {
    const trk = { name: 'TrK', key: kmsKeys.trk.confidentiality };
    const wrapped = serializeXml(wrapKey(keys.confidentiality, trk, 'when-needed'))
      .toString()
      .split('\n')[1];
    const [part] = protectParts([infoPart], keys);
    const document = Buffer.from(part!.body.toString().replace(`<KeyName>${name}</KeyName>`, wrapped!));
    expect(readMcpttInfo(parseXml(xmlsec('decrypt', '--aeskey:TrK', trk.key, document)))).toEqual(info);
  });
});
