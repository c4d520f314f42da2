interface PromptText {
  /** Unique, so that a late answer is never taken for that of the next prompt. */
  readonly id: string;
  /** An instruction or a yes-or-no question. It never holds a password. */
  readonly text: string;
}

export interface ActionPrompt extends PromptText {
  readonly kind: 'action';
  /** No message will show that it was done. Other actions are withdrawn as soon as the UE's message arrives. */
  readonly needsConfirmation: boolean;
}

export interface CheckPrompt extends PromptText {
  readonly kind: 'check';
}

export type Prompt = ActionPrompt | CheckPrompt;

/** `done` answers an action, `yes` and `no` a check, and `cannot` either. */
export type Answer = 'done' | 'yes' | 'no' | 'cannot';

/** A person at the UE, by way of a terminal, the API or the console. */
export interface Operator {
  /** When `signal` aborts, the prompt is withdrawn and the promise rejects. */
  prompt(prompt: Prompt, signal: AbortSignal): Promise<Answer>;
}
