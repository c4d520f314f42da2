export interface Quirk {
  /** A `demand` is a check on the UE; an `encoding` changes what the network sends or derives. */
  readonly kind: 'demand' | 'encoding';
  /** What 3GPP's approved suite does. */
  readonly approved: string;
  /** What the core specifications say instead. */
  readonly core: string;
}

const demand = (approved: string, core: string): Quirk => ({ kind: 'demand', approved, core });
const encoding = (approved: string, core: string): Quirk => ({ kind: 'encoding', approved, core });

/**
 * Every point at which the approved suite departs from the core specifications. The `approved` profile
 * turns all on and `core` all off. A demand that is off still shows, as a warning.
 */
export const quirks = {
  'expires-in-as-string': encoding('`expires_in` is a JSON string', 'A number (RFC 6749 5.1)'),
  'scope-as-array': encoding(
    'The `scope` claim is a JSON array',
    'A space-separated string (TS 33.180 annex B)',
  ),
  'issuer-as-path': encoding('The `iss` claim is a bare path', 'A URL (TS 33.180 annex B)'),
  'document-names-without-hyphen': encoding(
    'Documents are named like `mcpttuser-profile-49.xml`',
    '`mcptt-user-profile-49.xml` (TS 24.484 8.3.1A)',
  ),
  'group-srtp-from-gmk-id': encoding(
    'Group SRTP keys are derived with the GMK-ID as CSB ID',
    'With the GUK-ID (TS 33.180 7.4.2)',
  ),
  'key-parameters-under-gmk': encoding(
    'The GMK itself protects the key parameters',
    'The key derived from it does (TS 33.180 8.5.3, F.1.5)',
  ),
  'key-parameters-without-header': encoding(
    'The key parameters have no IEI and length in front',
    'They are a type 6 element (TS 33.180 E.6.1)',
  ),
  'short-group-ids-length': encoding(
    'The Group IDs length leaves out one octet',
    'It counts all that follow (TS 33.180 E.6.3)',
  ),
  'time-since-1900': encoding(
    'Date and Time in protected payloads and SDS counts from 1900',
    'From 1970 (TS 24.282 15.2.8)',
  ),
  'floor-ssrc-echoed': encoding(
    "The SDP answer repeats the UE's `mc_floor_ssrc`",
    'The answerer assigns one (TS 24.380 14.3.8)',
  ),

  'strict-form-encoding': demand(
    'In a form, `+` is not a space and a raw `=` in a value is refused',
    'Both are legal (RFC 6749 appendix B)',
  ),
  'keyprov-without-suffix': demand(
    'The key provisioning URI has no user or time suffix',
    'Both are allowed (TS 33.180 D.2.4)',
  ),
  'kms-request-without-key-ids': demand(
    'A KMS request has no TrK-ID or Signature-ID',
    'A signed request has Signature-ID (TS 33.180 D.2.2)',
  ),
  'no-reg-event-subscription': demand(
    'A SUBSCRIBE to the reg event is unexpected',
    'The UE subscribes after registering (TS 24.229 5.1.1.3)',
  ),
  'no-multiplex-support': demand(
    'poc-settings has no `multiplex-support`',
    'Release 18 defines it (TS 24.379 7.4.1)',
  ),
  'csk-responder-is-request-uri': demand(
    "A CSK is addressed to the server's PSI or the Request-URI",
    'To the MDSI or the FQDN (TS 33.180 E.4.1, E.1.1)',
  ),
  'plain-base64-in-uris': demand(
    'Encrypted URI attributes use ordinary base64',
    'The IV uses the URL-safe alphabet (TS 24.379 6.6.2.3.4)',
  ),
  'session-timer-required': demand(
    'An INVITE has `Supported: timer` and Session-Expires',
    'It should (TS 24.379 10.1.1.2.1.1)',
  ),
  'answer-mode-required': demand(
    'A group call INVITE has Answer-Mode',
    'Not asked for (TS 24.379 10.1.1.2.1.1, 10.1.2.2.1.1)',
  ),
  'target-dialog-without-tags': demand(
    'Target-Dialog has no parameters',
    'It has `local-tag` and `remote-tag` (RFC 4538)',
  ),
  'multiple-refer-in-release': demand(
    'The REFER that ends a call requires `multiple-refer`',
    'Not asked for (TS 24.379 6.2.4.2, 6.2.5.2)',
  ),
  'accept-in-publish': demand('A presence PUBLISH has Accept', 'Not asked for (TS 24.379 9.2.1.2)'),
  'accept-in-invite': demand(
    'An INVITE has Accept with exactly its body types',
    'Not asked for (TS 24.379 10.1.1.2.1.1)',
  ),
  'timer-in-register': demand('A REGISTER has `Supported: timer`', 'Not asked for (TS 24.379 7.2.1)'),
  'media-type-feature-tag': demand(
    'Contact has the `audio` tag, or `text` for MCData',
    'Only the MC tags are asked for (TS 24.379 7.2.1, 10.1.1.2.1.1)',
  ),
  'info-in-answer': demand(
    'The 200 to a call has an mcptt-info body',
    'Only SDP is asked for (TS 24.379 6.2.3.1.1)',
  ),
  'filter-forbidden': demand(
    'An affiliation SUBSCRIBE has no filter',
    'A query for one client has one (TS 24.379 9.2.1.3)',
  ),
  'amr-wb-only': demand('An offer has no codec but AMR-WB', 'Others may be offered too (TS 24.379 6.2.1)'),
  'fixed-sdp-lines': demand(
    'SDP has the lines, bandwidths and AMR-WB parameters of the default message, and no others',
    'Fewer are asked for, and more are allowed (TS 24.379 6.2.1, 6.2.2)',
  ),
  'fixed-floor-parameters': demand(
    'An offer has `mc_priority`, and the first one `mc_granted`',
    'Both depend on the client (TS 24.380 14.2.3, 14.2.4)',
  ),
  'floor-indicator-always': demand(
    'Every Floor Request and Floor Release has a Floor Indicator',
    'Only a Floor Request in a special call must (TS 24.380 6.2.4.3.5, 6.2.4.5.3)',
  ),
  'clear-mikey-identities': demand(
    'A MIKEY message names initiator and responder in clear',
    'They may be hidden (TS 33.180 E.7)',
  ),
  'mikey-extensions-in-clear': demand(
    'A general extension from the UE holds unprotected key parameters',
    'It is SAKKE-to-self or protected key parameters (TS 33.180 E.5, E.6.1)',
  ),
  'pck-id-scheme-2': demand('A PCK uses SAKKE ID scheme 2', 'The URI scheme is named too (TS 33.180 E.3.1)'),
  'pck-cs-id-1': demand(
    'The GENERIC-ID map of a PCK names CS ID 1',
    "The initiator's stream has CS ID 0 (TS 33.180 E.1.3)",
  ),
  'mikey-in-every-sds': demand(
    'Every one-to-one SDS carries its PCK',
    'Only where there is no security context yet (TS 24.282 9.2.2.2.1)',
  ),
  'protected-payload-without-length': demand(
    'The protected payload element 0x7A has no length',
    'It is of type TLV-E (TS 24.282 table 15.1.4.1-1)',
  ),
} as const satisfies Record<string, Quirk>;

export type QuirkName = keyof typeof quirks;
export type Quirks = Readonly<Record<QuirkName, boolean>>;
export type Profile = 'approved' | 'core';

export const quirkNames = Object.keys(quirks) as QuirkName[];

export function quirksOf(profile: Profile, overrides: Partial<Quirks> = {}): Quirks {
  const entries = quirkNames.map((name) => [name, overrides[name] ?? profile === 'approved']);
  return Object.fromEntries(entries) as Quirks;
}
