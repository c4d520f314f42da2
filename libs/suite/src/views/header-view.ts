import { type Field, field, type Fields, unreadable } from '@mcx/engine';
import {
  canonicalName,
  decodeIcsiRef,
  type HasHeaders,
  headerLines,
  headerList,
  ICSI_REF,
  type Param,
  parseCSeq,
  parseDigest,
  parseNameAddr,
  parseParameterized,
  parseSipUri,
  parseVia,
  parseWarning,
} from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import { parameterFields, parsed } from './parsed';

type HeaderView = (message: HasHeaders, name: string) => Fields;

export function uriField(name: string, text: string): Field | undefined {
  if (!/^sips?:/i.test(text)) return field(name, text);
  return parsed(name, text, () => {
    const { scheme, host, port, params } = parseSipUri(text);
    return [field('scheme', scheme), field('host', host), field('port', port), parameterFields(params)];
  });
}

/** Like any parameters, but the ICSI list is opened: `+g.3gpp.icsi-ref` has a child per service. */
const featureFields = (params: readonly Param[]): Fields =>
  params.map((param) =>
    param.name.toLowerCase() === ICSI_REF
      ? parsed(ICSI_REF, param.value ?? '', () => decodeIcsiRef(param).map((icsi) => field(icsi, '')))
      : parameterFields([param]),
  );

function address(text: string): Fields {
  const { displayName, uri, params } = parseNameAddr(text);
  return [field('display-name', displayName), uriField('uri', uri), featureFields(params)];
}

function via(text: string): Fields {
  const { transport, host, port, params } = parseVia(text);
  return [field('transport', transport), field('host', host), field('port', port), parameterFields(params)];
}

/** The field's value is what stands before the parameters. */
function withParameters(name: string | undefined, text: string): Fields {
  const { value, defect } = tryDecode(() => parseParameterized(text));
  if (defect) return unreadable(name ?? text, text, defect);
  const parameters = parameterFields(value.params);
  return name === undefined
    ? field(value.value.toLowerCase(), '', parameters)
    : field(name, value.value, parameters);
}

/** One Accept-Contact value, named by its feature tags. */
function preference(text: string): Fields {
  const { params } = parseParameterized(text);
  const tags = params
    .map(({ name }) => name.toLowerCase())
    .filter((name) => !/^(require|explicit)$/.test(name));
  return field(tags.join(';'), text, featureFields(params));
}

/** A field for each value. */
const each =
  (read: (text: string) => Fields): HeaderView =>
  (message, name) =>
    headerList(message, name).map((text) => parsed(name, text, read));

/** One field for all values, with a child for each. */
const whole =
  (read: (text: string, position: number) => Fields): HeaderView =>
  (message, name) => {
    const values = headerList(message, name);
    return parsed(name, values.join(', '), () => values.map((text, index) => read(text, index + 1)));
  };

const ordered = (read: (text: string) => Fields): HeaderView =>
  whole((text, position) => parsed(String(position), text, read));

const tokens = whole((text) => withParameters(undefined, text));
const parameterized: HeaderView = (message, name) =>
  headerList(message, name).map((text) => withParameters(name, text));
const plain: HeaderView = (message, name) => headerLines(message, name).map((text) => field(name, text));

const views = new Map<string, HeaderView>(
  Object.entries({
    Via: ordered(via),
    Route: ordered(address),
    'Record-Route': ordered(address),
    From: each(address),
    To: each(address),
    Contact: each(address),
    'Refer-To': each(address),
    'P-Preferred-Identity': each(address),
    CSeq: each((text) => {
      const { sequence, method } = parseCSeq(text);
      return [field('number', sequence), field('method', method)];
    }),
    Authorization: each((text) => {
      const { scheme, params } = parseDigest(text);
      return [field('scheme', scheme), parameterFields(params)];
    }),
    Warning: each((text) =>
      Object.entries(parseWarning(text)).map(([name, value]) => field(name, String(value))),
    ),
    Accept: tokens,
    Supported: tokens,
    Require: tokens,
    'Proxy-Require': tokens,
    'Accept-Contact': whole(preference),
    'Security-Verify': ordered(() => []),
    'Security-Client': parameterized,
    'Answer-Mode': parameterized,
    'Priv-Answer-Mode': parameterized,
    'Content-Type': parameterized,
    Event: parameterized,
    'P-Access-Network-Info': parameterized,
    'P-Answer-State': parameterized,
    'Refer-Sub': parameterized,
    'Resource-Priority': parameterized,
    'Session-Expires': parameterized,
    'Target-Dialog': parameterized,
  }),
);

/** The headers under their long names, however they were spelt and spread over lines. */
export function headerFields(message: HasHeaders): Fields {
  const names = new Set(message.headers.map(({ name }) => canonicalName(name)));
  return [...names].map((name) => (views.get(name) ?? plain)(message, name));
}
