import { REPORT_FILE, RESULTS_FILE, ResultsError, type ResultsFolder } from '@mcx/report';
import type { Lab } from '@mcx/test-controller';

const isPlainPath = (name: string): boolean => name.split('/').every((part) => /^\w[\w.+@-]*$/.test(part));

/** Copies a run's files into the local results folder. */
export class Download {
  private readonly final = new Set<string>();

  constructor(
    private readonly lab: Lab,
    private readonly runId: string,
    private readonly folder: ResultsFolder,
  ) {}

  /** With results.json, so that what has ended is here even if the lab is then lost. */
  async caseEnded(caseId: string): Promise<void> {
    // The page of an earlier run must not pass for this one's.
    await this.folder.remove(REPORT_FILE);
    const own = (await this.lab.files(this.runId)).filter((name) => name.startsWith(`${caseId}/`));
    for (const name of [...own, RESULTS_FILE]) await this.copy(name);
    for (const name of own) this.final.add(name);
  }

  async runEnded(): Promise<void> {
    for (const name of await this.lab.files(this.runId)) if (!this.final.has(name)) await this.copy(name);
  }

  private async copy(name: string): Promise<void> {
    if (!isPlainPath(name)) throw new ResultsError(`the lab offers a file named ${JSON.stringify(name)}`);
    await this.folder.write(name, await this.lab.file(this.runId, name));
  }
}
