/** One line of the table: a figure beside its baseline, both measured in this run. */
export interface Figure {
  readonly what: string;
  readonly unit: string;
  readonly measured: number;
  /** Left out where the target is absolute. */
  readonly baseline?: { readonly name: string; readonly value: number };
  /** The most that is allowed: as a multiple of the baseline, or in `unit` if there is none. */
  readonly atMost: number;
}

/** The default export of a file in rows/. */
export interface Row {
  /** From ../support/prerequisites. */
  readonly needs?: readonly { readonly name: string; met(): boolean }[];
  /** Throws if the work that it timed went wrong. `args` follow the row's name on the command line. */
  measure(args: readonly string[]): Promise<Figure[]>;
}
