import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

/** Which kinds of project each kind may import; see docs/architecture.md. */
const mayImport = {
  protocol: ['protocol'],
  parameters: ['protocol'],
  engine: [],
  contracts: ['protocol', 'parameters'],
  'service-kit': ['protocol', 'parameters', 'contracts'],
  suite: ['protocol', 'parameters', 'contracts', 'engine'],
  'report-view': [],
  'report-ui': ['report-view'],
  console: ['report-view', 'report-ui'],
  report: ['protocol', 'parameters', 'contracts', 'engine', 'suite', 'report-view'],
  'app-server': ['protocol', 'parameters', 'contracts', 'service-kit'],
  function: ['protocol', 'parameters', 'contracts', 'service-kit', 'app-server'],
  controller: [
    'protocol',
    'parameters',
    'contracts',
    'service-kit',
    'engine',
    'suite',
    'report',
    'report-view',
    'user-control',
  ],
  'user-control': ['protocol', 'parameters'],
  ue: ['protocol', 'parameters'],
};

const depConstraints = [
  ...Object.entries(mayImport).map(([source, targets]) => ({
    sourceTag: `type:${source}`,
    onlyDependOnLibsWithTags: targets.map((target) => `type:${target}`),
  })),
  { sourceTag: 'type:cli', onlyDependOnLibsWithTags: ['*'] },
  { sourceTag: 'type:test', onlyDependOnLibsWithTags: ['*'] },
];

const tests = ['**/*.test.ts', 'test/**'];

export default defineConfig(
  globalIgnores(['dist', 'results', '.nx', '.mcx']),
  js.configs.recommended,
  typescript.configs.strict,
  {
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': [
        'error',
        { depConstraints, checkDynamicDependenciesExceptions: ['@mcx/*'] },
      ],
      // A Nest module is an empty decorated class.
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      eqeqeq: 'error',
    },
  },
  {
    files: ['{apps,libs}/**/src/**/*.{ts,tsx}'],
    ignores: tests,
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  {
    files: ['libs/protocols/**/*.ts'],
    ignores: tests,
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(@nestjs/|nats$|(node:)?(net|dgram|tls|https?|http2|fs|child_process)(/|$))',
              message: 'Protocol libraries are pure: no Nest, no sockets, no files.',
            },
          ],
        },
      ],
    },
  },
  { files: tests, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  { files: ['tools/**'], languageOptions: { globals: { process: 'readonly', console: 'readonly' } } },
);
