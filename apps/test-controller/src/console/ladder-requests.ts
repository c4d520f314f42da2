// A ladder grows in the controller that has the run or the live benches. Any controller can ask it for the news.
import type { LadderChanges, LadderPosition } from '@mcx/report-view';
import { type Broker, decode, encode, NoResponders, reasonOf, type Subscription } from '@mcx/service-kit';

const REPLY_LIMIT_MS = 10_000;

export const ladderTopics = {
  live: 'mcx.lab.live.ladder',
  run: (runId: string): string => `mcx.lab.run.${runId}.ladder`,
};

interface Question extends LadderPosition {
  /** Of a case or a bench. */
  readonly name: string;
}

interface Reply {
  readonly changes?: LadderChanges;
  readonly problem?: string;
}

export function offerLadders(
  broker: Broker,
  topic: string,
  changesOf: (name: string, position: LadderPosition) => LadderChanges | undefined,
): Subscription {
  return broker.subscribe(topic, ({ data, respond }) => {
    try {
      const { name, ...position } = decode<Question>(data);
      respond?.(encode({ changes: changesOf(name, position) } satisfies Reply));
    } catch (error) {
      respond?.(encode({ problem: reasonOf(error) } satisfies Reply));
    }
  });
}

/** Undefined if no such ladder is growing. */
export async function askForLadder(
  broker: Broker,
  topic: string,
  question: Question,
): Promise<LadderChanges | undefined> {
  try {
    const reply = await broker.request(topic, encode(question), {}, REPLY_LIMIT_MS);
    const { changes, problem } = decode<Reply>(reply);
    if (problem) throw new Error(`the ladder cannot be drawn: ${problem}`);
    return changes;
  } catch (error) {
    if (error instanceof NoResponders) return undefined;
    throw error;
  }
}
