import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { benchesOf, publicConfig, readConfigInput, resolveConfig, secretValues, unusedParameters } from '..';

const folder = mkdtempSync(join(tmpdir(), 'mcx-config-'));
afterAll(() => rmSync(folder, { recursive: true }));

function read(name: string, content: string | Buffer) {
  writeFileSync(join(folder, name), content);
  return readConfigInput(join(folder, name));
}

const problems = (name: string, content: string | Buffer) =>
  read(name, content).then(
    () => [],
    (error) => error.message.replaceAll(`${folder}/`, '').split('\n'),
  );

const expected = {
  pc_MCPTT_FloorRequestQueueing: true,
  px_MCX_TrK_ID: '00001234',
  px_IMSI_Def: '001010000000001',
  px_MCX_User_A_username: 'Zoë €',
  px_MCX_IdMS_auth_Port: 8443,
};

const yaml = `version: 1
parameters:
  pc_MCPTT_FloorRequestQueueing: true
  px_MCX_TrK_ID: 00001234
  px_IMSI_Def: 001010000000001
  px_MCX_User_A_username: Zoë €
  px_MCX_IdMS_auth_Port: 8443
`;

const titan = `[LOGGING]
LogFile := "run.log"
[MODULE_PARAMETERS]
// One comment
MCX_Parameters.pc_MCPTT_FloorRequestQueueing := true; # and another
*.px_MCX_TrK_ID := '00000000000000000001001000110100'B
/* px_MCX_TrK_ID := 'FFFFFFFF'O */
px_IMSI_Def := '001010000000001'H;
px_MCX_User_A_username := "Zoë" & " €";
px_MCX_IdMS_auth_Port := 8443
`;

const csv = `Name,Value
pc_MCPTT_FloorRequestQueueing,true
px_MCX_TrK_ID,'00001234'O
px_IMSI_Def,001010000000001
px_MCX_User_A_username,Zoë €
px_MCX_IdMS_auth_Port,8443
`;

const samples = {
  'a.yaml': yaml,
  'a.json': JSON.stringify({ version: 1, parameters: expected }, undefined, 2),
  'a.cfg': titan,
  'a.csv': csv,
};

const savings = {
  'as it is': (text: string) => text,
  'with a byte order mark': (text: string) => `\uFEFF${text}`,
  'with CRLF': (text: string) => text.replaceAll('\n', '\r\n'),
  'in UTF-16LE': (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'in UTF-16BE without a mark': (text: string) => Buffer.from(text, 'utf16le').swap16(),
  'in Windows-1252': (text: string) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
  'with names in upper case': (text: string) => text.replace(/p[cx]_\w+/g, (name) => name.toUpperCase()),
  'with blank lines': (text: string) => text.replaceAll('\n', '\n\n'),
};

describe.each(Object.entries(samples))('%s', (name, text) => {
  it.each(Object.entries(savings))('gives the same parameters %s', async (_, save) => {
    expect((await read(name, save(text))).parameters).toEqual(expected);
  });
});

describe('a spreadsheet', () => {
  it.each([
    ['semicolons', csv.replaceAll(',', ';')],
    ['tabs', csv.replaceAll(',', '\t')],
    ['a title row and empty rows', `Our lab's parameters,\n,\n${csv},\n`],
    ['no header', csv.replace('Name,Value\n', '')],
    ['TRUE', csv.replace('true', 'TRUE')],
    ['Yes', csv.replace('true', 'Yes')],
    ['more columns', csv.replace('Name,Value', 'Name,Type,Value').replace(/^(p\w+),/gm, '$1,any,')],
  ])('is read with %s', async (_, text) => {
    expect((await read('sheet.csv', text)).parameters).toEqual(expected);
  });

  it.each([
    ['px_MCX_TrK_ID,1234', /sheet.csv:1: px_MCX_TrK_ID: .*dropped its leading zeros/],
    ['px_IMSI_Def,1.01E+12', /rounded number/],
    ['px_MCX_APN,#REF!', /a spreadsheet's error/],
    ['px_MCX_User_A_password,a,b', /more cells/],
    ['PK\x03\x04', /save the sheet as CSV/],
  ])('that has spoilt a value is refused: %s', async (text, reason) => {
    expect(await problems('sheet.csv', text)).toEqual([expect.stringMatching(reason)]);
  });
});

describe('mistakes', () => {
  it('are all reported at once, with file, line and the nearest name', async () => {
    writeFileSync(join(folder, 'more.cfg'), '[MODULE_PARAMETERS]\npx_MCX_APM := "x"\n');
    const text = `version: 1
profile: aproved
parameterFiles: [more.cfg]
network: { sipPort: 70000 }
parameters:
  px_MCX_SIP_HomeDomian_A: a
  pc_MCPTTClient: perhaps
`;
    expect(await problems('bad.yaml', text)).toEqual([
      'bad.yaml:2: profile: must be one of approved, core; did you mean approved?',
      'bad.yaml:4: network.sipPort: must be at most 65535',
      'bad.yaml:6: px_MCX_SIP_HomeDomian_A: is not a known name; did you mean px_MCX_SIP_HomeDomain_A?',
      'bad.yaml:7: pc_MCPTTClient: must be true or false',
      'more.cfg:2: px_MCX_APM: is not a known name; did you mean px_MCX_APN?',
    ]);
  });

  it.each([
    [Buffer.from('version: 1\n# \xc2\xe5\xe1\xf3', 'latin1'), /bad.yaml:2: .*save the file as UTF-8/],
    ['version: 1\nparameters: { px_MCX_User_A_username: "a\\e[32m" }', /without control characters/],
    ['profile: core', /version: is missing/],
    ['version: 2\nnovelty: 1', /format 2 is newer than this release/],
    ['version: 1\nue: { control: manual }\nusim: { algorithm: xor }', /usim.k: is missing/],
    [
      'version: 1\nnetwork: { sipPort: 7 }\nparameters: { px_MCX_HTTP_Proxy_Port: 7 }',
      /also the port of sipPort/,
    ],
    ['version: 1\nparameters:\n  px_MCX_APN: a\n  PX_MCX_APN: b', /has another value at bad.yaml:3/],
    ['version: 1\nparameters: { px_MCX_IdMS_auth_Certificate: none.pem }', /no such file/],
    [`version: 1\n#${'x'.repeat(1 << 20)}`, /larger than 1 MiB/],
  ])('name their cause (%#)', async (text, reason) => {
    expect(await problems('bad.yaml', text)).toEqual([expect.stringMatching(reason)]);
  });

  it('never quote a secret', async () => {
    const lines = await problems('bad.yaml', 'version: 1\nusim: { k: c0ffee00c0ffee }');
    expect(lines).toEqual(['bad.yaml:2: usim.k: must be 32 hexadecimal digits, not 14']);
  });
});

it('reports the parameters that have no effect', async () => {
  const text =
    '[MODULE_PARAMETERS]\npx_MCX_APN := "x"\npc_MCVideoClient := true\npx_EUTRA_Bands := { 1, 3 }\n';
  expect(unusedParameters(resolveConfig(await read('lab.cfg', text)))).toEqual([
    { name: 'pc_MCVideoClient', reason: 'MCVideo is not tested' },
    { name: 'px_EUTRA_Bands', reason: 'it is not a parameter of TS 37.579-5 clause 9' },
  ]);
});

it('hides every secret from reports', () => {
  const config = resolveConfig();
  const { usim, parameters } = config;
  const secrets = [
    usim.k,
    usim.op,
    parameters.px_MCX_TrK,
    parameters.px_MCX_InK,
    parameters.px_MCX_User_A_password,
  ];
  const shown = JSON.stringify(publicConfig(config));
  expect(secrets.filter((secret) => shown.includes(secret!))).toEqual([]);
  expect(shown).toContain(parameters.px_MCX_SIP_HomeDomain_A);
  expect(secretValues(config)).toEqual(expect.arrayContaining([...secrets, 'psw%40MCPTT%267']));
});

describe('benches', () => {
  const common = `version: 1\nue: { control: manual }\nusim: { algorithm: xor, k: ${'ab'.repeat(16)} }\n`;

  it('inherit the rest of the file, and move to ports of their own', async () => {
    const text = `${common}parameters: { px_MCX_APN: lab }
benches:
  - name: one
  - { name: two, profile: core, parameters: { px_MCX_HTTP_Proxy_Port: 9000 } }
`;
    const benches = benchesOf(await read('lab.yaml', text)).map(({ name, config }) => {
      const { px_MCX_APN, px_MCX_HTTP_Proxy_Port, px_MCX_IdMS_auth_Port } = config.parameters;
      return [
        name,
        config.profile,
        px_MCX_APN,
        config.network.sipPort,
        px_MCX_IdMS_auth_Port,
        px_MCX_HTTP_Proxy_Port,
      ];
    });
    expect(benches).toEqual([
      ['one', 'approved', 'lab', 5060, 15443, 15445],
      ['two', 'core', 'lab', 5070, 15453, 9000],
    ]);
  });

  it('may share neither a name nor a port', async () => {
    const text = `${common}benches:\n  - name: one\n  - name: one\n  - { name: two, network: { sipPort: 5060 } }`;
    expect(await problems('lab.yaml', text)).toEqual([
      'lab.yaml:6: benches.1.name: is also the name of an earlier bench',
      'lab.yaml:7: benches.2.network.sipPort: is also the port of sipPort of bench one, on the same address',
    ]);
  });
});
