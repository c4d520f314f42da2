import type { Config } from '@mcx/parameters';
import type { UeConnector } from '@mcx/test-controller';
import { connectExternalUe, needsOperator, type Operator, TerminalOperator } from '@mcx/user-control';
import { UsageError } from '../exit';
import { colours } from '../output';
import { connectReferenceUe, referenceUeOptions } from './reference-ue';

export interface UeOptions {
  readonly parallel?: number;
  readonly fault?: readonly string[];
  readonly variation?: readonly string[];
}

/** Puts lines on the terminal, clear of the progress line. */
type Show = (lines: string[]) => void;

/** The person at this terminal. */
export function terminalOperator(show: Show): Operator {
  const { stdin, stdout, stderr } = process;
  if (!stdin.isTTY || !(stdout.isTTY || stderr.isTTY)) {
    throw new UsageError(
      'this ue.control prompts an operator, but there is no terminal. ' +
        'Run in one, or for an unattended run set ue.control (or ue.at.fallback) to http',
    );
  }
  const screen = {
    bold: colours.bold,
    dim: colours.dim,
    show: stdout.isTTY ? show : (lines: string[]) => void stderr.write(`${lines.join('\n')}\n`),
  };
  return new TerminalOperator(stdin, screen, () => process.kill(process.pid, 'SIGINT'));
}

/** Refuses the options that only the built-in UE can follow. */
export function checkUeOptions({ ue }: Config, options: UeOptions): void {
  if (ue.control === 'reference') return;
  for (const name of ['fault', 'variation'] as const) {
    if (options[name]?.length) {
      throw new UsageError(
        `--${name} is for the built-in reference UE, but ue.control is ${ue.control}; mcx-reference-ue takes it too`,
      );
    }
  }
  if ((options.parallel ?? 1) > 1) {
    throw new UsageError(
      `--parallel must be 1 when ue.control is ${ue.control}: one UE runs one case at a time`,
    );
  }
}

/** The UE that the configuration asks for. Throws a UsageError before anything starts. */
export function ueConnectorOf(config: Config, options: UeOptions, show: Show): UeConnector {
  checkUeOptions(config, options);
  if (config.ue.control === 'reference')
    return connectReferenceUe(referenceUeOptions(options.fault ?? [], options.variation ?? []));
  const operator = needsOperator(config.ue) ? terminalOperator(show) : undefined;
  return (_provisioning, _onBreakdown, signal) => connectExternalUe(config, { operator, signal });
}
