// What becomes of a packager's `CFLAGS`, `CXXFLAGS`, `CPPFLAGS` and `LDFLAGS`.
import { hasHole, holeRole } from '../../eval/hole.js';
import type { Span } from '../../eval/source.js';
import type { Assignment } from '../../eval/variable.js';
import { wordsOf } from '../../eval/words.js';
import { directoryOf } from '../../files/paths.js';
import type { Word } from '../../recipe/command.js';
import { answer, certain, type Answer } from '../answer.js';
import { HOOK_WORDS, OPTIONAL_MACROS, RUNTIME_LIBRARIES } from '../names.js';
import { isAmong } from '../roles/naming.js';
import { isForBuildMachine, isFreestanding } from './machines.js';
import type { Package } from './packaging.js';
import { spanOfStep, type Step } from './run.js';
import { keyOfStep, markerFor, USER_FLAGS, type UserFlags } from './trial.js';

export type FlagFault = { readonly variable: UserFlags } & (
  | /** The environment's value is replaced. */
    { readonly kind: 'overwritten'; readonly assignment: Assignment }
    /** A step is not given the variable. `at` is its program. */
  | { readonly kind: 'unused'; readonly at: Span; readonly target: string }
  /** A value on the command line replaces flags that the build needs. */
  | {
      readonly kind: 'dropped';
      readonly assignment: Assignment;
      readonly flags: readonly string[];
      /** It and the later assignments to the variable, where all are a plain `+=`; otherwise none. */
      readonly appends: readonly Span[];
    }
);

const takes = ({ command }: Step, variable: UserFlags): boolean =>
  command.words.some(({ value }) => value.includes(markerFor(variable)));

function variablesFor({ command: { compiler } }: Step): UserFlags[] {
  if (compiler?.tool !== 'driver' || (compiler.mode !== 'object' && compiler.mode !== 'link')) return [];
  const has = (kind: string): boolean => compiler.inputs.some((input) => input.kind === kind);
  const compiling: UserFlags[] = has('c++') ? ['CXXFLAGS', 'CPPFLAGS'] : has('c') ? ['CFLAGS', 'CPPFLAGS'] : [];
  return compiler.mode === 'link' ? [...compiling, 'LDFLAGS'] : compiling;
}

/** Flags without which the step fails or makes something else, unlike warnings and optimisation. */
function isNeeded(flag: string, { command }: Step): boolean {
  if (flag === '-I.') return command.reads.some(({ path }) => directoryOf(path) !== '.');
  const isSearched = ({ value }: Word): boolean =>
    value.startsWith('-l') && !isAmong(RUNTIME_LIBRARIES, value.slice(2));
  if (flag.startsWith('-L') && !command.words.some((word) => isSearched(word) || hasHole(word.value))) return false;
  if (flag.startsWith('-D')) return !isAmong(OPTIONAL_MACROS, flag.slice(2).split('=')[0]);
  return (
    holeRole(flag) === 'flags' || /^-[IL](?!\/usr)|^-l.|^-(?:include|fPIC|fpic|shared|pthread|fopenmp)$/.test(flag)
  );
}

function appendsFrom({ model }: Package, step: Step, { name, span }: Assignment): Span[] {
  const settings = model.of(step.build).variables.names.settings.get(name) ?? [];
  const later = settings.filter((line) => line.span.source !== span.source || line.span.end > span.start);
  const isPlain = later.every(({ statement }) => statement.kind === 'assignment' && statement.operator === '+=');
  return isPlain
    ? later.flatMap(({ statement, code }) =>
        statement.kind === 'assignment' && !code.cooked.includes('override ') ? code.slice(statement.name) : [],
      )
    : [];
}

function droppedBy(it: Package, step: Step, given: Step, variable: UserFlags): FlagFault | undefined {
  const { build, job, command } = step;
  const kept = new Set(given.command.words.map(({ value }) => value));
  const lost = command.words.map(({ value }) => value).filter((flag) => !kept.has(flag) && isNeeded(flag, step));
  if (lost.length === 0) return undefined;
  // A changed prefix alters a macro's value and leaves its name.
  const nameOf = (flag: string): string => flag.split('=')[0] ?? flag;
  const names = new Set([...kept].map(nameOf));
  for (const assignment of build.database.facts.assignments) {
    if (assignment.name !== variable || assignment.modifiers.includes('override')) continue;
    const own = new Set(wordsOf(build.expander.query(assignment.value, job.scope) ?? '').map(nameOf));
    const flags = lost.map(nameOf).filter((flag) => own.has(flag) && !names.has(flag));
    if (flags.length > 0)
      return { kind: 'dropped', variable, assignment, flags, appends: appendsFrom(it, step, assignment) };
  }
  return undefined;
}

/** One command that compiles and links can be given everything through `CFLAGS`, so more is asked only of a makefile that knows more. */
function canDoWithout(it: Package, step: Step, variable: UserFlags): boolean {
  const { names } = it.model.of(step.build).variables;
  // The makefile keeps the variable for another kind of product, so passing it here would change this one.
  if (wordsOf(step.job.valueOf(variable)).some((flag) => /^-(?:c|shared|static|dynamiclib|bundle)$|soname/.test(flag)))
    return true;
  const isWhole = variablesFor(step).length === 3;
  if (!isWhole || variable === 'CFLAGS' || variable === 'CXXFLAGS') return false;
  const takesOther = names.isRead(variable === 'LDFLAGS' ? 'CPPFLAGS' : 'LDFLAGS') || takes(step, 'CPPFLAGS');
  return !names.isSet(variable) && !names.isRead(variable) && !takesOther;
}

/** The makefile leaves a variable such as `EXTRA_CFLAGS` empty, for the user's flags. */
function hasHook({ model }: Package, { build, job }: Step, variable: UserFlags): boolean {
  const { names } = model.of(build).variables;
  return HOOK_WORDS.toUpperCase()
    .split(' ')
    .flatMap((word) => [`${word}_${variable}`, word + variable, `${variable}_${word}`])
    .some((name) => names.isRead(name) && job.valueOf(name).trim() === '');
}

export function* flagFaultsIn(it: Package): Iterable<Answer<FlagFault>> {
  const steps = it.plain.steps.filter((step) => variablesFor(step).length > 0);
  if (steps.length === 0 || isFreestanding(it)) return;
  const [fromEnvironment, fromCommandLine] = [it.staged, it.overridden].map(
    (trial) => new Map(trial.steps.map((step) => [keyOfStep(step), step])),
  );
  for (const step of steps) {
    const [inherited, given] = [fromEnvironment?.get(keyOfStep(step)), fromCommandLine?.get(keyOfStep(step))];
    if (!inherited || !given || isForBuildMachine(it, step)) continue;
    const { job, command } = step;
    for (const variable of USER_FLAGS) {
      const isWanted = variablesFor(step).includes(variable);
      const [assignment] = inherited.build.database.variables.get(variable)?.assignments ?? [];
      if (!takes(given, variable) && !takes(inherited, variable)) {
        const hasOther = variable === 'CXXFLAGS' && takes(given, 'CFLAGS');
        if (!isWanted || hasOther || job.rule.isBuiltIn || canDoWithout(it, step, variable)) continue;
        const at = spanOfStep(step, command.words[0]);
        const { doubts } = it.model.of(step.build).unseen.readingOf(variable);
        yield answer({ kind: 'unused', variable, at, target: command.writes[0]?.path ?? job.output }, doubts);
      } else if (!takes(inherited, variable) && assignment && assignment.operator !== '+=') {
        if (!hasHook(it, step, variable)) yield certain({ kind: 'overwritten', variable, assignment });
      } else {
        const fault = droppedBy(it, step, given, variable);
        if (fault) yield certain(fault);
      }
    }
  }
}
