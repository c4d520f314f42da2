import { resolveConfig, secretValues } from '@mcx/parameters';
import { describe, expect, it } from 'vitest';
import { Masking } from './masking';
import { publicSettings } from './settings';

const SECRET = '00112233445566778899aabbccddeeff';

describe('masking', () => {
  it.each([
    'user=a&password=§',
    'password=§&§&user=a',
    'POST /token HTTP/1.1\r\n\r\ncode=§&code_verifier=§&refresh_token=§',
    'Location: http://ue/cb?code=§&state=1',
    '{"access_token": "§","id_token":"§","expires_in":7}',
    'authorization: bearer §\r\nHost: kms',
    'Authorization: §\r\nHost: kms',
    'Proxy-Authorization: Basic §',
    'Cookie: session=§',
    'X-Debug: eyJhbGciOi.§.§',
    '<m:mcptt-access-token type="Normal">\n <m:mcpttString>§</m:mcpttString></m:mcptt-access-token>',
    '<mcdata-access-token><mcdataString><![CDATA[§]]></mcdataString></mcdata-access-token>',
    '<UserDecryptKey a="b"><CipherValue>§</CipherValue></UserDecryptKey>',
    'WWW-Authenticate: Digest ck="§",ik="§"',
    'a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:§|2^20',
  ])('hides what is known by its place in %j', (text) => {
    const masked = new Masking([]).text(text.replaceAll('§', SECRET));
    expect(masked).not.toContain(SECRET.slice(0, 8));
    expect(masked).toContain('(hidden)');
  });

  it.each([
    'Authorization: Digest username="a", response="00112233445566778899aabbccddeeff"',
    'GET /auth?response_type=code&code_challenge=00112233445566778899aabbccddeeff',
    '<mcptt-access-token type="Encrypted"><EncryptedData>abc</EncryptedData></mcptt-access-token>',
  ])('leaves %j alone', (text) => {
    expect(new Masking([]).text(text)).toBe(text);
  });

  it('hides configured secrets wherever they are, and the end of a password that was not escaped', () => {
    const config = resolveConfig({ version: 1, parameters: { px_MCX_User_A_password: 'sésame&tail' } });
    const masking = new Masking(secretValues(config));
    expect(masking.text('Subject: s%C3%A9same%26tail')).toBe('Subject: (hidden)');
    const finding = {
      severity: 'error',
      path: 'form.tail',
      expected: 'absent',
      received: 'present',
      clause: '',
    } as const;
    expect(masking.finding(finding)).toEqual({ ...finding, path: 'form.(hidden)' });
  });

  it('hides the values in a finding on a secret field, but not its words', () => {
    const finding = {
      severity: 'error',
      path: 'form.code',
      expected: SECRET,
      received: 'absent',
      clause: '',
    } as const;
    expect(new Masking([]).finding(finding)).toEqual({ ...finding, expected: '(hidden)' });
  });

  it('keeps secrets and the credentials in URLs out of the settings', () => {
    const url = `http://lab:${SECRET}@127.0.0.1:1/?key=${SECRET}`;
    const settings = publicSettings(
      resolveConfig({ version: 1, usim: { k: SECRET }, ue: { http: { url } } }),
    );
    expect(JSON.stringify(settings)).not.toContain(SECRET);
    expect(settings).toMatchObject({
      'usim.k': '(hidden)',
      px_MCX_TrK: '(hidden)',
      'ue.control': 'reference',
    });
  });
});
