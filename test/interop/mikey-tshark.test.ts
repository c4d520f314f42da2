import { execFileSync } from 'node:child_process';
import {
  createKms,
  gmkParameters,
  gukIdOf,
  issueUserKeys,
  KeyPurpose,
  randomKeyMaterial,
  sealKey,
} from '@mcx/mikey-sakke';
import { expect, it } from 'vitest';
import { describeWith, tool } from '../support/prerequisites';

const MIKEY_PORT = 2269;

function dissect(message: Buffer, fields: string[]): Record<string, string | undefined> {
  const selection = fields.map((field) => `-e ${field}`).join(' ');
  const pipeline = `text2pcap -q -u ${MIKEY_PORT},${MIKEY_PORT} - - | tshark -n -r - -T fields ${selection}`;
  const input = `0000 ${message.toString('hex').replace(/../g, '$& ')}\n`;
  const values = execFileSync('sh', ['-c', pipeline], { input, encoding: 'utf8', stdio: 'pipe' })
    .replace(/\n$/, '')
    .split('\t');
  return Object.fromEntries(fields.map((field, index) => [field, values[index]]));
}

describeWith([tool('tshark'), tool('text2pcap')], "tshark's MIKEY dissector", () => {
  it('reads our GMK message to its end', () => {
    const kms = createKms({ kmsUri: 'kms.example.org', userKeyPeriod: 2592000, userKeyOffset: 0 });
    const key = randomKeyMaterial(KeyPurpose.Gmk);
    const message = sealKey({
      key,
      certificate: kms.certificate,
      sender: issueUserKeys(kms, 'gms.example.org'),
      receiverUri: 'sip:user@example.org',
      signatureLengthField: 129,
      keyParameters: {
        parameters: gmkParameters(['sip:group@example.org']),
        reading: { cipherKey: 'raw', plaintext: 'content', groupIdsLength: 'short', epoch: 1900 },
      },
    });
    const expected = {
      '_ws.malformed': '',
      'mikey.type': '26',
      'mikey.csb_id': `0x${gukIdOf(key.key, key.id, 'sip:user@example.org').toString(16).padStart(8, '0')}`,
      'mikey.rand.data': key.rand.toString('hex'),
      'mikey.id.role': '1,2,6,7',
      'mikey.id.data': 'gms.example.org,sip:user@example.org,kms.example.org,kms.example.org',
      'mikey.sakke.idscheme': '2',
      'mikey.sakke.len': '273',
      'mikey.ext.type': '7',
      'mikey.sign.type': '2',
      'mikey.sign.data': message.subarray(-129).toString('hex'),
    };
    expect(dissect(message, Object.keys(expected))).toEqual(expected);
  });
});
