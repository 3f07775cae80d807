import { placeKey } from '../../src/eval/origin.js';
import type { Span } from '../../src/eval/source.js';
import { baseName } from '../../src/files/paths.js';
import { spanOfPrerequisite, type Edge, type Target } from '../../src/graph/target.js';
import type { ProposedFix } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/common/wording.js';
import type { Build } from '../../src/model/build.js';
import type { Command } from '../../src/recipe/command.js';
import { fileKind } from '../../src/model/programs/file-kinds.js';
import type { Job } from '../../src/recipe/job.js';
import { compiledBy, hasOption, stepsOf, Toolchain, type Unit } from '../../src/model/toolchain/toolchain.js';
import { joinAdjacent, remove } from '../../src/model/toolchain/spans.js';

const MODULE_LINE = /^[ \t]*(?:export[ \t]+)?(?:import|module)\b[^\n(=]{0,200};/m;
const EXAMPLES_OF_A_LINE = 20;

const isObject = (name: string): boolean => fileKind(name) === 'object';

function usesModules(toolchain: Toolchain, unit: Unit): boolean {
  if (hasOption(unit.step.call, /^-f(?:prebuilt-)?module/)) return true;
  return unit.source.kind === 'c++' && MODULE_LINE.test(toolchain.codeOf(unit.source.path) ?? '');
}

/** The recipe, or an `.incbin` in the source, takes the other object in; or the source dates each build. */
function isUsed(build: Build, { source, step: { job } }: Unit, { name }: Target): boolean {
  const path = build.canonical(name);
  const uses = (command: Command): boolean =>
    command.compiler?.mode !== 'object' &&
    (command.reads.some((use) => use.path === path) ||
      ((!command.isModelled || command.isInSubshell) && command.words.some(({ value }) => value.includes(name))));
  const isAskedAbout = build.database.facts.functionUses.some(
    ({ name: call, occasion, args }) =>
      call === 'shell' && occasion.target === job.target.name && args[0]?.includes(name),
  );
  if (isAskedAbout || job.commands.some(uses)) return true;
  const text = build.files.text(build.absolute(source.path)) ?? '';
  return /\b__(?:DATE|TIME)__\b/.test(text) || (/incbin|#\s*embed/i.test(text) && text.includes(baseName(name)));
}

/** Making the other object is how a file that this source needs comes to exist, as with a parser's header. */
function yieldsHeader(build: Build, unit: Unit, other: Target): boolean {
  const toolchain = Toolchain.of(build);
  const found = toolchain.includedBy(unit).map(({ path }) => baseName(path));
  const lacksHeader = toolchain.includes
    .linesOf(unit.source.path)
    .some(({ name = '', isAngled }) => !isAngled && !found.includes(baseName(name)));
  const generates = (job: Job): boolean =>
    job.commands.some(
      (command) => !command.compiler && command.name !== 'mkdir' && (!command.isModelled || command.writes.length > 0),
    );
  const makers = [other, ...other.prerequisites.map(({ to }) => to)].filter((to) => to === other || !isObject(to.name));
  return lacksHeader && makers.some((maker) => build.jobsOf(maker).some(generates));
}

/** The recipe writes its own source, as one that includes all the others; their objects then stand for their headers. */
function isPutTogether({ source, step: { job } }: Unit): boolean {
  return job.commands.some(({ writes }) => writes.some(({ path }) => path === source.path));
}

function needlessEdges(build: Build, target: Target, edges: readonly Edge[]): Edge[] {
  const toolchain = Toolchain.of(build);
  const steps = build.jobsOf(target).flatMap(stepsOf);
  const [unit] = steps.filter(({ call }) => call.mode === 'object').flatMap(compiledBy);
  if (!unit || usesModules(toolchain, unit) || isPutTogether(unit)) return [];
  return edges.filter(({ to }) => !isUsed(build, unit, to) && !yieldsHeader(build, unit, to));
}

function withDotSlash({ source, start, end }: Span): Span {
  return { source, start: source.text.endsWith('./', start) ? start - 2 : start, end };
}

function removal(build: Build, edges: readonly Edge[]): ProposedFix | undefined {
  const isBuiltAnyway = ({ to }: Edge): boolean => build.concurrency.parentsOf(to).some((user) => !isObject(user.name));
  const rule = edges[0]?.rule;
  const spans = edges.map(spanOfPrerequisite);
  if (!rule?.targets.every(isObject) || spans.includes(rule.prerequisitesSpan)) return undefined;
  if (!edges.every(isBuiltAnyway)) return undefined;
  return {
    title: 'Remove the object from the prerequisites',
    changes: joinAdjacent(spans.map(withDotSlash)).map(remove),
  };
}

export default {
  id: 'object-depends-on-object',
  group: 'toolchain',
  severity: 'warning',
  summary: 'a compiled object lists another object as a prerequisite',
  explanation: `An object is made from its source and the headers that the source includes. Calling a function of
another file does not make it depend on that file's object: the linker joins the two later. The extra prerequisite
recompiles the object after each edit of the other source, and keeps \`make -j\` from building them side by side.

List the other file's header instead, and list all the objects on the rule that links them.

The rule is silent when the recipe really uses the other object (\`ld -r\`, \`objcopy\`, \`cp\`), for Fortran, Ada and C++
modules, whose compilers read what an earlier compile wrote, and for order-only prerequisites.`,
  example: {
    wrong: 'app: main.o util.o\n\t$(CC) -o $@ $^\n\nmain.o: util.h util.o\nutil.o: util.h\n',
    right: 'app: main.o util.o\n\t$(CC) -o $@ $^\n\nmain.o: util.h\nutil.o: util.h\n',
    files: { 'main.c': '#include "util.h"\n', 'util.c': '#include "util.h"\n', 'util.h': 'int util(void);\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ build, report }) {
    const symbolic = build.jobs.map(({ target }) => target).filter(({ isSymbolic }) => isSymbolic);
    const seen = new Map<string, number>();
    for (const target of [...build.targets, ...symbolic]) {
      if (target.actions.length === 0 || !isObject(target.name)) continue;
      const objects = target.prerequisites.filter(
        ({ to, isOrderOnly, rule }) => !isOrderOnly && !rule.isBuiltIn && to !== target && isObject(to.name),
      );
      const line = objects[0] && placeKey(objects[0].rule.span);
      if (line === undefined) continue;
      seen.set(line, (seen.get(line) ?? 0) + 1);
      if ((seen.get(line) ?? 0) > EXAMPLES_OF_A_LINE) continue;
      const needless = needlessEdges(build, target, objects);
      for (const rule of new Set(needless.map((edge) => edge.rule))) {
        const edges = needless.filter((edge) => edge.rule === rule);
        const others = listOf(edges.map(({ to }) => to.name));
        report({
          at: rule.prerequisitesSpan,
          message: `\`${target.name}\` is not made from ${others}, so listing it there causes needless recompiles`,
          help: 'list only the source and its headers here; objects belong on the rule that links them',
          fix: removal(build, edges),
          about: [target.name],
        });
      }
    }
  },
} satisfies Rule;
