import type { MakeRule } from '../../src/eval/database.js';
import { matchPattern, parsePattern } from '../../src/eval/pattern.js';
import { textOf } from '../../src/eval/source.js';
import { wordsOf } from '../../src/eval/words.js';
import { extensionOf } from '../../src/files/paths.js';
import type { Target } from '../../src/graph/target.js';
import { replace, type ProposedFix } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { Depfiles } from '../../src/model/toolchain/depfiles.js';
import { fileKind, isCFamily } from '../../src/model/programs/file-kinds.js';
import { compiledBy, stepsOf, Toolchain, type Unit } from '../../src/model/toolchain/toolchain.js';
import { triggersOf } from '../../src/model/order/triggers.js';
import { mayLackHeaderLists } from '../../src/model/toolchain/settings.js';

const EXAMPLES_OF_A_LINE = 20;

function unitsOf(build: Build, source: Target): Unit[] {
  const path = build.canonical(source.path);
  const users = build.concurrency.parentsOf(source).slice(0, EXAMPLES_OF_A_LINE);
  const units = users.flatMap((user) => build.jobsOf(user)).flatMap((job) => stepsOf(job).flatMap(compiledBy));
  return units.filter((unit) => unit.source.path === path);
}

/** How to write the objects of the rule's sources: by name, by a variable that lists them, or by a substitution. */
function objectList(build: Build, rule: MakeRule): string | undefined {
  const objects = rule.targets.map((name) => {
    const users = build.concurrency.parentsOf(build.graph.resolve(name));
    const [only, second] = users.filter((user) => fileKind(user.name) === 'object');
    return second || !isCFamily(fileKind(name)) ? undefined : only?.name;
  });
  const written = textOf(rule.targetsSpan);
  if (objects.includes(undefined) || rule.kind !== 'explicit' || !rule.span.source.path) return undefined;
  if (!written.includes('$')) return objects.join(' ');
  const listsThem = (text: string): boolean =>
    wordsOf(build.expander.query(text) ?? '').join(' ') === objects.join(' ');
  const earlier = build.database.facts.assignments.filter(({ time, name }) => time < rule.time && /obj/i.test(name));
  const extension = extensionOf(rule.targets[0] ?? '');
  const substitution = written.replace(/^(\$[({]\w+)([)}])$/, `$1:${extension}=.o$2`);
  return [...earlier.map(({ name }) => `$(${name})`), substitution].find(listsThem);
}

function retargeting(build: Build, rule: MakeRule): ProposedFix | undefined {
  const objects = objectList(build, rule);
  if (objects === undefined) return undefined;
  return { title: `Make \`${objects}\` the target`, changes: [replace(rule.targetsSpan, objects)] };
}

/** `%.c: %.h` with no recipe, which make passes over. */
function idlePattern(build: Build, rule: MakeRule): Report | undefined {
  const [target = ''] = rule.targets;
  const header = rule.prerequisites.find((name) => fileKind(name) === 'header');
  if (rule.recipe || !header || !isCFamily(fileKind(target))) return undefined;
  const depfiles = Depfiles.of(build);
  const objects = Toolchain.of(build)
    .steps.flatMap(compiledBy)
    .filter((unit) => {
      const stem = matchPattern(parsePattern(target), unit.source.path);
      if (stem === undefined || depfiles.mayTrack(unit)) return false;
      return depfiles.undeclaredHeaders(unit).some(({ path }) => path === build.canonical(header.replace('%', stem)));
    })
    .map(({ step }) => step.job.target.name);
  if (objects.length === 0 || mayLackHeaderLists(build)) return undefined;
  return {
    at: rule.targetsSpan,
    message: `nothing remakes \`${target}\`, so a change to \`${header}\` does not rebuild \`${objects[0]}\``,
    help: `list \`${header}\` on the rule that compiles the objects`,
    about: objects,
  };
}

export default {
  id: 'source-depends-on-header',
  group: 'toolchain',
  severity: 'warning',
  summary: 'a hand-written source is the target of a header',
  explanation: `\`main.c: util.h\` says that \`main.c\` is made from \`util.h\`. Nothing remakes \`main.c\`, so its date
stays as it was, and the object is not recompiled when the header changes.

It is the object that depends on the header: write \`main.o: util.h\`.

The rule is silent when the source has a recipe (it is generated, or touched), and when the object depends on the header
as well, directly or through depfiles.`,
  example: {
    wrong: 'app: main.o\n\t$(CC) -o $@ $^\n\nmain.c: util.h\n',
    right: 'app: main.o\n\t$(CC) -o $@ $^\n\nmain.o: util.h\n',
    files: { 'main.c': '#include "util.h"\n', 'util.h': 'int util(void);\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  silences: ['missing-header-dependency'],
  check({ build, report }) {
    for (const rule of build.database.rules) {
      const found = rule.kind === 'pattern' && idlePattern(build, rule);
      if (found) report(found);
    }
    const seen = new Map<MakeRule, number>();
    const fixes = new Map<MakeRule, ProposedFix | undefined>();
    for (const source of build.targets) {
      if (source.prerequisites.length === 0 || source.actions.length > 0 || source.kind !== 'file') continue;
      const headers = source.prerequisites.filter((edge) => !edge.isOrderOnly && fileKind(edge.to.name) === 'header');
      const line = headers[0]?.rule;
      if (!line || source.isPhony || !isCFamily(fileKind(source.name))) continue;
      seen.set(line, (seen.get(line) ?? 0) + 1);
      if ((seen.get(line) ?? 0) > EXAMPLES_OF_A_LINE || mayLackHeaderLists(build)) continue;
      for (const unit of unitsOf(build, source)) {
        const { job } = unit.step;
        const triggers = triggersOf(build, job);
        const idle = headers.find(({ to }) => triggers && !triggers.has(build.canonical(to.path)));
        if (!idle || Depfiles.of(build).mayTrack(unit)) continue;
        if (!fixes.has(idle.rule)) fixes.set(idle.rule, retargeting(build, idle.rule));
        const object = job.target.name;
        report({
          at: idle.rule.targetsSpan,
          message: `nothing remakes \`${source.name}\`, so a change to \`${idle.to.name}\` does not rebuild \`${object}\``,
          help: `put the header on what is compiled from the source: \`${object}: ${idle.to.name}\``,
          fix: fixes.get(idle.rule),
          about: [object],
        });
      }
    }
  },
} satisfies Rule;
