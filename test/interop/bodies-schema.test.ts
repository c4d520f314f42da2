import { readFileSync } from 'node:fs';
import {
  audioSection,
  floorControlSection,
  floorParameters,
  MediaType,
  Namespace,
  openParts,
  parseSdp,
  protectParts,
  readKmsResponse,
  readMcpttInfo,
  rtpMaps,
  sampleDocuments,
  sampleKms,
  writeKmsRequest,
  writeKmsResponse,
  writeMcpttInfo,
  writeSdp,
  xmlKeys,
  type ProtectOptions,
} from '@mcx/bodies';
import { bodyParts, parseSip } from '@mcx/sip';
import { parseXml, serializeXml } from '@mcx/xml-security';
import { expect, it } from 'vitest';
import { describeWith, shared, sharedPath } from '../support/prerequisites';
import { validate } from '../support/schemas';

const foreign = (name: string) => readFileSync(shared('wire/xml', `${name}.xml`));
const containing = (text: string) => expect.stringContaining(text);
const keys = xmlKeys(Buffer.alloc(16, 1), 0x20000001, 'sip:a@mc.example');
const documents = sampleDocuments();
const { kmsKeys, kmsRequest, kmsInit, kmsKeyProv } = sampleKms();
const sample = (type: string) => documents.find((document) => document.type === type)!;

describeWith([sharedPath('spec/xsd'), sharedPath('wire/xml')], 'schema validation', () => {
  it('tells valid from invalid documents of other implementations', () => {
    expect(validate(foreign('mcop-user-profile'))).toEqual([]);
    expect(validate(foreign('streamwide-kms-init'))).toEqual([]);
    expect(validate(foreign('mcop-ue-init-config'))).toContainEqual(containing("HPLM'"));
    expect(validate(foreign('streamwide-kms-keyprov'))).toContainEqual(containing('abstract'));
  });

  it('throws for an unknown namespace', () => {
    expect(() => validate(Buffer.from('<a xmlns="urn:unknown"/>'))).toThrow(
      'No schema has the namespace "urn:unknown"',
    );
  });

  it.each([
    [MediaType.mcpttInfo, '>remote-init<', '>wrong<'],
    [MediaType.pocSettings, '>0<', '>wrong<'],
    [MediaType.xcapDiff, '>011A05<', '>wrong<'],
    [MediaType.pidf, '"affiliated"', '"wrong"'],
    [MediaType.pidf, '"activated"', '"wrong"'],
  ])('looks into the extensions of %s', (type, from, to) => {
    const xml = serializeXml(sample(type).xml).toString().replace(from, to);
    expect(validate(Buffer.from(xml))).toContainEqual(containing("'wrong'"));
  });

  it('looks into the extensions of group documents and into encrypted content', () => {
    const group = `<group xmlns="urn:oma:xml:poc:list-service"><list-service uri="sip:g@mc.example">
      <ruleset xmlns="urn:ietf:params:xml:ns:common-policy"><rule/></ruleset>
      <on-network-invite-members xmlns="urn:3gpp:ns:mcpttGroupInfo:1.0">wrong</on-network-invite-members>
      </list-service></group>`;
    expect(validate(Buffer.from(group))).toEqual([containing("'id' is required"), containing("'wrong'")]);
    const [part] = protectParts([{ type: MediaType.mcpttInfo, xml: writeMcpttInfo({ alert: true }) }], keys);
    expect(validate(Buffer.from(part!.body.toString().replaceAll('CipherValue', 'Wrong')))).toEqual([
      containing('Wrong'),
    ]);
  });

  it.each([
    'urn:3gpp:mcptt:mcpttUEConfig:1.0',
    'urn:3gpp:mcdata:mcdataUEConfig:1.0',
    'urn:3gpp:ns:mcdata:user-profile:1.0',
    'urn:3gpp:ns:mcpttServiceConfig:1.0',
    'urn:3gpp:ns:mcdataServiceConfig:1.0',
    'urn:3gpp:ns:mcpttGMOP:1.0',
    'urn:ietf:params:xml:ns:conference-info',
    Namespace.gktp,
  ])('compiles the schemas of %s', (namespace) => {
    expect(validate(Buffer.from(`<wrong xmlns="${namespace}"/>`))).toEqual([
      containing('No matching global'),
    ]);
  });
});

describeWith([sharedPath('spec/xsd')], 'what the writers make', () => {
  /** Where 3GPP prescribes what an IETF schema forbids: these must give exactly that error. */
  function unavoidable(type: string, { encrypt = true, resourceListsForm = 'root' }: ProtectOptions) {
    // The tuple's id is a client ID or an encrypted URI, and neither is an xs:ID.
    if (type === MediaType.pidf) return [expect.stringMatching(/tuple', attribute 'id'.*xs:ID/)];
    // The root of a resource list has no wildcard.
    const closedRoot = type === MediaType.resourceLists && encrypt && resourceListsForm === 'root';
    return closedRoot ? [containing("EncryptedData': This element is not expected")] : [];
  }

  const variants: ProtectOptions[] = [
    { encrypt: false },
    { encrypt: false, prefixed: true },
    {},
    { prefixed: true, resourceListsForm: 'lists' },
    { urlSafe: true, resourceListsForm: 'entries' },
  ];

  it.each(documents)('$name is valid, clear and protected', ({ type, xml }) => {
    for (const options of variants) {
      const errors = protectParts([{ type, xml }], keys, options).map(({ body }) => validate(body));
      expect(errors, JSON.stringify(options)).toEqual([unavoidable(type, options), []]);
    }
  });

  it.each([
    ['a bare request', writeKmsRequest(kmsRequest)],
    ['a signed request', writeKmsRequest(kmsRequest, kmsKeys.ink)],
    ['KmsInit', writeKmsResponse({ ...kmsInit, signatureKeyName: 'AAAAAg==' }, kmsKeys)],
    ['KmsKeyProv', writeKmsResponse(kmsKeyProv, kmsKeys)],
  ])('%s is valid, also with prefixes', (_name, message) => {
    expect(validate(message)).toEqual([]);
    expect(validate(serializeXml(parseXml(message), { prefixed: true }))).toEqual([]);
  });
});

describeWith([sharedPath('wire/xml'), sharedPath('wire/mcop/sip')], 'bodies of other implementations', () => {
  it("reads Streamwide's KMS responses", () => {
    const startingWith = (hex: string, length: number) =>
      expect.toSatisfy((key: Buffer) => key.length === length && key.toString('hex').startsWith(hex));
    expect(readKmsResponse(foreign('streamwide-kms-init'))).toMatchObject({
      kind: 'init',
      certificate: {
        kmsUri: 'localhost:8080',
        userKeyPeriod: 2592000,
        userKeyOffset: 0,
        pubEncKey: startingWith('045958', 257),
        pubAuthKey: startingWith('0450d4', 65),
      },
    });
    expect(readKmsResponse(foreign('streamwide-kms-keyprov'))).toMatchObject({
      kind: 'keyProv',
      keySets: [
        {
          userUri: 'alice@org.com',
          keyPeriodNo: 625,
          uid: startingWith('060c5c', 32),
          rsk: startingWith('0451e8', 257),
          ssk: startingWith('d31c6f', 32),
          pvt: startingWith('04fa3c', 65),
        },
      ],
    });
  });

  it("reads the INVITE of MCOP's client", () => {
    const [offer, info] = openParts(
      bodyParts(parseSip(readFileSync(shared('wire/mcop/sip', '011-INVITE-prearranged.sip')))),
    );
    const sdp = parseSdp(offer!.bytes);
    expect(writeSdp(sdp)).toEqual(offer!.bytes);
    expect(rtpMaps(audioSection(sdp)!.lines).map(({ payloadType }) => payloadType)).toEqual([
      0, 115, 114, 101,
    ]);
    expect(floorParameters(floorControlSection(sdp)!.lines)).toEqual({
      priority: 7,
      granted: true,
      implicitRequest: true,
    });
    expect(readMcpttInfo(info!.xml!.clear)).toEqual({
      sessionType: 'prearranged',
      requestUri: 'sip:groupA@organization.org',
      clientId: '',
      alert: false,
    });
    expect(info!.xml!.inClear).toHaveLength(3);
  });
});
