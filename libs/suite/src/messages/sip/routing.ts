import { absent, cite, equals, has, only, present, type Rule, type Shape } from '@mcx/engine';
import { parseNameAddr, parseSipUri } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import type { Context } from '../context';
import { host, uri } from '../values';
import { nameAddress, requestHeaders } from './headers';

const DEFAULT_SIP_PORT = 5060;

const inOrder = (entries: readonly Rule[]): Rule =>
  entries.length === 0 ? absent() : only(Object.fromEntries(entries.map((rule, index) => [index + 1, rule])));

const uriOf = (entry: string): string | undefined => tryDecode(() => parseNameAddr(entry).uri).value;

/** A Route or Record-Route that repeats these entries. */
export const routeSet = (entries: readonly string[]): Rule =>
  inOrder(entries.map((entry) => has({ uri: uri(uriOf(entry)) }, { ...present(), expected: entry })));

function hop(address: string | undefined, port: Rule | undefined): Rule {
  const target = has({ scheme: equals('sip'), host: host(address), port, lr: present() });
  return has({ 'display-name': absent(), uri: target }, { ...present(), expected: `a hop at ${address}` });
}

/** The P-CSCF, then the Service-Route of the registration. The user parts are free. */
function preloadedRoute({ registration: { route } }: Context): Rule {
  if (!route) return present();
  const { address, port } = route.pcscf;
  const serviceHops = route.serviceRoute.map((entry) => {
    const target = tryDecode(() => parseSipUri(parseNameAddr(entry).uri)).value;
    return hop(target?.host, target?.port === undefined ? absent() : equals(target.port));
  });
  const pcscfPort = {
    ...equals(port),
    presence: port === DEFAULT_SIP_PORT ? 'optional' : 'required',
  } as const;
  return inOrder([hop(address, pcscfPort), ...serviceHops]);
}

/** A request outside any dialog. */
export const initialRequest = (context: Context, target: string | undefined, to = target): Shape => ({
  ...requestHeaders(context),
  'Request-URI': uri(target),
  Route: cite('TS 24.229 5.1.2A.1', preloadedRoute(context)),
  From: nameAddress(context.ids.publicId, present('RFC 3261 8.1.1.3')),
  To: nameAddress(to, absent('RFC 3261 8.1.1.2')),
});

const IN_DIALOG = 'RFC 3261 12.2.1.1';

/** A request within a dialog. An ACK has the number of its INVITE; it and the UE's BYE keep that one's sent-by. */
export function dialogRequest(context: Context, method: string): Shape {
  const { dialog, partialHistory } = context;
  const keepsSentBy = method === 'ACK' || (method === 'BYE' && dialog?.originatedByUe);
  const headers = requestHeaders(context, { sentBy: keepsSentBy ? dialog?.invite?.via : undefined });
  if (!dialog || dialog.released) {
    const stale = { ...absent(IN_DIALOG), expected: 'that of a dialog in progress' };
    return { ...headers, 'Call-ID': (dialog !== undefined || !partialHistory) && stale };
  }
  const next = dialog.sequence === undefined ? undefined : dialog.sequence + 1;
  return {
    ...headers,
    'Request-URI': uri(dialog.network.contact, IN_DIALOG),
    Route: cite(IN_DIALOG, routeSet(dialog.routeSet)),
    From: cite(IN_DIALOG, nameAddress(dialog.ue.uri, equals(dialog.ue.tag))),
    To: cite(IN_DIALOG, nameAddress(dialog.network.uri, equals(dialog.network.tag))),
    CSeq: has({ number: equals(method === 'ACK' ? dialog.invite?.sequence : next, IN_DIALOG) }),
  };
}
