import { execFileSync } from 'node:child_process';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { beforeAll, describe, expect, it } from 'vitest';
import { repositoryRoot } from '../support/prerequisites';

describe('the linter', () => {
  const eslint = new ESLint({ cwd: repositoryRoot, overrideConfig: typescript.configs.disableTypeChecked });
  beforeAll(
    () =>
      void execFileSync(process.execPath, ['node_modules/nx/dist/bin/nx.js', 'show', 'projects'], {
        cwd: repositoryRoot,
      }),
  );

  it.each([
    ['apps/reference-ue', '@mcx/suite', ['@nx/enforce-module-boundaries']],
    ['apps/cms', '@mcx/gms', ['@nx/enforce-module-boundaries']],
    ['libs/engine', '@mcx/sip', ['@nx/enforce-module-boundaries']],
    ['libs/protocols/sip', 'node:dgram', ['no-restricted-imports']],
    ['apps/reference-ue', '@mcx/sip', []],
  ])('judges %s importing %s', async (project, imported, rules) => {
    const [{ messages }] = await eslint.lintText(`import '${imported}';\n`, {
      filePath: `${project}/src/index.ts`,
    });
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(rules);
  });
});
