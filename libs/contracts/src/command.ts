export const functionNames = [
  'sip-core',
  'idms',
  'http-proxy',
  'media-relay',
  'ipcan-controller',
  'kms',
  'cms',
  'gms',
  'mcptt-server',
  'mcdata-server',
] as const;

export type FunctionName = (typeof functionNames)[number];

/** Something that a network function does for one bench. Both types are plain data. */
export interface Command<Request = undefined, Response = void> {
  readonly target: FunctionName;
  readonly name: string;
  /** Never set: it only carries the types. */
  readonly signature?: (request: Request) => Response;
}

/** The way to declare the commands of one function. */
export const commandsOf =
  (target: FunctionName) =>
  <Request = undefined, Response = void>(name: string): Command<Request, Response> => ({ target, name });

export const subjects = {
  /** Any replica of the function may take this; it then serves the bench until the bench is closed. */
  open: (name: FunctionName): string => `mcx.open.${name}`,
  /** For a named bench: the replica that is set to serve it, the one that had it before, and any that is free to. */
  openNamed: (name: FunctionName, bench: string): Record<'assigned' | 'adopted' | 'any', string> => ({
    assigned: `mcx.open.${name}.assigned.${bench}`,
    adopted: `mcx.open.${name}.adopted.${bench}`,
    any: `mcx.open.${name}.named`,
  }),
  commands: (benchId: string, name: FunctionName): string => `mcx.bench.${benchId}.${name}`,
  events: (benchId: string): string => `mcx.bench.${benchId}.events`,
};
