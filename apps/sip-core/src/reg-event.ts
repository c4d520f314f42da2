import { MAX_EXPIRES, SCSCF_HOST } from '@mcx/parameters';
import {
  buildHeaders,
  callIdOf,
  type Dialog,
  formatVia,
  header,
  inDialog,
  MAX_FORWARDS,
  newBranch,
  nextRequest,
  param,
  parseSipUri,
  refreshTarget,
  responseTo,
  type SipRequest,
  type SipResponse,
  toTagOf,
  uasDialog,
} from '@mcx/sip';
import { hostPort, tryDecode } from '@mcx/wire';
import { elementsOf, serializeXml } from '@mcx/xml-security';
import { secondsOf } from './registrar/register-request';
import { type Binding, secondsLeft } from './registrar/registrar';

/** In seconds (RFC 3680 4.4). */
const DEFAULT_DURATION = 3761;
const CONTACT = `<sip:${SCSCF_HOST}>`;

interface Subscription {
  readonly dialog: Dialog;
  /** Of the next document. */
  readonly version: number;
}

/** The notifier of the reg event package (RFC 3680). Each SUBSCRIBE gets the full state. */
export class RegEvent {
  private readonly subscriptions = new Map<string, Subscription>();

  constructor(private readonly addressOfRecord: string) {}

  subscribe(
    request: SipRequest,
    binding: Binding | undefined,
  ): { response: SipResponse; notify?: SipRequest } {
    if (!binding) return { response: responseTo(request, 403) };
    const callId = callIdOf(request);
    const refreshes = toTagOf(request) !== undefined;
    const known = refreshes ? this.subscriptions.get(callId) : undefined;
    if (refreshes && !(known && inDialog(known.dialog, request)))
      return { response: responseTo(request, 481) };

    const expires = Math.min(secondsOf(header(request, 'Expires')) ?? DEFAULT_DURATION, MAX_EXPIRES);
    const response = responseTo(request, 200, {
      headers: buildHeaders([
        ['Record-Route', `<sip:${hostPort(binding.pcscf)};lr>`],
        ['Contact', CONTACT],
        ['Expires', expires],
      ]),
    });
    const { dialog: before, version } = known ?? { dialog: uasDialog(request, response), version: 0 };
    const refreshed = refreshTarget(before, request);
    if (tryDecode(() => parseSipUri(refreshed.remoteTarget)).defect)
      return { response: responseTo(request, 400) };
    const { dialog, request: notify } = nextRequest(refreshed, 'NOTIFY', {
      via: formatVia({ transport: 'UDP', host: SCSCF_HOST, params: [param('branch', newBranch())] }),
      maxForwards: MAX_FORWARDS - 1,
      headers: buildHeaders([
        ['Contact', CONTACT],
        ['Event', header(request, 'Event')],
        ['Subscription-State', expires > 0 ? `active;expires=${expires}` : 'terminated;reason=timeout'],
        ['Content-Type', 'application/reginfo+xml'],
      ]),
      body: this.reginfo(binding, version),
    });
    if (expires > 0) this.subscriptions.set(callId, { dialog, version: version + 1 });
    else this.subscriptions.delete(callId);
    return { response, notify };
  }

  private reginfo(binding: Binding, version: number): Buffer {
    const el = elementsOf('urn:ietf:params:xml:ns:reginfo');
    const contact = el('contact', [el('uri', binding.contact)], {
      id: 'contact',
      state: 'active',
      event: 'registered',
      expires: secondsLeft(binding),
    });
    const registration = el('registration', [contact], {
      aor: this.addressOfRecord,
      id: 'aor',
      state: 'active',
    });
    return serializeXml(el('reginfo', [registration], { version, state: 'full' }));
  }
}
