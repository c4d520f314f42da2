import { readFile } from 'node:fs/promises';
import { isNode, LineCounter, parseDocument } from 'yaml';
import { type ConfigInput, configSchema } from '../config';
import { ConfigError } from './config-error';

/** Reads and validates a configuration file. Throws a ConfigError that lists every problem. */
export async function readConfigInput(file: string): Promise<ConfigInput> {
  const text = await readFile(file, 'utf8').catch((error: Error) => {
    throw new ConfigError([{ at: { file }, reason: error.message }]);
  });
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const at = (offset = 0) => ({ file, line: lineCounter.linePos(offset).line });
  if (document.errors.length > 0) {
    throw new ConfigError(document.errors.map(({ pos, message }) => ({ at: at(pos[0]), reason: message })));
  }
  const input: unknown = document.toJS();
  const { error } = configSchema.safeParse(input);
  if (!error) return input as ConfigInput;
  throw new ConfigError(
    error.issues.map(({ path, message }) => {
      const node = document.getIn(path, true);
      return { at: at(isNode(node) ? node.range?.[0] : 0), key: path.join('.'), reason: message };
    }),
  );
}
