import { execFile } from 'node:child_process';

const LIMIT_MS = 10_000;

/** Runs one command of `ip`. It goes by standard input, as anyone can read a process's arguments. */
export function runIp(command: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const child = execFile('ip', ['-batch', '-'], { timeout: LIMIT_MS }, (error, _, stderr) => {
      if (!error) return resolve();
      reject(
        new Error(error.code === 'ENOENT' ? 'there is no `ip` (iproute2) on the PATH' : explain(stderr)),
      );
    });
    child.stdin?.on('error', () => undefined).end(`${command}\n`);
  });
}

/** `ip` may quote what it was given. */
function explain(stderr: string): string {
  const said = stderr
    .replace(/Command failed .*/g, '')
    .replace(/(0x)?[0-9a-f]{16,}/gi, '(key)')
    .replace(/\s+/g, ' ')
    .trim();
  const quoted = `\`ip xfrm\` says "${said || 'nothing'}"`;
  if (/not permitted/i.test(said)) return `it takes root or CAP_NET_ADMIN (${quoted})`;
  const unsupported = /type not found|not supported|not implemented|algorithm|cryptographic/i.test(said);
  return unsupported ? `it has no ESP, or not these algorithms (${quoted})` : quoted;
}
