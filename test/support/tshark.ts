import { execFileSync } from 'node:child_process';

export interface TsharkQuery<Field extends string> {
  /** A display filter; every frame without one. */
  filter?: string;
  fields?: readonly Field[];
  /** Preferences, such as `udp.check_checksum:TRUE`. */
  preferences?: readonly string[];
}

export type TsharkRow<Field extends string> = { frame: number } & Record<Field, string[]>;

/** A display filter for frames that Wireshark marks as malformed or in error. */
export const MALFORMED = '_ws.malformed || _ws.expert.severity == error';

/** The frames of a capture file that match, each with every occurrence of the chosen fields. */
export function tshark<Field extends string = never>(
  file: string,
  { filter = 'frame', fields = [], preferences = [] }: TsharkQuery<Field> = {},
): TsharkRow<Field>[] {
  const args = [
    ...['-n', '-r', file, '-Y', filter, '-T', 'json'],
    ...preferences.flatMap((preference) => ['-o', preference]),
    ...['frame.number', ...fields].flatMap((field) => ['-e', field]),
  ];
  const output = execFileSync('tshark', args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });
  const frames = JSON.parse(output) as { _source: { layers: Record<string, string[] | undefined> } }[];
  return frames.map(({ _source: { layers } }) => ({
    frame: Number(layers['frame.number']),
    ...(Object.fromEntries(fields.map((field) => [field, layers[field] ?? []])) as Record<Field, string[]>),
  }));
}
