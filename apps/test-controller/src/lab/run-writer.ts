import { setTimeout as sleep } from 'node:timers/promises';
import { parseResults, RESULTS_FILE, type Results, ResultsError, ResultsFolder } from '@mcx/report';
import { encode } from '@mcx/service-kit';
import type { Lease } from '../store/leases';
import { type LabContext, topics } from './context';
import type { Run, RunEvent, RunNews } from './lab';

const RETRY_MS = 250;
/** Steps come in bursts, and each page is a write to disk. */
const GATHER_MS = 50;

/** A results folder whose files are in the lab's store. */
class StoredFolder extends ResultsFolder {
  constructor(
    runId: string,
    secrets: readonly string[],
    private readonly load: (name: string) => Promise<Buffer | undefined>,
    private readonly save: (name: string, data: Buffer) => Promise<void>,
  ) {
    super(`run ${runId}`, secrets);
  }

  override async read(): Promise<Results> {
    const bytes = await this.load(RESULTS_FILE);
    if (!bytes) throw new ResultsError(`${this.directory} has no results`);
    return parseResults(bytes.toString(), this.directory);
  }

  override readCaseFile(name: string): Promise<Buffer | undefined> {
    return this.load(name);
  }

  /** It is for the files of an earlier run, and here every run has a folder of its own. */
  override remove(): Promise<void> {
    return Promise.resolve();
  }

  override write(name: string, content: string | Buffer): Promise<void> {
    return this.save(name, Buffer.from(content));
  }
}

/** Writes all that belongs to one run, for as long as its lease holds. A short loss of NATS loses nothing. */
export class RunWriter {
  private unwritten: RunEvent[] = [];
  private writing: Promise<void> = Promise.resolve();
  private timer?: NodeJS.Timeout;
  private pages = 0;
  private sequence = 0;

  constructor(
    private readonly context: LabContext,
    public run: Run,
    private readonly lease: Lease,
  ) {}

  /** `secrets` are masked in the cases that it is given. */
  folder(secrets: readonly string[] = []): ResultsFolder {
    const { run } = this;
    const { store } = this.context;
    return new StoredFolder(
      run.id,
      secrets,
      (name) => store.file(run.id, name),
      (name, data) => this.persist(() => store.saveFile(run.id, name, data)),
    );
  }

  /** Gives the events that an earlier writer left, and goes on after them. */
  async takeOver(): Promise<RunEvent[]> {
    const events: RunEvent[] = [];
    for (let page; (page = await this.context.store.page(this.run.id, this.pages)); this.pages++)
      events.push(...page);
    this.sequence = events.length;
    return events;
  }

  tell(news: RunNews): void {
    this.unwritten.push({ ...news, sequence: ++this.sequence, time: new Date().toISOString() });
    // A failure stays in `writing`, for the next caller of `flush`.
    this.timer ??= setTimeout(() => void this.flush().catch(() => undefined), GATHER_MS);
  }

  flush(): Promise<void> {
    const { store, environment } = this.context;
    clearTimeout(this.timer);
    this.timer = undefined;
    return (this.writing = this.writing.then(async () => {
      const page = this.unwritten.splice(0);
      if (page.length === 0) return;
      await this.persist(() => store.savePage(this.run.id, this.pages, page));
      this.pages++;
      environment.broker.publish(topics.news(this.run.id), encode({}), {});
    }));
  }

  update(changes: Partial<Run>): Promise<void> {
    const run = (this.run = { ...this.run, ...changes });
    return (this.writing = this.writing.then(() => this.persist(() => this.context.store.saveRun(run))));
  }

  async end(reason?: string): Promise<void> {
    if (this.run.state !== 'ended')
      await this.update({ state: 'ended', endedAt: new Date().toISOString(), reason });
    this.tell({ kind: 'runEnded', run: this.run });
    await this.flush();
    await this.persist(() => this.context.store.dequeue(this.run.id));
  }

  private async persist(write: () => Promise<void>): Promise<void> {
    const patienceMs = (this.context.environment.broker.remote?.livenessMs ?? 0) * 2;
    for (const started = performance.now(); ; await sleep(RETRY_MS)) {
      this.lease.check();
      try {
        return await write();
      } catch (error) {
        if (performance.now() - started >= patienceMs) throw error;
      }
    }
  }
}
