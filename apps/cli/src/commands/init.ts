import type { ExitCode } from '../exit';
import { UsageError } from '../exit';

export function init(_directory: string, _options: object): Promise<ExitCode> {
  throw new UsageError('`mcx init` is not written yet');
}
