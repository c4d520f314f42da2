import assert from 'node:assert/strict';
import type { Target } from './target';

/** A reader of configuration files gives a value, or a ConfigError that points into the file. */
export const configTarget = (parse: (source: string, file: string) => unknown, seed: string): Target => ({
  seeds: () => [seed],
  check(bytes) {
    // As the readers get it from a file.
    const source = bytes.toString().replace(/\r\n?/g, '\n');
    try {
      parse(source, 'file');
    } catch (error) {
      if (error.name !== 'ConfigError') throw error;
      const lines = source.split('\n').length;
      assert(error.problems.length > 0);
      for (const { at } of error.problems)
        assert(at.file === 'file' && (at.line ?? 1) <= lines, error.message);
    }
  },
});
