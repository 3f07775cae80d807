// Assignments that can have no effect.
import { BUILTIN_VARIABLES, POSIX_VARIABLES } from '../../eval/builtins.js';
import type { Wipe } from '../../eval/facts.js';
import { hasMakeFlag } from '../../eval/make-flags.js';
import { lineAt, mentionsIn, nameReadBy } from '../../eval/mentions.js';
import { outlineOf } from '../../eval/outline.js';
import { textOf, type Span } from '../../eval/source.js';
import type { Assignment } from '../../eval/variable.js';
import { wordsOf } from '../../eval/words.js';
import { baseName } from '../../files/paths.js';
import { answer, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { AS_GOOD_AS_BUILT_IN, CLANG_SYSTEMS } from '../names.js';
import { namesReadAt } from './carriers.js';
import { isStandard } from './conventions.js';
import { assignmentsByName } from './freezing.js';

/** A `?=` on a variable that make has defined already. */
export interface IdleDefault {
  readonly assignment: Assignment;
  /** What the build gets instead. */
  readonly builtIn: string;
  /** The value would do something that make's own does not, and the build uses the variable. */
  readonly matters: boolean;
  /** The environment can set it, which `?=` was to allow for. */
  readonly isForEnvironment: boolean;
}

/** A `?=` below one that has always given the variable another value. */
export interface LateDefault {
  readonly assignment: Assignment;
  readonly first: Assignment;
}

/** make defines these even under `-R`, some of them as empty. */
const ALWAYS_DEFINED = {
  SHELL: '/bin/sh',
  '.SHELLFLAGS': '-c',
  '.DEFAULT_GOAL': '',
  '.RECIPEPREFIX': '',
  MAKE: 'make',
  MAKEFLAGS: '',
};

function matters({ build, variables }: Model, { name, value }: Assignment, builtIn: string): boolean {
  const wanted = wordsOf(build.expander.query(value) ?? '').join(' ');
  const isUsed = variables.names.isRead(name) || (name in ALWAYS_DEFINED && name !== 'MAKE');
  // `$(CROSS_COMPILE)gcc` is plain `gcc` only until somebody gives the prefix.
  const [first, second] = value.parts;
  const hasPrefix = first?.kind === 'reference' && second?.kind === 'text' && second.value.trimStart() === second.value;
  if (name === '.DEFAULT_GOAL') return wanted !== build.graph.defaultGoal?.name;
  const isAsGood =
    wanted === builtIn || wanted === '' || [wanted, builtIn].every((it) => AS_GOOD_AS_BUILT_IN.get(name)?.test(it));
  const hints = [baseName(value.source.path ?? ''), ...build.assumptions.map((it) => it.value)];
  const isSystemsOwn = ['clang', 'clang++'].includes(wanted) && hints.some((it) => CLANG_SYSTEMS.test(it));
  return isUsed && (hasPrefix || !(isAsGood || isSystemsOwn));
}

export function idleDefaultsOf(model: Model): Answer<IdleDefault>[] {
  const { build, text, unseen, variables } = model;
  const { database, expander } = build;
  const builtIns = new Map(
    Object.entries({
      ...(hasMakeFlag(database, 'R', '--no-builtin-variables') ? {} : BUILTIN_VARIABLES),
      ...ALWAYS_DEFINED,
      ...(database.specials.has('.POSIX') ? POSIX_VARIABLES : {}),
    }),
  );
  const defaults = database.facts.assignments.filter(({ name, operator }) => operator === '?=' && builtIns.has(name));
  if (defaults.length === 0 || text.usesFeature('undefine')) return [];
  return defaults.flatMap((assignment) => {
    const { name } = assignment;
    const isSet = assignmentsByName(database)
      .get(name)
      ?.some(({ operator, target }) => operator !== '?=' && operator !== '+=' && target === undefined);
    const { environment, variables: given } = database.invocation;
    const asksOrigin =
      variables.names.tested.has(name) && [...database.sources].some((it) => it.text.includes(`origin ${name})`));
    if (isSet || asksOrigin || environment?.has(name) || given?.has(name)) return [];
    const builtIn = expander.query(builtIns.get(name) ?? '') ?? '';
    const isForEnvironment = !(name in ALWAYS_DEFINED);
    // Unread text may set the variable outright, or switch make's own off.
    const { doubts } = unseen.settingOf(name, () => false);
    return answer({ assignment, builtIn, matters: matters(model, assignment, builtIn), isForEnvironment }, doubts);
  });
}

/** Within one file only: a makefile may well get in ahead of the defaults of another. */
export function lateDefaultsOf({ build, text, variables }: Model): LateDefault[] {
  const isDefault = ({ name, nameSpan, operator, target, span }: Assignment): boolean =>
    operator === '?=' && target === undefined && span.source.path !== undefined && textOf(nameSpan) === name;
  const valueOf = ({ value }: Assignment): string => wordsOf(value.cooked).join(' ');
  const found = [...assignmentsByName(build.database)].flatMap(([name, all]) => {
    const defaults =
      all.length < 2 || Object.hasOwn(BUILTIN_VARIABLES, name) || name in ALWAYS_DEFINED ? [] : all.filter(isDefault);
    return defaults.flatMap((assignment) => {
      const { source, start } = assignment.span;
      const first = defaults.find(
        ({ span, isConditional }) => !isConditional && span.source === source && span.start < start,
      );
      const isLost = first && !['', valueOf(first)].includes(valueOf(assignment)) && variables.names.isRead(name);
      return isLost ? { assignment, first } : [];
    });
  });
  return found.length > 0 && text.usesFeature('undefine') ? [] : found;
}

/** The line, in the file of `lost`, at which make comes to `by`: its own, or the `include` of its file. */
function arrivalOf({ build }: Model, lost: Assignment, by: Assignment): Span | undefined {
  if (by.span.source === lost.span.source) return by.span;
  const include = build.database.includes.find(
    ({ path, span, time }) => path === by.span.source.path && span.source === lost.span.source && time > lost.time,
  );
  return by.isConditional ? undefined : include?.span;
}

/** Whatever the settings, make gets from the one line to the other, and nothing on the way may read the variable. */
function isAlwaysWiped(model: Model, lost: Assignment, by: Assignment): boolean {
  const { source, start } = lost.span;
  const end = source.path === undefined ? undefined : arrivalOf(model, lost, by);
  const last = end && end.start > start ? lineAt(end) : undefined;
  if (!last) return false;
  const between = outlineOf(source).filter(({ span }) => span.end >= start && span.start < last.span.start);
  const mayInclude = between.some(
    ({ statement }) => statement.kind === 'directive' && statement.keyword.endsWith('include'),
  );
  if (between.some(({ depth }) => depth < last.depth)) return false;
  if (mayInclude && model.unseen.readingOf(lost.name).doubts.length > 0) return false;
  const carriers = model.variables.carriersOf(lost.name);
  const skipped = new Set(between.slice(1).filter(({ depth, statement }) => depth > 0 && statement.kind !== 'recipe'));
  return !mentionsIn(source).some(({ line, part }) => skipped.has(line) && carriers.has(nameReadBy(part) ?? ''));
}

/** Without the resets that are meant: to nothing, with `override`, in a branch of their own, or in an including file. */
export function wipesOf(model: Model): Wipe[] {
  const { build, variables } = model;
  const wordsIn = ({ value }: Assignment): string[] => wordsOf(value.text);
  return build.database.facts.wipes.flatMap(({ by, lost }): Wipe[] => {
    const { name, modifiers, value } = by;
    const kept = new Set(wordsIn(by));
    const isReset = kept.size === 0 || modifiers.includes('override') || namesReadAt(value).includes(name);
    if (isReset || !(variables.names.isRead(name) || isStandard(name))) return [];
    const later = assignmentsByName(build.database).get(name) ?? [];
    for (const it of later) if (it.time > by.time) for (const word of wordsIn(it)) kept.add(word);
    const [first, ...others] = lost.filter(
      (it) => wordsIn(it).some((word) => !kept.has(word)) && isAlwaysWiped(model, it, by),
    );
    return first ? [{ by, lost: [first, ...others] }] : [];
  });
}
