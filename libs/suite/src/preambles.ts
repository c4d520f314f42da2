// The steps here are labelled with their clauses in TS 37.579-1.
import type { CaseContext } from './case-context';

async function configured({ step, registration, configuration }: CaseContext): Promise<void> {
  const overHttp = async (): Promise<void> => {
    await step('5.3.2.3', registration.authenticateUser());
    await step('5.3.2.3 KMS', registration.provisionKeys());
  };
  await Promise.all([step('5.3.2.4', registration.switchOnAndRegister()), overHttp()]);
  await Promise.all([
    step('5.3.2.5-7', configuration.authoriseAndSubscribe()),
    step('5.3.2.6-7 HTTP', configuration.downloadDocuments()),
  ]);
  await step('5.3.2.2', configuration.configureLocation());
}

export const switchedOff = (): Promise<void> => Promise.resolve();

/** The standard preamble: registered, authorised, configured and idle. */
export async function registered(context: CaseContext): Promise<void> {
  await configured(context);
  await context.step('5.4.14', context.link.down());
}

export async function registeredWithAlias(context: CaseContext): Promise<void> {
  await registered(context);
  await context.step('5.3.36', context.alias.followed());
  await context.step('5.3.37', context.alias.changed(true));
}

export async function registeredWithSession(context: CaseContext): Promise<void> {
  await registered(context);
  await context.step('5.3.3', context.session.established());
}

export async function registeredWithTemporaryGroup(context: CaseContext): Promise<void> {
  await configured(context);
  await context.step('5.3.22', context.configuration.createTemporaryGroup());
  await context.step('5.4.14', context.link.down());
}

/** The standard postamble. No de-registration is awaited. */
export const networkReleased = ({ step, link }: CaseContext): Promise<void> =>
  step('release', link.release());

export async function sessionAndNetworkReleased(context: CaseContext): Promise<void> {
  await context.step('5.3.12', context.session.releasedByNetwork({ toSessionUri: true }));
  await networkReleased(context);
}
