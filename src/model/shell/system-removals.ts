// Where an empty variable turns `rm -r` against the system.
import { UNKNOWN } from '../../eval/hole.js';
import { nameSetBy } from '../../eval/mentions.js';
import { outlineOf } from '../../eval/outline.js';
import { ENVIRONMENT } from '../../eval/roles.js';
import { textOf } from '../../eval/source.js';
import { normalize } from '../../files/paths.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Report } from '../../lint/rule.js';
import type { Build } from '../build.js';
import type { Command, Word } from '../../recipe/command.js';
import { expansionsIn, variableOf } from '../../recipe/expansions.js';
import type { Job, JobLine } from '../../recipe/job.js';
import { isRecursive } from '../roles/cleaning.js';
import { isTest } from './lines.js';

interface Danger {
  readonly name: string;
  /** What is removed when the variable is empty. */
  readonly path: string;
  readonly isEmptyNow: boolean;
  /** Where the text after the variable starts, which is the same place whether it is empty or not. */
  readonly start?: number;
}

const SYSTEM_FOLDER =
  /^\/(?:\*|(?:bin|boot|dev|etc|home|lib|lib32|lib64|opt|root|sbin|srv|tmp|var(?:\/lib|\/log)?|usr(?:\/local)?(?:\/(?:s?bin|lib|lib64|include|share|src))?)(?:\/\*)?)?$/;
const MAX_GUARDS = 50;

const isSystemFolder = (path: string): boolean => path.startsWith('/') && SYSTEM_FOLDER.test(normalize(path));

/** A test, here or in a prerequisite, or an `$(error)` there, may stop make before it comes to the command. */
function isGuarded(build: Build, job: Job, command: Command, name: string): boolean {
  const asks = (other: Command): boolean => /^(?:exit|false|read)$/.test(other.name);
  const tests = (owner: Job, other: Command): boolean =>
    (isTest(other) || other.isConditional) &&
    (owner.target.name.includes(name) ||
      other.words.some(({ value }) => value === '') ||
      owner.lineOf(other).written.cooked.includes(name));
  const earlier = job.commands.slice(0, job.commands.indexOf(command));
  if (earlier.some((other) => asks(other) || (isTest(other) && tests(job, other)))) return true;
  if ((job.rule.recipe ?? []).some(({ cooked }) => cooked.includes(name) && /\$[({](?:error|call|if) /.test(cooked)))
    return true;
  const isPassed = ({ subMake, environment }: Command): boolean =>
    subMake !== undefined && (subMake.variables.has(name) || environment.has(name));
  if (build.jobs.some(({ commands }) => commands.some(isPassed))) return true;
  return [...dependenciesOf(job.target)]
    .filter((target) => target.isPhony || !target.exists)
    .slice(0, MAX_GUARDS)
    .flatMap((target) => build.jobsOf(target))
    .some((guard) => guard.problem !== undefined || guard.commands.some((other) => tests(guard, other)));
}

/** One conditional, which does not enclose the recipe, sets it, and has a way through that does not. */
function isSetInSomeBranches({ database }: Build, { written }: JobLine, name: string): boolean {
  const [only, second] = database.variables.get(name)?.assignments ?? [];
  const isAssignedElsewhere = database.facts.assignments.some((it) => it.name === name && it !== only);
  if (!only?.isConditional || second || isAssignedElsewhere || only.span.source.path === undefined) return false;
  const lines = outlineOf(only.span.source);
  const at = lines.findLastIndex(({ span }) => span.start <= only.span.start);
  const opening = lines.findLastIndex(({ depth }, index) => index < at && depth === 0);
  const from = lines.findLastIndex(
    ({ depth, statement }, index) => index <= opening && depth === 0 && statement.kind === 'condition',
  );
  const block = lines.slice(
    from,
    lines.findIndex(({ depth, statement }, index) => index > at && depth === 0 && statement.kind === 'endif') + 1,
  );
  const recipe = outlineOf(written.source).findLast(({ span }) => span.start <= written.start);
  // With a plain `else`, another pass takes that way, and sees for itself.
  const hasElse = block.some(({ statement }) => statement.kind === 'else' && !statement.condition);
  const isChecked = lines.some(
    (line) =>
      line.statement.kind !== 'recipe' &&
      nameSetBy(line) === undefined &&
      /^\s*(?:else\s+)?(?:ifn?(?:eq|def)|\$[({](?:if|error))/.test(line.code.cooked) &&
      line.code.cooked.includes(name),
  );
  const stops = lines.some(({ code }) => /\$[({]error /.test(code.cooked));
  return block.length > 0 && recipe?.depth === 0 && !hasElse && !isChecked && !stops;
}

function makeVariableIn(build: Build, line: JobLine, word: Word): Danger | undefined {
  if (!word.value.includes('/')) return undefined;
  for (const expansion of expansionsIn(line)) {
    const { part, span, start, end } = expansion;
    const name = variableOf(expansion) ?? textOf(span).slice(2, -1);
    if (part.kind !== 'reference' || start < word.start || end > word.end || !/^[A-Za-z_$]/.test(name)) continue;
    const path = (line.text.slice(word.start, start) + line.text.slice(end, word.end)).replace(/["']/g, '');
    const isEmptyNow = start === end;
    if (isSystemFolder(path) && (isEmptyNow || isSetInSomeBranches(build, line, name)))
      return { name, path, isEmptyNow, start: end < word.end ? end : word.start };
  }
  return undefined;
}

function shellVariableIn(job: Job, { text, script }: JobLine, word: Word): Danger | undefined {
  const path = word.value.replace(UNKNOWN, '');
  const use = script?.inheritedVariables.find(({ start, end }) => word.start <= start && end <= word.end);
  if (!use || !isSystemFolder(path) || !/^\$\{?\w+\}?$/.test(text.slice(use.start, use.end))) return undefined;
  const isStrict =
    /\bset -\w*u|nounset|\$\{\w+:?\?/.test(text) || job.shell.words.some((flag) => /^-\w*u|nounset/.test(flag));
  const maySet = script?.commands.some(({ name }) => name === '.' || name === 'source' || name === 'eval');
  const isSet = ENVIRONMENT.has(use.name) || job.valueOf(use.name) !== '';
  return isStrict || maySet || isSet ? undefined : { name: use.name, path, isEmptyNow: true };
}

export function systemRemovals(build: Build): Report[] {
  return build.jobs.flatMap((job) =>
    job.commands.flatMap((command) =>
      (command.name === 'rm' && isRecursive(command) ? command.removes : []).flatMap(({ word }) => {
        const line = job.lineOf(command);
        const danger = makeVariableIn(build, line, word) ?? shellVariableIn(job, line, word);
        if (!danger || isGuarded(build, job, command, danger.name)) return [];
        const { name, path, isEmptyNow } = danger;
        const cause = isEmptyNow ? 'is empty, so' : 'is set in some branches only; in the others,';
        return {
          at: job.spanOf(command, { start: danger.start ?? word.start, end: word.end }),
          message: `\`${name}\` ${cause} \`make ${job.target.name}\` runs \`rm -r ${path}\``,
          help: `give \`${name}\` a value on every path, or start the recipe with \`$(if $(${name}),,$(error ${name} is empty))\``,
          about: [name],
        };
      }),
    ),
  );
}
