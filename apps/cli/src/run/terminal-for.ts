import { Terminal } from './terminal';

/** `total` counts every attempt. */
export const terminalFor = (
  { out, warnings }: { out: string; warnings?: boolean },
  total: number,
  conformance: boolean,
  jaegerUrl?: string,
): Terminal =>
  new Terminal({
    directory: out,
    total,
    conformance,
    jaegerUrl,
    showWarnings: warnings ?? false,
    statusLine: process.stdout.isTTY,
  });
