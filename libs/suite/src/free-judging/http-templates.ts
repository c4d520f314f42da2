import type { HttpEvent } from '@mcx/contracts';
import { equals, expect, type Field, fieldAt, present, type Template } from '@mcx/engine';
import { httpPaths, scopesOf } from '@mcx/parameters';
import { header } from '@mcx/sip';
import type { Service } from '@mcx/upper-tester';
import type { Context } from '../messages/context';
import { authenticationRequest, type Grant, login, tokenRequest } from '../messages/http/identity';
import { kmsRequest } from '../messages/http/kms';
import { anonymous, bearer, get, post } from '../messages/http/request';
import { resourceOf } from '../views/http-view';
import { groupManagementTemplate } from './call-service-templates';

const parameter = (fields: readonly Field[], name: string): string | undefined =>
  (fieldAt(fields, 'query', name) ?? fieldAt(fields, 'form', name))?.value;

/** The service that an authentication request asks for. */
export const scopedService = (fields: readonly Field[]): Service | undefined =>
  (['mcptt', 'mcdata'] as const).find((service) =>
    parameter(fields, 'scope')?.includes(scopesOf(service).service),
  );

/** Chooses the template for an HTTP request by its target, and follows the code flow. */
export class HttpTemplates {
  private grant: Grant = { code: undefined, challenge: undefined };

  templateFor(context: Context, { request, response }: HttpEvent): Template {
    const resource = resourceOf(request);
    switch (resource) {
      case context.parameters.px_MCX_InitialConfigServer_UriPath:
        return get(equals(resource), anonymous);
      case httpPaths.authorisation:
        this.grant = { code: undefined, challenge: parameter(context.fields, 'code_challenge') };
        return authenticationRequest(context);
      case httpPaths.login: {
        const query = new URLSearchParams(header(response, 'Location')?.split('?').at(-1));
        this.grant = { ...this.grant, code: query.get('code') ?? undefined };
        return login(context);
      }
      case httpPaths.token:
        return parameter(context.fields, 'grant_type') === 'refresh_token'
          ? post(present(), { form: present('RFC 6749 6') })
          : tokenRequest(context, this.grant);
    }
    const kmsPath = [httpPaths.kmsInit, httpPaths.kmsKeyProvision].find((path) => resource.includes(path));
    if (kmsPath) return kmsRequest(context, kmsPath);
    if (request.method === 'GET') return get(present(), bearer);
    return groupManagementTemplate(context) ?? expect('TS 33.180 5.1.3', bearer);
  }
}
