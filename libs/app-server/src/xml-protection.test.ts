import { MediaType, writeMcpttInfo } from '@mcx/bodies';
import { KeyPurpose, randomKeyMaterial } from '@mcx/mikey-sakke';
import { identitiesOf, resolveConfig, type Waiver } from '@mcx/parameters';
import type { BenchLink } from '@mcx/service-kit';
import { expect, it } from 'vitest';
import type { OutgoingBody } from './outgoing-body';
import { XmlProtection } from './xml-protection';

const csk = randomKeyMaterial(KeyPurpose.Csk);
const parts = [{ type: MediaType.mcpttInfo, xml: writeMcpttInfo({ requestUri: 'sensitive-user' }) }];

function protection(...waive: Waiver[]) {
  const config = resolveConfig({ version: 1, waive });
  return new XmlProtection({ config, ids: identitiesOf(config.parameters, 'mcptt') } as BenchLink);
}

const formOf = ({ bytes }: OutgoingBody) => ({
  encrypted: !bytes.includes('sensitive-user'),
  signed: bytes.includes('SignatureValue'),
});

it.each([
  [[], true, true],
  [['xml-encryption'], false, true],
  [['xml-signatures'], true, false],
  [['csk'], false, false],
] as const)('with %j waived, holds back just that until the UE has used it', (waived, encrypted, signed) => {
  const server = protection(...waived);
  expect(formOf(server.apply(parts, csk))).toEqual({ encrypted, signed });
  server.observe(protection().apply(parts, csk).parts);
  expect(formOf(server.apply(parts, csk))).toEqual({ encrypted: true, signed: true });
});

it('sends one document alone to a UE without a CSK', () => {
  const body = protection('csk').apply(parts, undefined);
  expect([body.contentType, formOf(body)]).toEqual([
    MediaType.mcpttInfo,
    { encrypted: false, signed: false },
  ]);
});
