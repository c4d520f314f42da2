import { type ReactElement, useState } from 'react';
import { messageOf } from '../lab/client';

export interface Action {
  readonly busy: boolean;
  readonly problem?: string;
  attempt(work: () => Promise<unknown>): void;
}

/** Something that the user asks of the lab, and why it did not happen. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'attempt'>>({ busy: false });
  return {
    ...state,
    attempt(work) {
      if (state.busy) return;
      setState({ busy: true });
      work().then(
        () => setState({ busy: false }),
        (error: unknown) => setState({ busy: false, problem: messageOf(error) }),
      );
    },
  };
}

export const Problem = ({ text }: { readonly text?: string }): ReactElement | null =>
  text ? (
    <p className="problem" role="alert">
      {text.charAt(0).toUpperCase() + text.slice(1)}
    </p>
  ) : null;
