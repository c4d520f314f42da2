import { caseSummaryOf } from '@mcx/report';
import type { Catalogue, RunUpdate } from '@mcx/report-view';
import type { RunEvent } from '../lab/lab';
import { printableJson } from './http';

/** Steps and the user's actions reach a page with the ladder of the one case that it shows. */
function updateOf(event: RunEvent, catalogue: Catalogue): RunUpdate | undefined {
  switch (event.kind) {
    case 'stepStarted':
    case 'stepEnded':
    case 'user':
      return undefined;
    case 'caseEnded': {
      const { result, ...rest } = event;
      return { ...rest, summary: caseSummaryOf(result, catalogue) };
    }
    default:
      return event;
  }
}

/** One JSON value a line. */
export async function* updateLines(
  events: AsyncIterable<RunEvent>,
  catalogue: Catalogue,
): AsyncGenerator<string> {
  for await (const event of events) {
    const update = updateOf(event, catalogue);
    if (update) yield `${printableJson(update)}\n`;
  }
}
