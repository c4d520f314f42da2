import type { Config } from '@mcx/parameters';
import { looksLikeCapture } from '@mcx/pcap';
import type { CaptureReport } from '@mcx/report';
import { checkCapture } from './check-capture';
import { checkText } from './check-text';
import { Clients } from './clients';
import type { Input } from './input';
import { type Note, Notes } from './notes';
import type { CheckedMessage } from './report';
import { checkSettings } from './settings';

export interface RunningCheck {
  readonly messages: AsyncIterable<CheckedMessage>;
  /** Complete once the messages have been read. */
  readonly notes: () => Note[];
}

/** Judges a capture or SIP text as it is read. */
export function checkInput(
  input: Input,
  config: Config,
  hasUsimKey = false,
  page?: CaptureReport,
): RunningCheck {
  const notes = new Notes();
  const clients = new Clients({ ...checkSettings(config, hasUsimKey, notes), page });
  return {
    messages: (looksLikeCapture(input.start) ? checkCapture : checkText)(input, clients, notes),
    notes: () => [...notes.list(), ...clients.unusedProtections()],
  };
}
