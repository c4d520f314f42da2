import type { HttpResponse } from '@mcx/contracts';
import { ok } from '@mcx/service-kit';

/** RFC 6749 4.1.2.1 and 5.2. */
type ErrorCode =
  | 'invalid_request'
  | 'invalid_client'
  | 'invalid_grant'
  | 'invalid_scope'
  | 'access_denied'
  | 'unsupported_grant_type'
  | 'unsupported_response_type';

/** The client's fault. The description never quotes the client, since its character set is restricted. */
export class OAuthError extends Error {
  readonly fields: { readonly error: ErrorCode; readonly error_description: string };

  constructor(error: ErrorCode, description: string) {
    super(description);
    this.fields = { error, error_description: description };
  }
}

export const json = (value: object): HttpResponse =>
  ok('application/json;charset=UTF-8', JSON.stringify(value));

/** Any other error is the tester's, and is thrown on. */
export function errorResponse(error: unknown): HttpResponse {
  if (!(error instanceof OAuthError)) throw error;
  return { ...json(error.fields), status: 400 };
}

/** The parameters of a request. An empty one counts as absent, and none may be repeated (RFC 6749 3.1). */
export class Form {
  private readonly fields: URLSearchParams;

  constructor(encoded: string) {
    this.fields = new URLSearchParams(encoded);
  }

  optional(name: string): string | undefined {
    const [value, another] = this.fields.getAll(name).filter((item) => item !== '');
    if (another) throw new OAuthError('invalid_request', `${name} is given more than once`);
    return value;
  }

  required(name: string): string {
    const value = this.optional(name);
    if (value === undefined) throw new OAuthError('invalid_request', `${name} is missing`);
    return value;
  }
}
