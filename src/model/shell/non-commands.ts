// Recipe lines that start with something other than a program.
import { hasHole } from '../../eval/hole.js';
import { wordsOf } from '../../eval/words.js';
import { baseName, extensionOf } from '../../files/paths.js';
import type { Command } from '../../recipe/command.js';
import { emptyOpeningOf } from '../../recipe/expansions.js';
import type { JobLine } from '../../recipe/job.js';
import { aimed, answer, certain, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import {
  NEVER_RUN_EXTENSIONS,
  NEVER_RUN_FOLDERS,
  NOTE_WORDS,
  PROGRAMS_LIKE_OPTIONS,
  PROGRAMS_LIKE_TASKS,
} from '../names.js';
import { fileKind } from '../programs/file-kinds.js';
import { isAmong } from '../roles/naming.js';
import type { ScriptLine } from './lines.js';

export interface NonCommand {
  readonly kind: 'option' | 'file' | 'task' | 'note';
  /** As it is written, with the dashes that make takes off. */
  readonly word: string;
  /** The line that it seems to continue. */
  readonly previous: JobLine | undefined;
}

/** Without their dash. */
const COMPILER_OPTION =
  /^(?:[IL][./a-z]|[DU][A-Z_]|W[a-z]|O[0-3sg]?$|std=|f(?:PI[CE]|pi[ce]|no-|sanitize|openmp)|(?:pthread|shared|static|pedantic|ggdb|MMD)$)/;

/** make takes the dashes for its own prefix, so the shell gets the rest as the name of a program. */
function isOption(
  { programs }: Model,
  dashes: string,
  [name = '', ...rest]: readonly string[],
  host: Command,
): boolean {
  if (programs.isWellKnown(name) && dashes === '-') return false;
  if (dashes === '--')
    return /^[a-z][\w-]*(?:=|$)/.test(name) && (!programs.isWellKnown(name) || rest.every((it) => it.startsWith('-')));
  if (/^[a-z]$|^[A-QS-Z]$/.test(name)) return true;
  if (!host.compiler) return false;
  const isLibrary =
    /^l[\w+.-]+$/.test(name) && !isAmong(PROGRAMS_LIKE_OPTIONS, name) && /^(?:-[lLoW]|-pthread|$)/.test(rest[0] ?? '');
  return isLibrary || (COMPILER_OPTION.test(name) && !(name.includes('=') && rest[0]?.startsWith('-') === false));
}

function isData({ build }: Model, path: string, isAlone: boolean): boolean {
  const place = build.absolute(path);
  if (build.files.kind(place) === 'directory') return path.includes('/');
  const kind = fileKind(path);
  if (
    (kind !== 'other' && kind !== 'shared-library' && kind !== 'depfile') ||
    isAmong(NEVER_RUN_EXTENSIONS, extensionOf(path).slice(1))
  ) {
    // A program may have any name, such as `test.o`.
    const isLinked = build.jobs.some(({ commands }) =>
      commands.some(
        ({ compiler }) => compiler?.mode === 'link' && compiler.outputs.some((it) => it.path === build.canonical(path)),
      ),
    );
    const isRunOnPurpose = path.startsWith('./') && (kind === 'object' || hasHole(path));
    return !isLinked && !isRunOnPurpose && !build.files.text(place)?.startsWith('#!');
  }
  const [, below] = new RegExp(`^/(?:usr/(?:local/)?)?(?:${NEVER_RUN_FOLDERS.join('|')})/([^.]*)$`).exec(path) ?? [];
  return isAlone && below !== undefined && !below.includes('bin/');
}

/** The doubts are the signs that a program of that name exists too. */
function asTask(model: Model, { job }: ScriptLine, { words }: Command): Answer<true> | undefined {
  const { build, programs, roles } = model;
  const name = words[0]?.value ?? '';
  const tasks = words.map(({ value }) => build.graph.find(value));
  const [first] = tasks;
  if (!first || name.includes('/') || programs.isWellKnown(name) || isAmong(PROGRAMS_LIKE_TASKS, name))
    return undefined;
  if (!tasks.every((it) => it && it !== job.target && it.rules.length > 0 && roles.isTask(build.graph.resolve(it))))
    return undefined;
  const isNamedAsTask = words.length > 1 || roles.purposeOf(name) !== undefined;
  const providers = [first, ...first.prerequisites.map(({ to }) => to)].flatMap((it) => build.jobsOf(it));
  const namesIt = ({ words: all, traits, subMake }: Command): boolean =>
    !traits.has('prints') &&
    !subMake &&
    !traits.has('removes') &&
    !traits.has('makes-folders') &&
    all.some(({ value }) => baseName(value).split(/[@=]/, 1)[0] === name);
  const takesArguments = ({ words: [program, ...rest] }: Command): boolean =>
    program?.value === name && rest.some(({ value }) => !build.graph.find(value)?.rules.length);
  return answer(true, [
    providers.some(({ commands }) => commands.some(namesIt)) &&
      aimed('unknown-program', `the task \`${name}\` may run or install a program of that name`),
    model.jobs.some(({ commands }) => commands.some(takesArguments)) &&
      aimed('unknown-program', `\`${name}\` is used as a program elsewhere`),
    !isNamedAsTask &&
      job.action.prerequisites.some(({ to }) => to === first) &&
      aimed('unknown-program', `the task \`${name}\` comes first, and may provide the program`),
    !isNamedAsTask && !/[_-]/.test(name) && aimed('unknown-program', `\`${name}\` may be the name of a program too`),
    build.database.variables.get('PATH')?.origin === 'file' &&
      !isNamedAsTask &&
      aimed('unknown-program', 'the makefile sets `PATH`'),
  ]);
}

export function nonCommandIn(model: Model, scriptLine: ScriptLine): Answer<NonCommand> | undefined {
  const { job, line, script } = scriptLine;
  const [command] = script.commands;
  const before = job.lines[job.lines.indexOf(line) - 1];
  const words = wordsOf(line.text.replaceAll('\\\n', ' '));
  // These are an empty program name, a space after a `\`, and a rule or an assignment behind a tab.
  if (!command || emptyOpeningOf(line) || /\\\s+$/.test(before?.text ?? '') || /^[:+?]?[:=]/.test(words[1] ?? ''))
    return undefined;
  const host = before?.script?.commands.at(-1);
  const previous = host && host.words.length > 0 ? before : undefined;
  const dashes = /(?<=^|\s)-{1,2}$/.exec(line.source.text.slice(Math.max(0, line.start - 3), line.start))?.[0];
  if (dashes && host && previous && isOption(model, dashes, words, host))
    return certain({ kind: 'option', word: dashes + (words[0] ?? ''), previous });
  const [program] = command.words;
  if (program?.start !== 0 || command.isInSubshell) return undefined;
  const word = program.value;
  if (NOTE_WORDS.split(' ').includes(word.replace(/:$/, '')))
    return certain({ kind: 'note', word, previous: undefined });
  const takesFiles = host !== undefined && (host.traits.has('takes-files') || host.compiler !== undefined);
  if (isData(model, word, takesFiles && words.length === 1 && before?.text.includes('\\\n') === true))
    return certain({ kind: 'file', word, previous });
  const task = asTask(model, scriptLine, command);
  return task && answer({ kind: 'task', word, previous: undefined }, task.doubts);
}
