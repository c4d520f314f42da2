import { gunzipSync, gzipSync } from 'node:zlib';
import {
  applyUpdates,
  CASE_VIEW_VERSION,
  type CaseView,
  emptyCaseView,
  type StoredCaseView,
} from '@mcx/report-view';
import type { CaseEvent } from '../case-record';
import { CaseViewBuilder } from './case-view-builder';

export const VIEW_FILE = 'view.json.gz';

const LARGEST_VIEW = 64 * 1024 * 1024;

/** The view of a finished case. `frames` is by packet ID. */
export function caseViewOf(
  events: readonly CaseEvent[],
  secrets: readonly string[] = [],
  frames: ReadonlyMap<string, number> = new Map(),
): CaseView {
  const builder = new CaseViewBuilder(secrets);
  const view = applyUpdates(
    emptyCaseView,
    events.flatMap((event) => builder.push(event)),
  );
  const arrows = view.arrows.map((arrow) => ({
    ...arrow,
    frame: frames.get(builder.packetIds[arrow.id] ?? ''),
  }));
  return { ...view, arrows };
}

export function packView(view: CaseView): Buffer {
  const stored: StoredCaseView = { schemaVersion: CASE_VIEW_VERSION, ...view };
  return gzipSync(JSON.stringify(stored));
}

/** Throws unless this release can show it. The version stands first, which saves parsing the rest. */
export function assertReadableView(packed: Buffer): void {
  const start = gunzipSync(packed, { maxOutputLength: LARGEST_VIEW }).toString('latin1', 0, 64);
  const [, version] = /^\{\s*"schemaVersion":\s*(\d+)/.exec(start) ?? [];
  if (version === undefined) throw new Error('it holds no view of a case');
  if (Number(version) !== CASE_VIEW_VERSION)
    throw new Error(`it has schema version ${version}; this release reads ${CASE_VIEW_VERSION}`);
}
