import { type ChildProcess, fork } from 'node:child_process';
import { builtFile, SetupError } from '@mcx/service-kit';
import { ExitCode } from '../exit';

const FIRST_RESTART_MS = 250;
const LONGEST_RESTART_MS = 10_000;

/** One service as a child process, started again whenever it dies. It stops by itself if this process is killed. */
export class ServiceProcess<Details> {
  private child?: ChildProcess;
  private exited: Promise<unknown> = Promise.resolve();
  private restart?: NodeJS.Timeout;
  private restartMs = FIRST_RESTART_MS;
  private stopping = false;

  constructor(
    readonly name: string,
    /** Read at every start. */
    readonly env: NodeJS.ProcessEnv,
    private readonly onReady: (pid: number | undefined, details: Details) => void,
  ) {}

  /** Rejects if it dies before it has ever been ready. */
  start(): Promise<Details> {
    return new Promise((resolve, reject) => {
      let wasReady = false;
      const launch = (): void => {
        const program = builtFile(`${this.name}.js`);
        // In a group of its own, Ctrl-C reaches it only by way of `stop`, in the right order.
        const child = (this.child = fork(program, { env: this.env, detached: process.platform !== 'win32' }));
        child.once('message', (details) => {
          wasReady = true;
          this.restartMs = FIRST_RESTART_MS;
          this.onReady(child.pid, details as Details);
          resolve(details as Details);
        });
        this.exited = new Promise<string | number | null>((ended) =>
          child
            .once('exit', (code, signal) => ended(code ?? signal))
            .on('error', ({ message }) => ended(message)),
        ).then((cause) => {
          const problem = `${this.name} ended (${cause})`;
          const failure = cause === ExitCode.BadUsage ? SetupError : Error;
          if (!wasReady) return reject(new failure(`${problem} before it was ready; its log is above`));
          if (this.stopping) return;
          console.error(`mcx: ${problem}; starting it again`);
          this.restart = setTimeout(launch, this.restartMs);
          this.restartMs = Math.min(this.restartMs * 2, LONGEST_RESTART_MS);
        });
      };
      launch();
    });
  }

  /** Lets it drain, until `forced` aborts. */
  async stop(forced: AbortSignal): Promise<void> {
    this.stopping = true;
    clearTimeout(this.restart);
    const hurry = (): void => void this.child?.kill('SIGINT');
    if (forced.aborted) hurry();
    else this.child?.kill('SIGTERM');
    forced.addEventListener('abort', hurry);
    await this.exited;
    forced.removeEventListener('abort', hurry);
  }
}
