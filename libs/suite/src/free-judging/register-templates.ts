import type { SipEvent } from '@mcx/contracts';
import { fieldAt, present, refine, type Template } from '@mcx/engine';
import { expectedDigestResponse, header, paramValue, parseDigest, type SipRequest } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import type { Context } from '../messages/context';
import { authenticatedRegister, initialRegister } from '../messages/sip/register';
import { adjust, unjudged } from './adjust';
import { standaloneRequest } from './general-rules';

/** With a synchronisation failure the password is empty (RFC 3310 3.4), so that shows without the key. */
function resynchronises(request: SipRequest): boolean {
  const credentials = tryDecode(() => parseDigest(header(request, 'Authorization') ?? '')).value;
  if (!credentials || paramValue(credentials, 'auts') === undefined) return false;
  return (
    paramValue(credentials, 'response') === expectedDigestResponse(credentials, request, Buffer.alloc(0))
  );
}

/** The UE is not to blame for following a challenge other than that of IMS AKA. */
function followChallenge(template: Template, { registration }: Context): Template {
  const text = registration.challenged && header(registration.challenged.response, 'WWW-Authenticate');
  const challenge = text && tryDecode(() => parseDigest(text)).value;
  if (!challenge) return template;
  const offered = (name: string): string | undefined => paramValue(challenge, name)?.toLowerCase();
  const open = [
    ...(offered('algorithm') === 'akav1-md5' ? [] : ['algorithm']),
    ...(offered('qop') === 'auth' ? [] : ['qop', 'cnonce', 'nc']),
  ];
  return open.reduce((each, name) => adjust(each, ['Authorization', name], unjudged), template);
}

/** Tells the initial, the authenticated, the refreshing and the de-registering REGISTER apart. */
export class RegisterTemplates {
  private answered?: { readonly nonce: string; readonly response: string | undefined };

  templateFor(context: Context, request: SipRequest, { digest }: SipEvent['evidence']): Template {
    const value = (...path: string[]): string | undefined => fieldAt(context.fields, ...path)?.value;
    const [nonce, response, count] = ['nonce', 'response', 'nc'].map((name) => value('Authorization', name));
    const deregistration = (value('Contact', 'expires') ?? value('Expires')) === '0';
    // A query for the bindings, or the removal of them all (RFC 3261 10.2.3, 10.2.2).
    if (value('Contact') === undefined && nonce) return standaloneRequest(context);
    if (value('Contact') === '*' && deregistration)
      return refine(standaloneRequest(context), { Contact: undefined });
    if (!nonce && !deregistration) return initialRegister(context);
    // The UE rejects the network's challenge (TS 24.229 5.1.1.5.3).
    if (nonce && !response) return refine(standaloneRequest(context), { Authorization: present() });

    const earlier = this.answered?.nonce === nonce ? this.answered : undefined;
    if (nonce) this.answered = { nonce, response };
    const template = authenticatedRegister(context, {
      deregistration,
      refresh: earlier !== undefined || (!context.registration.challenged && count !== '00000001'),
      resynchronisation: digest?.resynchronised ?? resynchronises(request),
      // A refresh may repeat the last response (TS 24.229 5.1.1.4.2).
      digest: earlier?.response === response ? undefined : digest?.expected,
    });
    return followChallenge(template, context);
  }
}
