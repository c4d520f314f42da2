import { unescape } from 'node:querystring';
import { Namespace } from '@mcx/bodies';
import type { HttpEvent, HttpRequest } from '@mcx/contracts';
import { type Field, field, type Fields, flatten, group, unreadable } from '@mcx/engine';
import { header } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import { parseXml } from '@mcx/xml-security';
import { validity } from './protection-view';
import { tokenField } from './sip-view';
import { xmlField } from './xml-view';

export const FORM_TYPE = 'application/x-www-form-urlencoded';

/** The target without its query. */
export const resourceOf = ({ target }: HttpRequest): string => target.split('?')[0] ?? '';

export const httpName = (request: HttpRequest): string => `${request.method} ${resourceOf(request)}`;

/** Each value is decoded the standard way; its child `sent` shows it as it came. */
function formField(name: string, text: string): Fields {
  const pairs = text.split('&').filter(Boolean);
  return group(
    name,
    pairs.map((pair) => {
      const [key = '', ...rest] = pair.split('=');
      const sent = rest.join('=');
      return field(unescape(key), unescape(sent.replaceAll('+', ' ')), field('sent', sent));
    }),
  );
}

function bodyFields({ body }: HttpRequest, type: string | undefined): Fields {
  if (body.length === 0) return undefined;
  const size = field('body', `${body.length} octets`);
  if (type === FORM_TYPE) return [size, formField('form', body.toString())];
  if (!type?.endsWith('xml')) return size;
  const { value, defect } = tryDecode(() => parseXml(body));
  return defect ? unreadable('body', '', defect) : [size, xmlField(value, Namespace.kms)];
}

export function httpView({ request, evidence }: Pick<HttpEvent, 'request' | 'evidence'>): Field[] {
  const type = header(request, 'Content-Type')?.split(';')[0]?.trim().toLowerCase();
  const [, query] = /\?(.*)/s.exec(request.target) ?? [];
  const { signature, token } = evidence;
  return flatten([
    field('method', request.method),
    field('target', request.target),
    field('Authorization', header(request, 'Authorization')?.split(' ')[0]),
    field('Cache-Control', header(request, 'Cache-Control')),
    field('Content-Type', type),
    query !== undefined && formField('query', query),
    bodyFields(request, type),
    tokenField(token),
    signature &&
      group(
        'signature',
        field('digest', validity(signature.digestValid)),
        field('value', validity(signature.valueValid)),
      ),
  ]);
}
