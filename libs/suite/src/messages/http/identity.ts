import { createHash } from 'node:crypto';
import {
  cite,
  equals,
  fieldAt,
  has,
  matches,
  nonEmpty,
  only,
  optional,
  present,
  type Rule,
  satisfies,
  showing,
  single,
  type Template,
} from '@mcx/engine';
import { httpPaths, scopesOf } from '@mcx/parameters';
import { FORM_TYPE } from '../../views/http-view';
import type { Context } from '../context';
import { quirk } from '../standing';
import { secret } from '../values';
import { anonymous, get, post } from './request';

const strictlyEncoded = quirk('strict-form-encoding', matches(/^[^+=]*$/, 'no raw "+" or "="'));

const parameter = (rule: Rule): Rule => single(has({ sent: strictlyEncoded }, rule));

const formPost = (path: string, form: Rule): Template =>
  post(equals(path), { ...anonymous, 'Content-Type': equals(FORM_TYPE), form });

const client = ({ parameters }: Context): Record<string, Rule> => ({
  client_id: parameter(equals(parameters.px_MCX_OAuth_ClientId_A)),
  redirect_uri: parameter(equals(parameters.px_MCX_OAuth_RedirectURI_A)),
});

/** The client chooses between a GET with a query and a POST with a form. */
export function authenticationRequest(context: Context): Template {
  const scopes = Object.values(scopesOf(context.service));
  const hasScopes = (value: string): boolean => scopes.every((scope) => value.split(' ').includes(scope));
  const request = has(
    {
      response_type: parameter(equals('code')),
      ...client(context),
      scope: parameter(satisfies(`at least ${scopes.join(' ')}`, hasScopes)),
      state: parameter(nonEmpty()),
      acr_values: parameter(equals('3gpp:acr:password')),
      code_challenge: parameter(nonEmpty()),
      code_challenge_method: parameter(equals('S256')),
    },
    present('TS 37.579-1 table 5.5.4.10.1-1'),
  );
  if (fieldAt(context.fields, 'method')?.value === 'POST') return formPost(httpPaths.authorisation, request);
  const target = satisfies(`${httpPaths.authorisation}?…`, (value) =>
    value.startsWith(`${httpPaths.authorisation}?`),
  );
  return get(target, { ...anonymous, 'Content-Type': optional(equals(FORM_TYPE)), query: request });
}

export function login({ parameters }: Context): Template {
  const sent = showing(() => 'a raw "+" or "="', strictlyEncoded);
  const password = single(has({ sent }, secret(parameters.px_MCX_User_A_password, 'password')));
  const form = only({ user: parameter(equals(parameters.px_MCX_User_A_username)), password });
  return formPost(httpPaths.login, cite('TS 37.579-1 table 5.3.2.3.1-1', form));
}

export interface Grant {
  readonly code: string | undefined;
  readonly challenge: string | undefined;
}

export function tokenRequest(context: Context, { code, challenge }: Grant): Template {
  const proves = (verifier: string): boolean =>
    createHash('sha256').update(verifier).digest('base64url') === challenge;
  const form = only({
    grant_type: parameter(equals('authorization_code')),
    code: parameter(equals(code)),
    ...client(context),
    code_verifier: [
      parameter(matches(/^.{43,128}$/, '43 to 128 characters', 'RFC 7636 4.1')),
      challenge !== undefined &&
        optional(satisfies(`a value whose SHA-256 is ${challenge}`, proves, 'RFC 7636 4.6')),
    ],
  });
  return formPost(httpPaths.token, cite('TS 37.579-1 table 5.5.4.10.3-1', form));
}
