import { stepName } from '@mcx/engine';
import { printable, type ResultsFolder } from '@mcx/report';
import { whenAborted } from '@mcx/service-kit';
import type { Lab, Run, RunEvent } from '@mcx/test-controller';
import { colours } from '../output';
import type { Terminal } from '../run/terminal';
import { Download } from './download';
import { Reconnection } from './reconnection';
import { RemotePrompts } from './remote-prompts';

export interface Following {
  readonly folder: ResultsFolder;
  readonly terminal: Terminal;
  readonly reconnectMs: number;
  /** Aborts the run, which is then followed to its end. */
  readonly interrupted: AbortSignal;
}

/** Shows a lab's run as a local one is shown, and downloads its files. */
export async function followRun(
  lab: Lab,
  { id }: Run,
  { folder, terminal, reconnectMs, interrupted }: Following,
): Promise<void> {
  const note = (text: string): void => terminal.interject([colours.dim(printable(text))]);
  const link = new Reconnection(reconnectMs, interrupted, (reason) =>
    note(`Lost the lab (${reason}); reconnecting.`),
  );
  const download = new Download(lab, id, folder);
  const prompts = new RemotePrompts(
    (lines) => terminal.interject(lines),
    (promptId, answer) => link.persist(() => lab.answer(id, promptId, answer)),
  );
  // Should it not get through, the lab aborts the run once this client has gone.
  whenAborted(interrupted)
    .then(() => link.persist(() => lab.abort(id)))
    .catch(() => undefined);

  async function show(event: RunEvent): Promise<void> {
    switch (event.kind) {
      case 'stepStarted':
        return terminal.stepStarted(event.caseId, stepName(event));
      case 'attemptEnded':
        return terminal.attemptEnded(event.caseId);
      case 'prompt':
        return prompts.ask(event);
      case 'promptClosed':
        return prompts.withdraw(event.promptId);
      case 'caseEnded':
        await download.caseEnded(event.result.id);
        return terminal.caseEnded(event.result, event.result.failure && (await folder.read()).jaegerUrl);
      case 'runEnded':
        await download.runEnded();
        if (event.run.reason && !interrupted.aborted) note(`The lab ended the run: ${event.run.reason}.`);
    }
  }

  let seen = 0;
  try {
    await link.persist(async () => {
      for await (const event of lab.watch(id, seen, new AbortController().signal)) {
        await show(event);
        seen = event.sequence;
        link.progress();
      }
    });
  } finally {
    prompts.close();
  }
}
