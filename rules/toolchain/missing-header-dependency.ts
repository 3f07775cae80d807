import type { MakeRule } from '../../src/eval/database.js';
import { hasMakeFlag } from '../../src/eval/make-flags.js';
import { placeKey } from '../../src/eval/origin.js';
import { spanOfPrerequisite, type Edge } from '../../src/graph/target.js';
import { insertAfter, type ProposedFix } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/common/wording.js';
import type { Build } from '../../src/model/build.js';
import { Depfiles } from '../../src/model/toolchain/depfiles.js';
import { fileKind } from '../../src/model/programs/file-kinds.js';
import type { Inclusion } from '../../src/model/toolchain/includes.js';
import type { Job } from '../../src/recipe/job.js';
import { compiledBy, forcedHeadersOf, Toolchain, type Unit } from '../../src/model/toolchain/toolchain.js';
import { triggersOf } from '../../src/model/order/triggers.js';
import { mayLackHeaderLists } from '../../src/model/toolchain/settings.js';

interface Gap {
  readonly unit: Unit;
  readonly headers: readonly Inclusion[];
}

/** Beyond this, depfiles are the only sensible mend. */
const MAX_ADDED_LINES = 20;

/** `makedepend` appends the header lists to the makefile itself, when its user asks. */
function awaitsMakedepend(build: Build): boolean {
  const isLister = (name: string): boolean => /^(?:g?ccmakedep|makedepend|mkdep)$/.test(name);
  const hasLists = [...build.database.sources].some(({ text }) => /^# DO NOT DELETE[^\n]*\s+\S/m.test(text));
  return !hasLists && build.jobs.some(({ commands }) => commands.some(({ name }) => isLister(name)));
}

/** Its headers are listed by hand, so text that was not seen is unlikely to list more. */
function keepsOwnList(build: Build, { step: { job } }: Unit): boolean {
  const isListed = ({ to, rule }: Edge): boolean =>
    rule.kind === 'explicit' && rule.targets.length <= 2 && to.kind === 'file' && fileKind(to.name) === 'header';
  return job.action.prerequisites.some(isListed) && Depfiles.of(build).included.length === 0;
}

function gapOf(build: Build, unit: Unit): Gap | undefined {
  const { job, call } = unit.step;
  if (call.depfile || job.target.isSymbolic) return undefined;
  const isMade = job.commands.some(({ writes }) => writes.some(({ path }) => path === job.output));
  // A target that ignores even its source is another rule's business.
  if (!isMade || !triggersOf(build, job)?.has(unit.source.path)) return undefined;
  const depfiles = Depfiles.of(build);
  // A header that the command itself names is a missing prerequisite.
  const named = forcedHeadersOf(build, call).map(({ path }) => path);
  const headers = depfiles.mayTrack(unit)
    ? []
    : depfiles.undeclaredHeaders(unit).filter(({ path }) => !named.includes(path));
  return headers.length > 0 ? { unit, headers } : undefined;
}

/** Through `$^`, a new prerequisite would reach the compiler. */
function passesOnAll(job: Job): boolean {
  return job.lines.some(({ written }) => /\$[({]?[\^+?]/.test(written.cooked.replace(/\$\(filter [^)]*\)/g, '')));
}

function addition(build: Build, gaps: readonly Gap[]): ProposedFix | undefined {
  const needs = new Map<Job, string[]>();
  for (const { unit, headers } of gaps) {
    const paths = [...(needs.get(unit.step.job) ?? []), ...headers.map(({ path }) => path)];
    needs.set(unit.step.job, [...new Set(paths)]);
  }
  const [job] = needs.keys();
  const [source] = build.database.sources;
  const isAwkward = [...needs].some(
    ([each, paths]) => passesOnAll(each) || /[^\w./+-]/.test(each.output + paths.join('')),
  );
  if (!job || !source || isAwkward || needs.size > MAX_ADDED_LINES) return undefined;
  const title = 'List the headers as prerequisites';
  const last = job.action.prerequisites.findLast(({ rule, isOrderOnly }) => rule === job.rule && !isOrderOnly);
  if (last && job.rule.kind === 'explicit' && job.rule.targets.length === 1 && job.rule.span.source.path) {
    return { title, changes: [insertAfter(spanOfPrerequisite(last), ` ${needs.get(job)?.join(' ')}`)] };
  }
  const lines = [...needs].map(([each, paths]) => `\n${each.target.name}: ${paths.join(' ')}`);
  const end = source.text.trimEnd().length;
  return { title, changes: [insertAfter({ source, start: end - 1, end }, `\n${lines.join('')}`)] };
}

export default {
  id: 'missing-header-dependency',
  group: 'toolchain',
  severity: 'warning',
  summary: 'an object does not depend on a project header that its source includes',
  explanation: `make does not read \`#include\` lines. Unless the header is a prerequisite, editing it recompiles
nothing, and the program mixes objects built from the old header and the new one until someone runs \`make clean\`.

List the header on the object, or let the compiler keep the lists: add \`-MMD -MP\` to the compile and
\`-include $(OBJECTS:.o=.d)\` at the end of the makefile.

Headers that other headers include count too. System headers, includes in comments, and includes under an \`#if\` that
the command line does not decide are left out. The rule is silent when depfiles or a \`depend\` target supply the lists,
and it reports each make rule once.`,
  example: {
    wrong: 'main.o: main.c\n\t$(CC) -c -o $@ $<\n',
    right: 'main.o: main.c util.h\n\t$(CC) -c -o $@ $<\n',
    files: { 'main.c': '#include "util.h"\n', 'util.h': 'int util(void);\n' },
  },
  fix: 'unsafe',
  looksAt: 'whole-build',
  check({ build, report }) {
    const isUnsure = mayLackHeaderLists(build);
    if (isUnsure && (build.isFragment || build.database.invocation.isOpen)) return;
    const byRule = new Map<MakeRule | string, Gap[]>();
    for (const unit of Toolchain.of(build).steps.flatMap(compiledBy)) {
      const gap = (!isUnsure || keepsOwnList(build, unit)) && gapOf(build, unit);
      if (!gap) continue;
      const { rule } = unit.step.job;
      const key = rule.isBuiltIn ? rule : placeKey(rule.span);
      byRule.set(key, [...(byRule.get(key) ?? []), gap]);
    }
    if (byRule.size === 0 || awaitsMakedepend(build) || hasMakeFlag(build.database, 'B', '--always-make')) return;
    for (const gaps of byRule.values()) {
      const [{ unit, headers }] = gaps as [Gap];
      const { job } = unit.step;
      const targets = [...new Set(gaps.map((gap) => gap.unit.step.job.target.name))];
      const via = headers[0]?.by === unit.source.path ? '' : ` (through \`${headers[0]?.by}\`)`;
      const others = targets.length > 1 ? `; the same goes for ${listOf(targets.slice(1))}` : '';
      const names = listOf(headers.map(({ path }) => path));
      report({
        at: job.span,
        message: `\`${unit.source.path}\` includes ${names}${via}, but \`${job.target.name}\` is not rebuilt when that changes${others}`,
        help: `add \`${job.target.name}: ${headers[0]?.path}\`, or compile with \`-MMD -MP\` and \`-include\` the \`.d\` files`,
        fix: addition(build, gaps),
        about: targets,
      });
    }
  },
} satisfies Rule;
