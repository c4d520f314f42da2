export interface Target {
  /** In lower case and without the port. Only an absolute target has one. */
  readonly host?: string;
  /** As sent: dot segments and escapes are left alone. */
  readonly path: string;
  readonly query?: string;
}

const TARGET = /^(?:https?:\/\/([^/?]*))?([^?]*)(?:\?(.*))?$/is;

export function parseTarget(target: string): Target {
  const [, authority, path = '', query] = TARGET.exec(target) ?? [];
  return { host: authority?.toLowerCase().replace(/:\d*$/, ''), path, query };
}

/** Undefined if an escape is broken. */
export function percentDecoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}
