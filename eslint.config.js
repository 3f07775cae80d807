import js from '@eslint/js';
import tseslint from 'typescript-eslint';

// Each layer may import only those before it (docs/architecture.md).
const LAYERS = [
  ['grammar'],
  ['src/common'],
  ['src/files'],
  ['src/eval'],
  ['src/graph'],
  ['src/recipe'],
  ['src/lint'],
  ['src/project'],
  ['src/report', 'src/inspect'],
  ['src/lsp'],
  ['src/cli'],
];

function forbidImports(folder, forbidden, ...more) {
  const names = forbidden.map((name) => name.replace('src/', '')).join('|');
  const patterns = [{ regex: `^(\\.\\./)+(src/)?(${names})/`, message: 'Imports run one way: docs/architecture.md.' }];
  return {
    files: [`${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [...patterns, ...more] }] },
  };
}

const layersAfter = (index) => LAYERS.slice(index + 1).flat();

export default tseslint.config(
  { ignores: ['**/dist', 'corpus'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { 'no-undef': 'off', eqeqeq: 'error', 'max-lines': ['error', 400] } },
  {
    files: ['{bin,grammar,src,rules}/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  { files: ['bin/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['test/**'], rules: { 'max-lines': 'off', '@typescript-eslint/no-non-null-assertion': 'off' } },
  LAYERS.flatMap((layer, index) =>
    layer.map((folder) => forbidImports(folder, [...layersAfter(index), 'rules', 'bin'])),
  ),
  forbidImports('rules', [...layersAfter(LAYERS.findIndex((layer) => layer.includes('src/lint'))), 'bin'], {
    regex: '^\\.\\./(?!\\.\\./|src/|shared/)',
    message: 'What two groups need goes in rules/shared/.',
  }),
);
