import { isDepfile } from '../../src/eval/directives.js';
import { hasHole } from '../../src/eval/hole.js';
import { originOf } from '../../src/eval/origin.js';
import type { Span } from '../../src/eval/source.js';
import { isGlob } from '../../src/files/glob.js';
import { baseName, directoryOf, extensionOf, withoutExtension } from '../../src/files/paths.js';
import { nearestName, nearMissesOf, type NearMiss } from '../../src/graph/near-miss.js';
import { spanOfPrerequisite, type Edge, type Target } from '../../src/graph/target.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/common/wording.js';
import { excuseForAbsence } from '../../src/model/files/absence.js';
import type { Build } from '../../src/model/build.js';
import { fileKind, isCode, isLinkable } from '../../src/model/programs/file-kinds.js';
import { isForceTarget, isNamedLikeTask } from '../../src/model/roles/tasks.js';
import { mayLackMoreThanSettings, mayLackRules, unknownTargetsOf } from '../../src/model/unseen/may-lack.js';
import { isInSharedInclude } from '../../src/model/unseen/shared-include.js';
import { isAwayFromSources } from '../../src/model/files/away-from-sources.js';
import { isKeptByTool } from '../../src/model/files/by-products.js';
import { Creators } from '../../src/model/files/creators.js';

/** Each is a search through the build, and a long list of them nearly always has one cause. */
const MAX_EXAMINED = 60;
const MAX_OF_A_RULE = 12;

const COMPILER_FLAG = /^-(?:[WOIDL]\S|g$|std=|pthread$|fPI[CE]$)/;

const isArchiveMember = (name: string): boolean => name.endsWith(')') && !name.startsWith('$(');

interface Need {
  readonly by: Target;
  readonly edge: Edge;
}

/** Who first needs each target, starting from those that someone may ask for. A leftover `old.o: old.c` is not one. */
function needsIn({ targets, graph }: Build): Map<Target, Need> {
  const isGoal = ({ name, rules, isPhony }: Target): boolean =>
    isPhony || extensionOf(name) === ''
      ? rules.length > 0
      : fileKind(name) !== 'object' && rules.some(({ recipe }) => recipe);
  const { defaultGoal } = graph;
  const needs = new Map<Target, Need>();
  const reached = new Set([...(defaultGoal ? [defaultGoal] : []), ...targets.filter(isGoal)]);
  for (const by of reached) {
    for (const edge of by.prerequisites) {
      if (!needs.has(edge.to)) needs.set(edge.to, { by, edge });
      reached.add(edge.to);
    }
  }
  return needs;
}

function isForDefaultGoal({ graph: { defaultGoal }, concurrency }: Build, file: Target): boolean {
  return defaultGoal !== undefined && concurrency.waitingFor(file).has(defaultGoal);
}

/** make is content with a rule that has no recipe, so it matters only when a command goes on to read the file. */
function isCountedOn(build: Build, file: Target, { by }: Need): boolean {
  if (isForceTarget(file) || file.prerequisites.some(({ to }) => hasHole(to.name))) return false;
  const path = build.canonical(file.name);
  const isUnlinked = !isNamedLikeTask(file.name) && file.prerequisites.every(({ to }) => isLinkable(fileKind(to.name)));
  const jobs = isUnlinked && fileKind(path) !== 'object' ? build.jobs : build.jobsOf(by);
  return jobs.some(({ commands }) =>
    commands.some(
      ({ reads, removes, isConditional }) =>
        !isConditional && [...reads, ...(isUnlinked ? removes : [])].some((use) => use.path === path),
    ),
  );
}

/** The name is what is left when a variable is empty: one for the user to give, or for undefined-variable to report. */
function hasEmptyPart({ database }: Build, { to, rule }: Edge, at: Span): boolean {
  const hasGap = /(?:^|\/)\.(?:[cohsSa]|cc|cpp|tex|pdf|elf|hex|bin)$|[-_]\.\w+$|[-_]$|^[-_]/.test(to.name);
  if (hasGap && !COMPILER_FLAG.test(to.name)) return true;
  const word = originOf(at)?.span;
  return [...database.facts.unsetReads.values()].flat().some(({ span, occasion, isTest }) => {
    if (isTest || occasion.time !== rule.time) return false;
    const read = originOf(span)?.span;
    return read?.source === word?.source && read && word && read.start <= word.end && word.start <= read.end;
  });
}

/** Whether a pattern rule might apply, if only we knew about its prerequisites. */
function hasUnknownSource({ graph }: Build, name: string): boolean {
  return graph.search.candidates(name).some((candidate) => {
    const kinds = graph.search
      .prerequisitesOf(name, candidate)
      .flat()
      .map((needed) => graph.locator.locate(needed).kind);
    return kinds.includes(undefined) && kinds[0] !== 'absent';
  });
}

function explain(
  build: Build,
  file: Target,
  misses: readonly NearMiss[],
  near: string | undefined,
): Pick<Report, 'message' | 'help' | 'related'> {
  const { name } = file;
  const hint = (meant: string | undefined, otherwise: string): string =>
    meant ? `did you mean \`${meant}\`?` : otherwise;
  if (name.includes('%'))
    return {
      message: '',
      help: '`%` is a wildcard only when the target has one too; list the files, as in `$(SOURCES:.c=.o)`',
    };
  if (COMPILER_FLAG.test(name)) return { message: '', help: 'flags belong in the recipe; list only files here' };
  if (name.startsWith('$'))
    return { message: '', help: 'write one `$`, or put `.SECONDEXPANSION:` above the rule to have it expanded later' };
  if (isGlob(name))
    return {
      message: '; a wildcard that matches nothing stays as it is',
      help: `correct the pattern, or write \`$(wildcard ${name})\` if there may be no such file`,
    };
  const [miss] = misses;
  if (!miss) return { message: '', help: hint(near, 'correct the name, add the file, or write a rule that makes it') };
  const [absent] = miss.absent;
  const related = miss.rule.isBuiltIn ? [] : [{ at: miss.rule.span, message: 'this rule comes closest' }];
  const rule = `the ${miss.rule.isBuiltIn ? 'built-in ' : ''}rule \`${miss.shape}\``;
  if (absent === undefined)
    return {
      message: `; ${rule} is for other names`,
      help: 'make the name and the pattern agree on the directory',
      related,
    };
  const source = nearestName(build.graph, absent);
  const help = source
    ? `\`${source}\` exists: correct the name, or write a pattern rule that leads from it to \`${name}\``
    : hint(near, `correct the name or the pattern, or add \`${absent}\``);
  return { message: `; ${rule} would need \`${absent}\`, which does not exist`, help, related };
}

function diagnose(build: Build, file: Target, { by, edge }: Need, isUnsure: boolean): Report | undefined {
  const { name } = file;
  const at = edge.rule.isBuiltIn ? by.rules[0]?.span : spanOfPrerequisite(edge);
  if (!at || hasEmptyPart(build, edge, at) || hasUnknownSource(build, name)) return undefined;
  const kind = fileKind(name);
  const allMisses = nearMissesOf(build.graph, name);
  const isTelling = ({ rule, absent, shape }: NearMiss): boolean =>
    rule.isBuiltIn ? kind === 'object' && /: %\.(?:c|cc|cpp|s|S)$/.test(shape) : absent.length > 0 || !isCode(kind);
  const misses = allMisses.filter(isTelling);
  const sources = misses.flatMap(({ absent }) => absent);
  const near = nearestName(build.graph, name);
  const isBeside = (wanted: string, found = nearestName(build.graph, wanted)): boolean =>
    found !== undefined &&
    directoryOf(found) === directoryOf(wanted) &&
    extensionOf(found) === extensionOf(wanted) &&
    found.replace(/\d/g, '') !== wanted.replace(/\d/g, '');
  const isSlip = isBeside(name, near) || sources.some((source) => isBeside(source));
  if (name.includes('//') && !isSlip) return undefined;
  // Off the default path, or without the settings, a name may be one that only a changed setting has put together.
  const isWritten = (): boolean =>
    [...build.database.sources].some(({ text }) =>
      text.includes(extensionOf(name) === '' ? name : `${withoutExtension(baseName(name))}.`),
    );
  if ((isUnsure || !build.isDefault) && !(isSlip && isWritten())) return undefined;
  const excuse = excuseForAbsence(build, name);
  // What `all` lists is the makefile's own to build, ignored or not.
  const isProduct = isLinkable(kind) || (by.name === 'all' && /^\w[\w-]*$/.test(name));
  const isFetched = isCode(kind) && !isSlip && !build.files.exists(build.absolute(directoryOf(name)));
  if (excuse === 'git-ignored' ? isFetched || (!near && !isProduct && misses.length === 0) : excuse) return undefined;
  if (sources.some((source) => ['submodule', 'configure'].includes(excuseForAbsence(build, source) ?? '')))
    return undefined;
  const path = build.canonical(name);
  if (new Creators(build, file, [path, ...sources.map((source) => build.canonical(source))], isSlip).mayPrecede)
    return undefined;

  const { message, help, related = [] } = explain(build, file, misses, near);
  const [own] = file.rules;
  const about = [name, path];
  if (!own)
    return {
      at,
      message: `\`${by.name}\` needs \`${name}\`, which does not exist and which no rule makes${message}`,
      help,
      related,
      about,
    };
  return {
    at: own.targetsSpan,
    message: `nothing makes \`${name}\`: its rule has no recipe${message || ', and no pattern rule applies'}`,
    help: `give the rule a recipe that writes \`$@\`${misses.length > 0 ? ', or write a pattern rule that fits' : ''}`,
    related: [{ at, message: 'needed here' }, ...related],
    about,
  };
}

/** The absent files of one list are one finding. */
function merged([first, ...others]: readonly [Report, ...Report[]]): Report {
  const names = others.map(({ about = [] }) => about[0] ?? '');
  if (names.length === 0) return first;
  return {
    ...first,
    message: `${first.message}; nor can make find ${listOf(names)}`,
    about: [first, ...others].flatMap(({ about = [] }) => about),
  };
}

function missingGoal({ graph, database }: Build): Report | undefined {
  const goal = graph.defaultGoal;
  const assignment = database.variables.get('.DEFAULT_GOAL')?.assignments.at(-1);
  if (!goal || !assignment || goal.kind !== 'absent' || goal.isPhony || goal.rules.length + goal.actions.length > 0)
    return undefined;
  const near = nearestName(graph, goal.name);
  return {
    at: assignment.span,
    message: `plain \`make\` stops: the default goal \`${goal.name}\` has no rule`,
    help: near ? `did you mean \`${near}\`?` : 'name one of the targets of this makefile',
    about: [goal.name],
  };
}

export default {
  id: 'no-rule-to-make',
  group: 'graph',
  severity: 'error',
  summary: 'a needed file does not exist and no rule makes it',
  explanation: `make stops with "No rule to make target" when a prerequisite is neither on disk nor made by an explicit,
pattern or built-in rule. It does not say which pattern rule it gave up on; this finding does. The usual causes are a
misspelt name, and a list of objects whose directory or suffix does not fit the pattern rule.

A rule with no recipe satisfies make but writes nothing, so it is reported when a command goes on to read the file.

The rule is silent when \`.DEFAULT\` or a match-anything rule applies, when an include or a name is unknown, when
something that runs earlier may create the file, and for the output of a configure step or an absent submodule. So it is
for a makefile that is kept apart from all its sources, to be copied beside them.`,
  example: {
    wrong: 'hello: helo.c\n\t$(CC) -o $@ $<\n',
    right: 'hello: hello.c\n\t$(CC) -o $@ $<\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'every-branch',
  check({ build, report }) {
    const unmade = build.targets.filter(
      ({ kind, actions, isPhony, name }) =>
        kind === 'absent' &&
        actions.length === 0 &&
        !isPhony &&
        !isArchiveMember(name) &&
        !isDepfile(name) &&
        !isKeptByTool(name),
    );
    if (unmade.length === 0) return;
    const isUnsure = mayLackRules(build);
    if ((isUnsure && mayLackMoreThanSettings(build)) || isAwayFromSources(build, unmade)) return;
    const mayHaveRule = unknownTargetsOf(build);
    const needs = needsIn(build);
    const examined = new Map<Edge['rule'], number>();
    const byLine = new Map<string, [Report, ...Report[]]>();
    let total = 0;
    for (const file of unmade) {
      const need = needs.get(file);
      const count = (need && examined.get(need.edge.rule)) ?? 0;
      if (!need || count >= MAX_OF_A_RULE || mayHaveRule(file.name)) continue;
      if (file.rules.length > 0 && !isCountedOn(build, file, need)) continue;
      if (isInSharedInclude(build, need.edge.rule.span) && !isForDefaultGoal(build, file)) continue;
      if (++total > MAX_EXAMINED) break;
      examined.set(need.edge.rule, count + 1);
      const found = diagnose(build, file, need, isUnsure);
      if (!found) continue;
      const line = `${(file.rules[0] ?? need.edge.rule).time} ${need.by.name}`;
      if (!byLine.get(line)?.push(found)) byLine.set(line, [found]);
    }
    for (const reports of byLine.values()) report(merged(reports));
    const goal = build.isDefault && !isUnsure && missingGoal(build);
    if (goal && !mayHaveRule(goal.about?.[0] ?? '')) report(goal);
  },
} satisfies Rule;
