import type { Refusal } from '@mcx/contracts';

export const notAllowed = (status: number, reason: string): Refusal => ({
  status,
  warning: `100 function not allowed due to ${reason}`,
});

/** With the warning texts of TS 24.379 table 4.4.2-2. */
export const REFUSALS = {
  unavailable: { status: 480 },
  busy: { status: 486 },
  cancelled: { status: 487 },
  noSpeech: { status: 488 },
  declined: { status: 480, warning: '110 user declined the call invitation' },
  unknownGroup: { status: 404, warning: '113 group document does not exist' },
  notAffiliated: { status: 403, warning: '120 user is not affiliated to this group' },
  unreadable: { status: 403, warning: '140 unable to decrypt XML content' },
  unknownUser: { status: 404, warning: '141 user unknown to the participating function' },
  noCallee: { status: 403, warning: '145 unable to determine called party' },
  preEstablishedSession: notAllowed(403, 'pre-established session not supported'),
} satisfies Record<string, Refusal>;
