import { printable } from '@mcx/report';
import { tryDecode } from '@mcx/wire';
import { openInput } from '../check/input';
import { decoders } from '../decode/decoders';
import { readMessage } from '../decode/read-message';
import { treeLines, withHex } from '../decode/tree';
import { ExitCode, UsageError } from '../exit';

export async function decode(kind: string, file: string, options: { json?: boolean }): Promise<ExitCode> {
  const decoder = decoders.get(kind.toLowerCase());
  if (!decoder)
    throw new UsageError(`cannot decode "${kind}": the kinds are ${[...decoders.keys()].join(', ')}`);
  const input = await openInput(file);
  const { bytes, form } = await readMessage(input, decoder, (text) => console.error(`mcx: warning: ${text}`));
  const { value, defect } = tryDecode(() => decoder.decode(bytes));
  if (defect) {
    const { reason, offset, clause } = defect;
    const subject = `${input.name}, read as ${form}, is not ${decoder.title}`;
    throw new UsageError(`${subject}: ${printable(reason)} at offset ${offset} (${clause})`);
  }
  console.log(options.json ? JSON.stringify(withHex(value), undefined, 2) : treeLines(value).join('\n'));
  return ExitCode.Passed;
}
