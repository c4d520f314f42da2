import { defineCase } from '../../define-case';
import { switchedOff } from '../../preambles';

export const mcdataConfiguration = defineCase({
  id: '5.1.MCData',
  title: 'Authentication, authorisation, configuration and keys for MCData',
  basis: 'approved',
  preamble: switchedOff,
  async body({ step, registration, configuration }) {
    const overHttp = async (): Promise<void> => {
      await step.verdict('3-12', registration.authenticateUser());
      await step.verdict('13-16', registration.provisionKeys());
    };
    await Promise.all([step('1', registration.switchOnAndRegister()), overHttp()]);
    await Promise.all([
      step.verdict('17', configuration.authoriseAndSubscribe()),
      step.verdict('18,19', configuration.downloadDocuments()),
    ]);
  },
});
