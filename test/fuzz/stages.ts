import { parseExpression } from '../../grammar/parse.js';
import { createHost } from '../../src/eval/host.js';
import { outlineOf } from '../../src/eval/outline.js';
import { plan } from '../../src/inspect/plan.js';
import { programTable } from '../../src/model/programs/effects.js';
import { analyseScript } from '../../src/recipe/script.js';
import { rules } from '../../rules/index.js';
import { lint, projectFiles, ROOT } from '../support/lint.js';
import { Inputs } from './inputs.js';

const context = {
  directory: ROOT,
  errexit: false,
  pipefail: false,
  ignoresErrors: false,
  programs: programTable(''),
  hasMakefile: () => false,
  canonical: (path) => path,
  isDirectory: () => false,
};

function parse(text) {
  for (const { code } of outlineOf({ text })) {
    const end = parseExpression(code.cooked).at(-1)?.end ?? 0;
    if (end !== code.cooked.length) throw new Error('the parts do not cover the line');
  }
}

/** Each with its share of a hundred inputs, how it draws one, and what must not throw on it. */
const STAGES = [
  ['lexer and parser', 44, (inputs) => inputs.project().Makefile, parse],
  ['shell model', 44, (inputs) => inputs.shellLine(), (line) => analyseScript(line, context)],
  [
    'evaluator and graph',
    10,
    (inputs) => inputs.project(),
    (files) => plan(createHost(projectFiles(files)), { directory: ROOT, makefiles: ['Makefile'] }),
  ],
  ['every rule', 2, (inputs) => inputs.project(), (files) => lint(files, { also: rules.map(({ id }) => id) })],
];

export function fuzz(count, seed, projects) {
  const inputs = new Inputs(seed, projects);
  return STAGES.map(([stage, share, draw, run]) => {
    const result = { stage, inputs: Math.ceil((count * share) / 100), slowest: 0, crashes: new Map() };
    for (let done = 0; done < result.inputs; done++) {
      const input = draw(inputs);
      const start = performance.now();
      try {
        run(input);
      } catch (error) {
        result.crashes.set(String(error.stack ?? error.message).slice(0, 400), input.Makefile ?? input);
      }
      result.slowest = Math.max(result.slowest, Math.round(performance.now() - start));
    }
    return result;
  });
}
