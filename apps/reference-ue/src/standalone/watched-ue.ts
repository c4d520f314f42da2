import type { Provisioning } from '@mcx/parameters';
import {
  describeAction,
  describeCheck,
  type UpperTester,
  type UserAction,
  type UserCheck,
} from '@mcx/upper-tester';
import { type ReferenceUeOptions, UserEquipment } from '../user-equipment';

/** The UE with a log of its use. After a bug of its own, the next command fails, so that no verdict rests on it. */
export class WatchedUe implements UpperTester {
  private readonly ue: UserEquipment;
  private bug?: Error;

  constructor(
    provisioning: Provisioning,
    options: ReferenceUeOptions,
    private readonly log: (line: string) => void,
  ) {
    const onError = (error: Error): void => {
      this.bug = error;
      log(`bug: ${error.stack}`);
    };
    this.ue = new UserEquipment(provisioning, { ...options, onError });
  }

  async act(action: UserAction, signal: AbortSignal): Promise<void> {
    this.log(describeAction(action));
    await this.ue.act(action, signal).catch((error: Error) => {
      this.log(`  ${error.message}`);
      throw error;
    });
    this.reportBug();
  }

  async check(check: UserCheck, signal: AbortSignal): Promise<boolean> {
    const shown = await this.ue.check(check, signal);
    this.log(`${describeCheck(check)} ${shown ? 'Yes' : 'No'}`);
    this.reportBug();
    return shown;
  }

  close(): Promise<void> {
    return this.ue.close();
  }

  private reportBug(): void {
    const { bug } = this;
    this.bug = undefined;
    if (bug) throw bug;
  }
}
