import type { UserEvent } from '@mcx/report';
import { nowUs } from '@mcx/service-kit';
import { describeAction, describeCheck, type UpperTester } from '@mcx/upper-tester';

/** The same user, with every action and answer put into the case's event stream. */
export const loggedUser = (user: UpperTester, emit: (event: UserEvent) => void): UpperTester => ({
  act(action, signal, effect) {
    emit({ kind: 'user', timeUs: nowUs(), text: describeAction(action) });
    return user.act(action, signal, effect);
  },
  async check(check, signal) {
    const answer = await user.check(check, signal);
    emit({ kind: 'user', timeUs: nowUs(), text: describeCheck(check), answer });
    return answer;
  },
});
