import { parseResults, publicSettings, RESULTS_FILE } from '@mcx/report';
import { needsRerun, type Rerun } from '@mcx/report-view';
import type { LabContext } from '../lab/context';
import { type Lab, LabError } from '../lab/lab';
import { checkOrder } from '../lab/order';
import { runConfigOf } from '../lab/run-config';

export type LabSetup = Pick<LabContext, 'input' | 'tools' | 'environment'>;

/**
 * Runs again what did not pass, judged as before. A client's own parameters went with its keys when the run ended,
 * and the lab's may have changed, so a rerun with other settings starts only `anyway`.
 */
export async function rerunFailures(
  lab: Lab,
  setup: LabSetup,
  runId: string,
  { startedBy, anyway }: { readonly startedBy?: string; readonly anyway?: boolean },
): Promise<Rerun> {
  const { state, bench, repeat } = await lab.run(runId);
  if (state !== 'ended') throw new LabError('conflict', `run ${runId} has not ended`);
  const results = parseResults((await lab.file(runId, RESULTS_FILE)).toString(), `run ${runId}`);
  const { cases, ue, keepGoing, profile, quirks, waivers: waive, settings = {} } = results;
  const selectors = cases.filter(({ verdict }) => needsRerun(verdict)).map(({ id }) => id);
  if (selectors.length === 0) throw new LabError('conflict', `nothing failed in run ${runId}`);

  const { faults, variations } = ue;
  const config = { version: 1, profile, quirks, waive };
  const order = checkOrder({ selectors, bench, repeat, faults, variations, keepGoing, config, startedBy });
  const resolve = (): Record<string, string> => publicSettings(runConfigOf(setup, order).config);
  // What is drawn at random for every run, such as a key's ID, differs between these two as well.
  const [present, again] = [resolve(), resolve()];
  const differences = Object.keys({ ...settings, ...present }).filter(
    (name) => settings[name] !== present[name] && present[name] === again[name],
  );
  return differences.length > 0 && !anyway ? { differences } : { run: await lab.start(order) };
}
