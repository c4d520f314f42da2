import type { Config } from './config';

/** What a case may need of SIP that not every front end carries. */
export type SipNeed = 'binary-body' | 'refer-outside-dialog' | 'ringing-in-dialog';

/** What the SIP front end in use keeps from a run. */
export interface FrontEndLimits {
  readonly name: 'sockets' | 'drachtio';
  /** Why it cannot meet a need. */
  readonly refuses: Readonly<Partial<Record<SipNeed, string>>>;
  /** What goes unchecked behind it. */
  readonly unobserved: readonly string[];
}

const SOCKETS: FrontEndLimits = { name: 'sockets', refuses: {}, unobserved: [] };

const DRACHTIO: FrontEndLimits = {
  name: 'drachtio',
  refuses: {
    'binary-body': 'drachtio-server cannot carry a NUL in a body, which MCData messages have',
    'refer-outside-dialog': 'drachtio-server discards a REFER outside a dialog',
    'ringing-in-dialog': 'drachtio-server discards the final response to a re-INVITE that has had a 18x',
  },
  unobserved: [
    "the P-CSCF's protected ports",
    'route sets of dialogs',
    'the transport of an ACK',
    'retransmissions',
    'malformed SIP',
  ],
};

export const frontEndOf = ({ network }: Pick<Config, 'network'>): FrontEndLimits =>
  network.drachtio ? DRACHTIO : SOCKETS;
