import { build } from 'esbuild';
import { chevrotainStart } from './chevrotain-start.js';

/** Libraries that few runs need. Each becomes dist/NAME.cjs, read only when the code that imports it is. */
const SEPARATE = {
  diff: 'diff',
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

const lightStart = {
  name: 'light-start',
  setup(bundler) {
    for (const [name, library] of Object.entries(SEPARATE)) {
      const filter = new RegExp(`^${library}(\\.js)?$`);
      bundler.onResolve({ filter }, () => ({ path: `../dist/${name}.cjs`, external: true }));
    }
    // esbuild would copy every export of `fs` for each file that imports it, and loading `module` takes as long.
    const shortCuts = {
      'node:fs': "export default require('fs')",
      'node:path': "export default require('path')",
      'node:module': 'export const createRequire = () => require',
    };
    bundler.onResolve({ filter: /^node:(fs|path|module)$/ }, ({ path, importer }) =>
      importer.includes('node_modules') ? undefined : { path, namespace: 'short-cut' },
    );
    bundler.onLoad({ filter: /./, namespace: 'short-cut' }, ({ path }) => ({ contents: shortCuts[path] }));
    const forCommander = {
      // It is loaded for sub-commands that are programs of their own, and we have none.
      'node:child_process': '',
      // Node would compile a module whose one line hands out the global.
      'node:process': 'module.exports = process',
    };
    bundler.onResolve({ filter: /^node:(child_process|process)$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'for-commander' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'for-commander' }, ({ path }) => ({ contents: forCommander[path] }));
  },
};

/** esbuild wraps whatever an `import()` can reach in code that sets it up on demand, which slows every start. */
const withoutSubCommands = {
  name: 'without-sub-commands',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/commands\// }, ({ kind }) =>
      kind === 'dynamic-import' ? { external: true } : undefined,
    );
  },
};

/** By the name of the bundle, what it leaves out. bin/mklint.js chooses one. */
export const PROGRAMS = { cli: [], lint: [withoutSubCommands] };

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
  const programs = Object.entries(PROGRAMS).map(([name, omissions]) =>
    build({
      ...COMMON_JS,
      entryPoints: { [name]: 'bin/main.ts' },
      banner: { js: '(function (module, require) {' },
      footer: { js: '})' },
      alias: { 'lodash-es': './scripts/native-lodash.js' },
      plugins: [lightStart, chevrotainStart, ...omissions],
    }),
  );
  return Promise.all([...programs, ...libraries]);
}

export function bundleLibrary() {
  return build({ ...COMMON, format: 'esm', entryPoints: { index: 'src/index.ts' } });
}
