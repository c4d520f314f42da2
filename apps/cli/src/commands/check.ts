import { looksLikeCapture } from '@mcx/pcap';
import { checkCapture } from '../check/check-capture';
import { checkText } from '../check/check-text';
import { Clients } from '../check/clients';
import { openInput } from '../check/input';
import { Notes } from '../check/notes';
import { jsonLayout, printReport, terminalLayout } from '../check/report';
import { ExitCode } from '../exit';
import { loadConfig } from '../load-config';

export async function check(file: string, options: { config?: string; json?: boolean }): Promise<ExitCode> {
  // A USIM key that is not configured is a random one.
  let hasUsimKey = false;
  const config = await loadConfig(options.config, (input) => {
    hasUsimKey = input.usim?.k !== undefined;
    return input;
  });
  const notes = new Notes();
  const clients = new Clients({ config, hasUsimKey, notes });
  const input = await openInput(file);
  const messages = (looksLikeCapture(input.start) ? checkCapture : checkText)(input, clients, notes);
  const summary = await printReport(options.json ? jsonLayout : terminalLayout, messages, () => [
    ...notes.list(),
    ...clients.unusedProtections(),
  ]);
  if (summary.messages === 0) return ExitCode.Undecided;
  return summary.errors > 0 ? ExitCode.Failed : ExitCode.Passed;
}
