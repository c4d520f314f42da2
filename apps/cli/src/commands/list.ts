import { reasonNotToRun } from '@mcx/suite';
import { ExitCode } from '../exit';
import { loadConfig } from '../load-config';
import { printJson, printTable } from '../output';
import { casesFor } from '../run/selection';

export async function list(
  selectors: string[],
  options: { config?: string; json?: boolean },
): Promise<ExitCode> {
  const config = options.config === undefined ? undefined : await loadConfig(options.config);
  const rows = casesFor(selectors).map((testCase) => {
    const { id, title, basis } = testCase;
    const reason = config && reasonNotToRun(testCase, config);
    return { id, title, basis, ...(config && { applicable: reason === undefined, reason }) };
  });
  if (options.json) printJson(rows);
  else
    printTable(
      rows.map(({ id, basis, title, reason }) => [
        id,
        basis,
        reason ? `${title} (not applicable: ${reason})` : title,
      ]),
    );
  return ExitCode.Passed;
}
