import {
  cite,
  equals,
  equalsIgnoringCase,
  has,
  matches,
  present,
  type Rule,
  satisfies,
  single,
} from '@mcx/engine';
import { sameHost } from '@mcx/wire';

/** Where the description must put the media, as far as that is known. */
export interface MediaPlace {
  readonly address?: string;
  readonly speech?: number;
  readonly floor?: number;
}

const onPort = (port: number | undefined): Rule =>
  port === undefined
    ? matches(/^[1-9]\d* /, 'a port other than 0')
    : matches(new RegExp(`^${port} `), `port ${port}`);

export function offNetworkSdp(call: 'group' | 'private', { address, speech, floor }: MediaPlace = {}): Rule {
  const connection =
    address === undefined ? present() : satisfies(address, (value) => sameHost(value, address));
  const audio = {
    address: connection,
    protocol: equals('RTP/AVP'),
    formats: has({ 'AMR-WB': present() }),
    'i=': equals('speech'),
  };
  const control = {
    address: connection,
    protocol: equalsIgnoringCase('udp'),
    formats: equals('MCPTT'),
    'a=fmtp': present(),
  };
  return cite(
    call === 'group' ? 'TS 24.379 10.2.1.1.2' : 'TS 24.379 11.2.1.1.2',
    has({
      'o=': matches(/^- /, 'a dash for the user name'),
      's=': equals('-'),
      'c=': present(),
      audio: single(has(audio, onPort(speech))),
      application: single(has(control, onPort(floor))),
    }),
  );
}
