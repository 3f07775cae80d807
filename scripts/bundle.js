import { build } from 'esbuild';

/** Libraries that few runs need. Each becomes dist/NAME.cjs, read only when the code that imports it is. */
const SEPARATE = {
  diff: 'diff',
  glob: 'fast-glob',
  jsonc: 'jsonc-parser',
  layout: '@dagrejs/dagre',
  lsp: 'vscode-languageserver/node',
  width: 'string-width',
};

const COMMON = {
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  legalComments: 'none',
  metafile: true,
  logLevel: 'error',
};

const COMMON_JS = {
  ...COMMON,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  minifyWhitespace: true,
  minifySyntax: true,
  // Profiles need the names.
  minifyIdentifiers: !process.env.KEEP_NAMES,
  // A script that node:vm runs has no `import()`.
  supported: { 'dynamic-import': false },
};

const separateLibraries = {
  name: 'separate-libraries',
  setup(bundler) {
    for (const [name, library] of Object.entries(SEPARATE)) {
      const filter = new RegExp(`^${library}(\\.js)?$`);
      bundler.onResolve({ filter }, () => ({ path: `../dist/${name}.cjs`, external: true }));
    }
  },
};

export function bundleCommandLine() {
  const libraries = Object.entries(SEPARATE).map(([name, library]) =>
    build({
      ...COMMON_JS,
      outdir: undefined,
      outfile: `dist/${name}.cjs`,
      stdin: {
        contents: `const it = require('${library}'); module.exports = typeof it.default === 'function' ? it.default : it;`,
        resolveDir: '.',
      },
    }),
  );
  const program = build({
    ...COMMON_JS,
    entryPoints: { cli: 'bin/main.ts' },
    banner: { js: '(function (module, require) {' },
    footer: { js: '})' },
    plugins: [separateLibraries],
  });
  return Promise.all([program, ...libraries]);
}

export function bundleLibrary() {
  // fast-glob is CommonJS, and requires Node's own modules.
  const js =
    "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);";
  return build({ ...COMMON, format: 'esm', entryPoints: { index: 'src/index.ts' }, banner: { js } });
}
