import { type Broker, decode, encode, reasonOf, type Subscription } from '@mcx/service-kit';
import type { Answer, Operator, Prompt } from '@mcx/user-control';
import { topics } from './context';
import { LabError, type RunNews } from './lab';

/** What any controller may ask of the one that carries out a run. */
export type Control =
  | { readonly kind: 'watched' }
  | { readonly kind: 'abort' }
  | { readonly kind: 'answer'; readonly promptId: string; readonly answer: Answer };

interface Refusal {
  readonly code?: LabError['code'];
  readonly message: string;
}

export const ABORTED = 'the run was interrupted';
const REPLY_LIMIT_MS = 10_000;

const fitting: Record<Prompt['kind'], readonly Answer[]> = {
  action: ['done', 'cannot'],
  check: ['yes', 'no', 'cannot'],
};

/** Rejects with NoResponders if no controller has the run in hand. */
export async function sendControl(broker: Broker, runId: string, control: Control): Promise<void> {
  const reply = await broker.request(topics.control(runId), encode(control), {}, REPLY_LIMIT_MS);
  const { code, message } = decode<Refusal>(reply);
  if (code) throw new LabError(code, message);
}

/** The API's side of a running run: its operator, and the means to stop it. */
export class RunControl implements Operator {
  private readonly stopping = new AbortController();
  private readonly open = new Map<string, { prompt: Prompt; answer(answer: Answer): void }>();
  private readonly subscription: Subscription;
  private unwatched?: NodeJS.Timeout;

  readonly signal = this.stopping.signal;
  /** Prompts come only from an external UE, which runs one case at a time. */
  caseId = '';

  constructor(
    broker: Broker,
    runId: string,
    private readonly tell: (news: RunNews) => void,
  ) {
    this.subscription = broker.subscribe(topics.control(runId), ({ data, respond }) => {
      const refusal = this.obey(decode(data));
      respond?.(encode(refusal ?? {}));
    });
  }

  get reason(): string | undefined {
    return this.signal.aborted ? reasonOf(this.signal.reason) : undefined;
  }

  stop(reason: string): void {
    this.stopping.abort(new Error(reason));
  }

  stopIfUnwatched(seconds: number): void {
    const reason = `the client was gone for more than ${seconds} s`;
    this.unwatched = setTimeout(() => this.stop(reason), seconds * 1000);
  }

  prompt(prompt: Prompt, signal: AbortSignal): Promise<Answer> {
    const { id: promptId, kind: type, text } = prompt;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const close = (): void => {
        this.open.delete(promptId);
        signal.removeEventListener('abort', withdraw);
        this.tell({ kind: 'promptClosed', promptId });
      };
      const withdraw = (): void => (close(), reject(signal.reason as Error));
      signal.addEventListener('abort', withdraw);
      this.open.set(promptId, { prompt, answer: (answer) => (close(), resolve(answer)) });
      const needsConfirmation = prompt.kind === 'action' && prompt.needsConfirmation;
      this.tell({ kind: 'prompt', caseId: this.caseId, promptId, type, text, needsConfirmation });
    });
  }

  close(): void {
    clearTimeout(this.unwatched);
    this.subscription.unsubscribe();
  }

  private obey(control: Control): Refusal | undefined {
    if (control.kind === 'watched') return void this.unwatched?.refresh();
    if (control.kind === 'abort') return void this.stop(ABORTED);
    const waiting = this.open.get(control.promptId);
    if (!waiting) return { code: 'conflict', message: `prompt ${control.promptId} is not open` };
    const answers = fitting[waiting.prompt.kind];
    if (!answers.includes(control.answer))
      return { code: 'invalid', message: `the answer must be one of ${answers.join(', ')}` };
    return void waiting.answer(control.answer);
  }
}
