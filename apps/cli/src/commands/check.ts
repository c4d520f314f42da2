import { checkInput } from '../check/check-input';
import { openInput } from '../check/input';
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
  const { messages, notes } = checkInput(await openInput(file), config, hasUsimKey);
  const summary = await printReport(options.json ? jsonLayout : terminalLayout, messages, notes);
  if (summary.messages === 0) return ExitCode.Undecided;
  return summary.errors > 0 ? ExitCode.Failed : ExitCode.Passed;
}
