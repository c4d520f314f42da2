export interface Place {
  readonly file: string;
  readonly line?: number;
}

export interface Problem {
  readonly at: Place;
  readonly key?: string;
  /** Never holds a secret's value. */
  readonly reason: string;
  readonly suggestion?: string;
}

/** More than a real configuration has keys: beyond it, the file is something else. */
const MAX_LINES = 200;

export const placeText = ({ file, line }: Place): string => (line ? `${file}:${line}` : file);

function problemText({ at, key, reason, suggestion }: Problem): string {
  const text = [placeText(at), key, reason].filter(Boolean).join(': ');
  return suggestion ? `${text}; did you mean ${suggestion}?` : text;
}

/** Everything that is wrong with a configuration, a line each. */
export class ConfigError extends Error {
  override readonly name = 'ConfigError';

  constructor(readonly problems: readonly Problem[]) {
    const lines = [...new Set(problems.map(problemText))];
    const more = lines.splice(MAX_LINES).length;
    super([...lines, ...(more > 0 ? [`and ${more} more`] : [])].join('\n'));
  }
}
