export const ExitCode = {
  Passed: 0,
  /** A case failed, or a message has an error finding. */
  Failed: 1,
  BadUsage: 2,
  /** Nothing failed, but something is inconclusive or in error, or nothing ran. */
  Undecided: 3,
} as const;

export type ExitCode = (typeof ExitCode)[keyof typeof ExitCode];

/** The user's mistake: its message is shown as it is, without a stack. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}
