import { readSettings } from '@mcx/service-kit';
import type { RunTools } from '@mcx/test-controller';
import { connectExternalUe } from '@mcx/user-control';
import { connectReferenceUe, forVariations, referenceUeOptions } from '../run/reference-ue';
import { runInfoOf } from '../run/run-info';
import { RunRecorder } from '../run/run-recorder';
import { casesFor } from '../run/selection';
import { checkUeOptions } from '../run/ue-control';

/** A lab's run has the UE and the files of a local one. */
export const runTools: RunTools = {
  cases: casesFor,

  adapt: (input, { variations }) => forVariations(input, variations),

  connector(config, { faults, variations, parallel }, operator) {
    checkUeOptions(config, { fault: faults, variation: variations, parallel });
    if (config.ue.control === 'reference') {
      const localAddress = readSettings().MCX_UE_ADDRESS;
      return connectReferenceUe({ ...referenceUeOptions(faults, variations), localAddress });
    }
    return (_provisioning, _onBreakdown, signal) => connectExternalUe(config, { operator, signal });
  },

  recorder(folder, config, { faults, variations, keepGoing, repeat, baseline }, cases) {
    return new RunRecorder(folder, runInfoOf(config, faults, variations, keepGoing), {
      cases,
      repeat,
      baseline: new Map(baseline.map(({ caseId, step }) => [caseId, step])),
    });
  },
};
