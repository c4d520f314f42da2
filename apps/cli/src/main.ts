#!/usr/bin/env node
import { CommanderError } from 'commander';
import { ExitCode } from './exit';
import { createProgram } from './program';

/** Errors whose message says all that the user needs. */
const USER_ERRORS = ['UsageError', 'ConfigError', 'ResultsError', 'SetupError'];

// A reader that has seen enough, such as `head`, is no reason to lose a run's results.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await createProgram((code) => (process.exitCode = code)).parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? ExitCode.Passed : ExitCode.BadUsage;
  } else if (error instanceof Error && USER_ERRORS.includes(error.name)) {
    console.error(`mcx: ${error.message}`);
    process.exitCode = ExitCode.BadUsage;
  } else {
    console.error('mcx: the tester broke down:', error);
    process.exitCode = ExitCode.Undecided;
  }
}
