import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const USE_INVOCATION = 'Use the Invocation (src/system/invocation.ts), or src/system/machine.ts.';

/** Reports the global `process`, and not a variable of that name. `process.getBuiltinModule` is only an import. */
const noProcess = {
  create: (context) => ({
    'Program:exit'(program) {
      const scope = context.sourceCode.getScope(program);
      for (const { identifier } of [...scope.through, ...(scope.set.get('process')?.references ?? [])]) {
        if (identifier.name === 'process' && identifier.parent.property?.name !== 'getBuiltinModule')
          context.report({ node: identifier, message: USE_INVOCATION });
      }
    },
  }),
};

/** Calls that read the process's directory or environment without naming `process`. */
const IMPLICIT_READS = [
  'CallExpression[callee.object.name="path"][callee.property.name="resolve"][arguments.length<2]',
  'MemberExpression[property.name=/^(homedir|tmpdir)$/][object.callee.property.name!="userInfo"]',
  'ImportSpecifier[imported.name=/^(homedir|tmpdir)$/]',
  'CallExpression[callee.property.name=/^(spawn|execFile)(Sync)?$/]:not(:has(Property[key.name="env"]))',
];

export default defineConfig(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { 'no-undef': 'off', 'no-control-regex': 'off', eqeqeq: 'error' } },
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts', 'bench/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/bin/**', 'src/library/**', 'src/system/machine.ts'],
    plugins: { ethos: { rules: { 'no-process': noProcess } } },
    rules: {
      'ethos/no-process': 'error',
      'no-console': 'error',
      'no-restricted-imports': ['error', 'process', 'node:process'],
      'no-restricted-syntax': ['error', ...IMPLICIT_READS.map((selector) => ({ selector, message: USE_INVOCATION }))],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
