import { Option, type Command } from 'commander';
import { disk } from '../../files/disk.js';
import { relative, resolve } from '../../files/paths.js';
import { findTarget, isKnown, suggestionFor } from '../../inspect/find-target.js';
import { dependencies, type Dependencies } from '../../inspect/graph/model.js';
import { pictureOf, type Picture } from '../../inspect/graph/picture.js';
import { toData, toDot, toMermaid } from '../../inspect/graph/text-formats.js';
import { ask, type Answer } from '../../inspect/open.js';
import type { Rule } from '../../lint/rule.js';
import { lintProject } from '../../project/lint.js';
import type { Build } from '../../model/build.js';
import { printAnswer, subjectOf } from '../answer.js';
import { addMakeOptions, makeSetting, type MakeOptions } from './make-options.js';

const FORMATS = ['svg', 'dot', 'mermaid', 'json'] as const;
type Format = (typeof FORMATS)[number];

async function writerFor(format: Format, cwd: string): Promise<(graph: Dependencies) => string[]> {
  if (format === 'json') return (graph) => toData(graph, (file) => relative(cwd, file));
  const draw: (picture: Picture) => string[] =
    format === 'svg' ? (await import('../../inspect/graph/svg.js')).toSvg : format === 'dot' ? toDot : toMermaid;
  return (graph) => draw(pictureOf(graph, ({ file, line }) => `${relative(cwd, file)}:${line}`));
}

export function define(command: Command, rules: readonly Rule[]): void {
  addMakeOptions(command)
    .usage('[options] [GOAL | NAME=value]...')
    .argument('[operands...]')
    .addOption(new Option('--format <format>', 'how to write it').choices(FORMATS).default('svg'))
    .action(async (operands: string[], options: MakeOptions & { format: Format }) => {
      const setting = makeSetting(options, operands);
      const { cwd, words, invocation } = setting;
      const write = await writerFor(options.format, cwd);
      const question = (build: Build): Answer => {
        const named = words.map((word) => findTarget(build, word));
        const goals = named.length > 0 ? named : [build.graph.defaultGoal ?? []].flat();
        const unknown = goals.find((goal) => !isKnown(goal));
        const refusal = unknown && `no rule makes \`${unknown.name}\`${suggestionFor(build, unknown)}`;
        if (refusal || goals.length === 0) return { lines: [], notes: [refusal ?? 'there is no target'], status: 1 };
        const paths = invocation.makefiles.map((name) => resolve(invocation.directory, name));
        const { findings } = lintProject({ system: disk, cwd, paths, rules, variables: invocation.variables });
        return { lines: write(dependencies(build.graph, goals, findings)), notes: [], status: 0 };
      };
      printAnswer(ask(subjectOf({ ...setting, invocation: { ...invocation, goals: words } }), question));
    });
}
