import { retargetToObjects, type ProposedFix } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { fileKind, isCFamily, textOf, type MakeRule, type Model, type Unit } from '../../src/model/index.js';

const isHeader = (name: string): boolean => fileKind(name) === 'header';

/** The line shows that headers are meant to be listed here, which outweighs text that was not read. */
function suspicion(
  { toolchain, spelling }: Model,
  unit: Unit,
  rule: MakeRule,
  source: string,
  header: string,
  path: string,
): Report[] {
  const otherwise = toolchain.needs.learnsOf(unit, path);
  const object = unit.target.name;
  const message = `nothing remakes \`${source}\`, so a change to \`${header}\` does not rebuild \`${object}\``;
  const help =
    rule.kind === 'pattern'
      ? `list \`${header}\` on the rule that compiles the objects`
      : `make the objects the targets of this rule, as in \`${spelling.ofPath(object)}: ${textOf(rule.prerequisitesSpan).trim() || header}\``;
  const { passesOn } = unit.like;
  const first = passesOn ? `change \`${passesOn}\` to \`$<\` in the compile, and ` : '';
  const grounds = { restsOn: [otherwise], corroboration: true };
  return otherwise.value ? [] : [{ at: rule.targetsSpan, ...grounds, message, help: first + help, about: [object] }];
}

/** `%.c: %.h` with no recipe, which make passes over. */
function idlePattern(model: Model, rule: MakeRule): Report[] {
  const { needs } = model.toolchain;
  const [source = ''] = rule.targets;
  const header = rule.prerequisites.find(isHeader);
  if (rule.recipe || !header || !isCFamily(fileKind(source))) return [];
  return needs
    .matching(source, header)
    .filter(([unit, path]) => needs.undeclaredHeaders(unit).some((each) => each.path === path))
    .flatMap(([unit, path]) => suspicion(model, unit, rule, source, header, path));
}

export default {
  id: 'source-depends-on-header',
  group: 'toolchain',
  severity: 'warning',
  summary: 'a header is a prerequisite of the source instead of its object',
  explanation: `\`main.c: util.h\` says that \`main.c\` is made from \`util.h\`. Nothing remakes \`main.c\`, so its
timestamp stays as it was, and the object is not recompiled when the header changes.

It is the object that depends on the header: write \`main.o: util.h\`.

The rule is silent when the source has a recipe (it is generated, or touched), and when the object depends on the header
as well, directly or through depfiles. The mistake is reported even if the makefile includes a file that cannot be
read.`,
  example: {
    wrong: 'app: main.o\n\t$(CC) -o $@ $^\n\nmain.c: util.h\n',
    right: 'app: main.o\n\t$(CC) -o $@ $^\n\nmain.o: util.h\n',
    files: { 'main.c': '#include "util.h"\n', 'util.h': 'int util(void);\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  silences: ['missing-header-dependency'],
  check({ model, report }) {
    const { build, toolchain } = model;
    for (const rule of build.database.rules) if (rule.kind === 'pattern') idlePattern(model, rule).forEach(report);
    const fixes = new Map<MakeRule, ProposedFix | undefined>();
    for (const source of model.targets) {
      if (source.actions.length > 0 || source.kind !== 'file' || source.isPhony) continue;
      const headers = source.prerequisites.filter(({ to, isOrderOnly }) => !isOrderOnly && isHeader(to.name));
      for (const unit of headers.length > 0 ? toolchain.units.from(source) : []) {
        const idle = headers.find(({ to }) => !toolchain.needs.isRebuiltFor(unit, build.canonical(to.path)));
        if (!idle) continue;
        const { rule, to } = idle;
        if (!fixes.has(rule)) fixes.set(rule, retargetToObjects(model, rule));
        for (const found of suspicion(model, unit, rule, source.name, to.name, build.canonical(to.path)))
          report({ ...found, fix: fixes.get(rule) });
      }
    }
  },
} satisfies Rule;
