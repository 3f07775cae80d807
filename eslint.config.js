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
  ['src/model'],
  ['src/fixes'],
  ['src/lint'],
  ['src/project'],
  ['src/report', 'src/inspect'],
  ['src/lsp'],
  ['src/cli'],
];

function forbidImports(folder, forbidden) {
  const names = forbidden.map((name) => name.replace('src/', '')).join('|');
  const patterns = [{ regex: `^(\\.\\./)+(src/)?(${names})/`, message: 'Imports run one way: docs/architecture.md.' }];
  return {
    files: [`${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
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
  { files: ['src/model/names.ts'], rules: { 'max-lines': 'off' } },
  { files: ['bin/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['test/**'], rules: { 'max-lines': 'off', '@typescript-eslint/no-non-null-assertion': 'off' } },
  LAYERS.flatMap((layer, index) =>
    layer.map((folder) => forbidImports(folder, [...layersAfter(index), 'rules', 'bin'])),
  ),
  {
    files: ['rules/*/*.ts'],
    ignores: ['rules/*/index.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(?!\\.\\./\\.\\./src/(model/index|fixes/index|lint/rule)\\.js$)',
              message: "A rule imports only the model's index, the fix helpers and the rule type.",
            },
          ],
        },
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'MemberExpression > Identifier.property[name=/^(doubts|isDefault|isFragment|isModelled)$/], ObjectPattern > Property > Identifier.key[name=/^(doubts|isDefault|isFragment|isModelled)$/]',
          message: 'Name the answer in `restsOn`, and let the engine weigh its doubts.',
        },
        {
          selector: 'Literal[regex], NewExpression[callee.name="RegExp"]',
          message: 'Ask the model what the text means.',
        },
        { selector: 'ExportNamedDeclaration', message: 'What two rules need belongs in the model.' },
      ],
    },
  },
);
