import type { Answer, Operator, Prompt } from './operator';

/** Standard input, when it is a terminal. */
export interface Keyboard {
  setRawMode(raw: boolean): unknown;
  on(event: 'data', listener: (keys: Buffer) => void): unknown;
  unref(): unknown;
}

export interface Screen {
  /** Adds whole lines, above the progress line if there is one. */
  show(lines: string[]): void;
  bold(text: string): string;
  dim(text: string): string;
}

interface Choices {
  readonly keys: Readonly<Record<string, Answer>>;
  readonly hint: string;
}

const CTRL_C = '\x03';

// Enter is no answer where the prompt may go by itself: pressed a moment late, it would confirm the next one.
const choicesOf = (prompt: Prompt): Choices =>
  prompt.kind === 'check'
    ? { keys: { y: 'yes', n: 'no', c: 'cannot' }, hint: 'y: yes   n: no   c: cannot tell' }
    : prompt.needsConfirmation
      ? { keys: { '\r': 'done', '\n': 'done', c: 'cannot' }, hint: 'Enter: done   c: cannot do that' }
      : {
          keys: { d: 'done', c: 'cannot' },
          hint: 'goes on when the UE sends   d: done, but nothing happens   c: cannot do that',
        };

/** Prompts that take one key each. Nothing is echoed, so the progress line can stay below them. */
export class TerminalOperator implements Operator {
  private onKey?: (key: string) => void;
  private turn: Promise<unknown> = Promise.resolve();
  private listening = false;

  constructor(
    private readonly keyboard: Keyboard,
    private readonly screen: Screen,
    /** In raw mode the terminal no longer turns Ctrl-C into a signal. */
    private readonly interrupt: () => void,
  ) {}

  /** One at a time, so that a key has one meaning. */
  prompt(prompt: Prompt, signal: AbortSignal): Promise<Answer> {
    const answer = this.turn.then(() => this.ask(prompt, signal));
    this.turn = answer.catch(() => undefined);
    return answer;
  }

  private ask(prompt: Prompt, signal: AbortSignal): Promise<Answer> {
    signal.throwIfAborted();
    this.listen();
    const { screen } = this;
    const { keys, hint } = choicesOf(prompt);
    const label = prompt.kind === 'check' ? 'CHECK' : 'DO   ';
    screen.show([screen.bold(`${label} ${prompt.text}`), screen.dim(`      ${hint}`)]);
    return new Promise((resolve, reject) => {
      const withdraw = (): void => {
        this.onKey = undefined;
        reject(signal.reason as Error);
      };
      signal.addEventListener('abort', withdraw);
      this.onKey = (key) => {
        const answer = keys[key.toLowerCase()];
        if (!answer) return;
        this.onKey = undefined;
        signal.removeEventListener('abort', withdraw);
        screen.show([`      → ${answer}`]);
        resolve(answer);
      };
    });
  }

  /** Keys are read between prompts too, and dropped. Node restores the terminal when the process ends. */
  private listen(): void {
    if (this.listening) return;
    this.listening = true;
    this.keyboard.setRawMode(true);
    this.keyboard.on('data', (bytes) => {
      const keys = bytes.toString();
      if (keys.includes(CTRL_C)) this.interrupt();
      // An arrow key's escape sequence ends in a letter, and pasted text is no answer either.
      else if (keys.trim().length <= 1) this.onKey?.(keys.charAt(0));
    });
    this.keyboard.unref();
  }
}
