// Where an empty variable turns `rm -r` against the system.
import { UNKNOWN } from '../../eval/hole.js';
import { lineAt, mentionsIn, namesOf } from '../../eval/mentions.js';
import { outlineOf } from '../../eval/outline.js';
import { ENVIRONMENT } from '../../eval/roles.js';
import { textOf, type Span } from '../../eval/source.js';
import { normalize } from '../../files/paths.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Command } from '../../recipe/command.js';
import { expansionsIn, variableOf } from '../../recipe/expansions.js';
import type { Job, JobLine } from '../../recipe/job.js';
import { aimed, answer, type Answer, type Doubt } from '../answer.js';
import type { Build } from '../build.js';
import type { Model } from '../model.js';
import { SYSTEM_FOLDERS } from '../names.js';
import { hasOption, type Removal } from './removals.js';

export interface SystemRemoval {
  readonly name: string;
  /** What is removed when the variable is empty. */
  readonly path: string;
  readonly isEmptyNow: boolean;
  readonly isOfShell?: boolean;
  /** The text after the variable, which is the same place whether it is empty or not. */
  readonly at: Span;
}

const SYSTEM_PATHS = new Set(['/', '/*', ...SYSTEM_FOLDERS.flatMap((name) => [`/${name}`, `/${name}/*`])]);

const isSystemPath = (path: string): boolean => path.startsWith('/') && SYSTEM_PATHS.has(normalize(path));

/** A test, here or in a prerequisite, or an `$(error)` there, may stop make before it comes to the command. */
function* guardsOf({ build, programs }: Model, { job, command }: Removal, name: string): Iterable<Doubt> {
  const guard = (at: Span): Doubt => aimed('unknown-caller', `this may stop make when \`${name}\` is empty`, at);
  const concernsIt = (owner: Job, other: Command): boolean =>
    owner.target.name.includes(name) ||
    other.words.some(({ value }) => value === '') ||
    owner.lineOf(other).written.cooked.includes(name);
  for (const other of job.commands.slice(0, job.commands.indexOf(command))) {
    const asks = ['exit', 'false', 'read'].includes(other.name);
    if (asks || (other.traits.has('tests-condition') && concernsIt(job, other))) yield guard(job.spanOf(other));
  }
  for (const line of job.rule.recipe ?? []) {
    const decides = line.parts.some((part) => part.kind === 'call' && ['error', 'call', 'if'].includes(part.name));
    if (decides && line.cooked.includes(name)) yield guard(line);
  }
  for (const { job: caller, command: call } of programs.subMakes) {
    if (call.subMake?.variables.has(name) || call.environment.has(name))
      yield aimed('unknown-caller', `a sub-make is given \`${name}\``, caller.spanOf(call));
  }
  for (const target of dependenciesOf(job.target)) {
    for (const first of target.isPhony || !target.exists ? build.jobsOf(target) : []) {
      const tests = (it: Command): boolean =>
        (it.traits.has('tests-condition') || it.isConditional) && concernsIt(first, it);
      if (first.problem || first.commands.some(tests)) yield guard(first.span);
    }
  }
}

/** One conditional, which does not enclose the recipe, sets it, and has a way through that does not. */
function isSetInSomeBranches({ database }: Build, { written }: JobLine, name: string): boolean {
  const [only, second] = database.facts.assignments.filter((it) => it.name === name);
  if (!only?.isConditional || second || only.target !== undefined || only.span.source.path === undefined) return false;
  if (namesOf(database).tested.has(name) || lineAt(written)?.depth !== 0) return false;
  const { source, start } = only.span;
  const outer = outlineOf(source).filter(({ depth }) => depth === 0);
  const from = outer.findLast((it) => it.statement.kind === 'condition' && it.span.start < start)?.span.start ?? 0;
  const to = outer.find((it) => it.statement.kind === 'endif' && it.span.start > start)?.span.start ?? 0;
  // With a plain `else`, another pass takes that way, and sees for itself.
  const hasElse = outlineOf(source).some(
    ({ statement, span }) => statement.kind === 'else' && !statement.condition && from < span.start && span.start < to,
  );
  return from < to && !hasElse && !mentionsIn(source).some(({ part }) => part.kind === 'call' && part.name === 'error');
}

function byMakeVariable(build: Build, { job, command, use: { word } }: Removal): SystemRemoval | undefined {
  const line = job.lineOf(command);
  for (const expansion of expansionsIn(line)) {
    const { part, span, start, end } = expansion;
    if (part.kind !== 'reference' || start < word.start || end > word.end) continue;
    const name = variableOf(expansion) ?? textOf(span).slice(2, -1);
    const path = (line.text.slice(word.start, start) + line.text.slice(end, word.end)).replace(/["']/g, '');
    const isEmptyNow = start === end;
    if (!isSystemPath(path) || !/^[A-Za-z_$]/.test(name)) continue;
    const at = job.spanOf(command, { start: end < word.end ? end : word.start, end: word.end });
    if (isEmptyNow || isSetInSomeBranches(build, line, name)) return { name, path, isEmptyNow, at };
  }
  return undefined;
}

function byShellVariable({ job, command, use: { word } }: Removal): SystemRemoval | undefined {
  const { text, script } = job.lineOf(command);
  const path = word.value.replace(UNKNOWN, '');
  const use = script?.inheritedVariables.find(({ start, end }) => word.start <= start && end <= word.end);
  if (!script || !use || !isSystemPath(path)) return undefined;
  const { name } = use;
  // Each of its uses is plain: none has a default, or stops the shell as `${NAME:?}` does.
  const isPlain = script.inheritedVariables.every(
    (it) => it.name !== name || [`$${name}`, `\${${name}}`].includes(text.slice(it.start, it.end)),
  );
  const isStrict =
    job.shell.words.some((flag) => /^-\w*u|^nounset$/.test(flag)) ||
    script.commands.some((it) => it.name === 'set' && (hasOption(it, 'u') || it.words.at(-1)?.value === 'nounset'));
  const maySet = script.commands.some((it) => ['.', 'source', 'eval'].includes(it.name));
  const isSet = ENVIRONMENT.has(name) || job.valueOf(name) !== '';
  return isPlain && !isStrict && !maySet && !isSet
    ? { name, path, isEmptyNow: true, isOfShell: true, at: job.spanOf(command, word) }
    : undefined;
}

export function systemRemovalBy(model: Model, removal: Removal): Answer<SystemRemoval> | undefined {
  const { command, isRecursive, use } = removal;
  if (!isRecursive || !command.traits.has('removes') || !use.word.value.includes('/')) return undefined;
  // Whatever stood before it, the word must end as a system path does.
  const tail = normalize(use.word.value).split('/').at(-1) ?? '';
  const mayBeOne = use.word.value.endsWith('/') || [...SYSTEM_PATHS].some((path) => path.endsWith(`/${tail}`));
  const danger = mayBeOne ? (byMakeVariable(model.build, removal) ?? byShellVariable(removal)) : undefined;
  if (!danger) return undefined;
  // What another branch sets does not help in this one.
  const { doubts } = model.unseen.settingOf(danger.name, () => false);
  return answer(danger, [...doubts, ...guardsOf(model, removal, danger.name)]);
}
