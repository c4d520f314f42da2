import { defineCase } from '../../define-case';

export const functionalAlias = defineCase({
  id: '5.8.MCPTT',
  title: 'Functional alias: status, activation, deactivation',
  basis: 'approved',
  async body({ step, alias }) {
    await step.verdict('1', alias.followed());
    await step.verdict('2', alias.changed(true));
    await step.verdict('3-3E', alias.changed(false));
    await step.verdict('4-7', alias.followed(false));
  },
});
