// Which shell runs a piece of text.
import type { FunctionUse } from '../../eval/facts.js';
import { hasHole } from '../../eval/hole.js';
import { isOnTheWayTo, originOf } from '../../eval/origin.js';
import type { Span } from '../../eval/source.js';
import { outlineOf, type OutlineLine } from '../../eval/outline.js';
import type { Shell } from '../../recipe/expand-recipe.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, type Answer, type Doubt } from '../answer.js';
import type { Build } from '../build.js';
import type { Model } from '../model.js';
import { assumesSystem } from '../unseen/platform.js';

/** `sh` is what POSIX promises, `bash` any shell with the same grammar and more, and `other` has a grammar of its own. */
export type Dialect = 'sh' | 'bash' | 'other';

const CMD_EXE =
  /(?:^|[\s(])(?:if\s+(?:\/i\s|(?:not\s+)?(?:exist|defined|errorlevel)\s)|for\s+(?:\/\w\s[^%]{0,80})?%)|^(?:powershell|pwsh|cmd)\b/i;

function dialectNamed({ name, isPosixLike }: Pick<Shell, 'name' | 'isPosixLike'>): Dialect {
  if (name === 'sh' || name === 'dash') return 'sh';
  return hasHole(name) || (isPosixLike && name !== 'zsh') ? 'bash' : 'other';
}

const forSystem = (build: Build, system: RegExp, reason: string): Doubt | false =>
  assumesSystem(build, system) && aimed('made-up-setting', reason);

const WINDOWS = /windows|^(?:ComSpec|SystemRoot|WINDIR)=/i;

/** A pass enters many branches at once. Text that is written out in one which is not about the system is for any. */
function isForAnySystem({ assumptions }: Build, at: Span): boolean {
  const origin = originOf(at);
  if (!origin?.isLiteral || origin.references.length > 0) return false;
  const around = assumptions.filter(({ branch }) => isOnTheWayTo(branch, origin));
  return around.length > 0 && !around.some(({ subject, value }) => WINDOWS.test(`${subject}=${value}`));
}

const onWindows = (build: Build): Doubt | false =>
  forSystem(build, WINDOWS, 'on Windows, make may hand the line to cmd.exe');

export function dialectOfJob({ build }: Model, { shell, lines }: Job): Answer<Dialect> {
  const forCmd = lines.find(({ text }) => CMD_EXE.test(text));
  return answer(dialectNamed(shell), [
    hasHole(shell.name) && aimed('hole', 'the value of `SHELL` is not known'),
    onWindows(build),
    forCmd && aimed('unknown-caller', 'the recipe is written for the shell of Windows', forCmd),
  ]);
}

/** `SHELL` and its flags for a `$(shell …)`, which may run before the makefile has chosen them. */
export function shellOfCall({ database, expander }: Build, { occasion }: FunctionUse): string {
  const [own] = database.targetVariables.get(occasion.target ?? '')?.get('SHELL')?.assignments ?? [];
  if (own) return expander.query(own.value) ?? '';
  const isSet = database.variables.get('SHELL')?.origin === 'file';
  const chosen = isSet ? database.facts.assignments.find(({ name }) => name === 'SHELL') : undefined;
  return chosen && occasion.time < chosen.time ? '/bin/sh -c' : (expander.query('$(SHELL) $(.SHELLFLAGS)') ?? '');
}

/** A branch for one system says nothing of the others, but one that looks for a better shell finds it nearly anywhere. */
function looksForShell(_: string, { span }: OutlineLine): boolean {
  const isCondition = (line: OutlineLine): boolean =>
    line.statement.kind === 'condition' && line.span.start < span.start;
  return /bash|SHELL/i.test(outlineOf(span.source).findLast(isCondition)?.code.cooked ?? '');
}

/** Whether a shell, given with its flags, has only what POSIX promises. */
export function lacksBash({ build, unseen }: Model, shell: string, at: Span): Answer<boolean> {
  return answer(/^(?:\S*\/)?(?:env )?(?:da)?sh(?: |$)/.test(shell), [
    hasHole(shell) && aimed('hole', 'the value of `SHELL` is not known'),
    !isForAnySystem(build, at) && onWindows(build),
    forSystem(build, /=darwin|mingw|msys|cygwin/i, 'this branch is for a system whose `/bin/sh` is bash'),
    build.isFragment && aimed('unknown-caller', 'the makefile that includes this one may choose the shell'),
    ...unseen.settingOf('SHELL', looksForShell).doubts,
  ]);
}
