import { defineCase, type TestCase } from '../../define-case';
import { switchedOff } from '../../preambles';
import type { UeSetup } from '../../procedures/off-network/settings';

/** A case whose UE is switched on out of coverage, set up as `ue` says. No network is there to release. */
export const defineOffNetworkCase = ({
  ue = {},
  ...definition
}: Pick<TestCase, 'id' | 'title' | 'body'> & { ue?: UeSetup }): TestCase =>
  defineCase({
    ...definition,
    basis: 'derived',
    requires: ['pc_MCPTT_OffNetwork'],
    preamble: ({ step, offNetwork }) => step('5.2.3', offNetwork.power.switchedOn(ue)),
    postamble: switchedOff,
  });
