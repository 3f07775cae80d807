// Tells from the way a reference is written whether it was meant for the shell, awk or a regular expression.
import { oncePer } from '../../common/once.js';
import type { Database } from '../../eval/database.js';
import type { UnsetRead } from '../../eval/facts.js';
import { lineAt, mentionsIn, nameReadBy, nameSetBy } from '../../eval/mentions.js';
import { deepOriginOf } from '../../eval/origin.js';
import { outlineOf } from '../../eval/outline.js';
import { textOf, type Source, type Span } from '../../eval/source.js';
import { isWellKnownProgram } from '../programs/effects.js';
import { functionLike } from '../variables/slips.js';
import { textBefore } from '../variables/surroundings.js';

/** `variable` is `$NAME` or `${NAME}`; `command` is `$(cmd)`; `other` is any other use that needs only a second dollar. */
export type Meaning = 'variable' | 'command' | 'other';

/** Without arguments, only these are more likely commands than variables. */
const BARE_COMMAND = /^(?:pwd|date|nproc|whoami|hostname|uname|mktemp|ls|tty)$/;
const SHELL_OPERATOR = /^(?:#\w+$|\w+(?:[%#]|:?[-+?](?!\w+$)|:[-+?]|\/\/|\[[@*\d]))/;
const IN_AWK = /(?:awk|AWK)\b[^|]*['"][^']*$|\{\s*print[^}]*$/;
const TAKES_FIELDS = /\b[gmn]?awk\b|AWK|\bperl\b|PERL|\(\)\s*\{|sh -c/;

/** For `$lang`, of which make reads only `$l`, the whole name. */
export function wholeName(span: Span, name: string): string {
  const isBare = span.end - span.start === 2 && /^[A-Za-z_]$/.test(name);
  return isBare ? name + (/^\w*/.exec(span.source.text.slice(span.end, span.end + 80))?.[0] ?? '') : name;
}

const assignedNames = oncePer(
  ({ facts, sources }: Database) =>
    new Set([
      ...facts.assignments.map(({ name }) => name),
      ...[...sources].flatMap((it) => outlineOf(it).map(nameSetBy)),
    ]),
);

/** Set or tested in any branch. */
export function isMakeVariable(database: Database, name: string): boolean {
  const { variables, facts } = database;
  if (variables.has(name) || facts.unsetReads.get(name)?.some(({ isTest }) => isTest)) return true;
  return assignedNames(database).has(name);
}

/** For each macro that the file calls, the most arguments that it passes. */
const argumentCountsIn = oncePer((source: Source): ReadonlyMap<string, number> => {
  const counts = new Map<string, number>();
  for (const { part } of mentionsIn(source)) {
    if (part.kind !== 'call' || part.name !== 'call') continue;
    const macro = nameReadBy(part) ?? '';
    counts.set(macro, Math.max(counts.get(macro) ?? 0, part.args.length - 1));
  }
  return counts;
});

/** Whether the span lies in a macro that is called, somewhere, with that many arguments. */
function isCallArgument({ sources }: Database, span: Span, index: number): boolean {
  const written = deepOriginOf(span)?.span;
  const line = written && lineAt(written);
  const macro = line && nameSetBy(line);
  // In a template the dollars were doubled on purpose, for a macro that it defines.
  if (!macro || span.source.evalCall) return macro !== undefined && !TAKES_FIELDS.test(textBefore(span));
  const isGiven = [...sources].some((source) => (argumentCountsIn(source).get(macro) ?? -1) >= index);
  // Away from awk, an optional argument is the likelier reading.
  return isGiven || !IN_AWK.test(textBefore(span));
}

function meaningOfLetter(database: Database, { name, span }: UnsetRead, isShellText: boolean): Meaning | undefined {
  const before = textBefore(span);
  if (/\d/.test(name)) {
    return (isShellText || TAKES_FIELDS.test(before)) && !isCallArgument(database, span, Number(name))
      ? 'other'
      : undefined;
  }
  const whole = wholeName(span, name);
  if (whole === 'ORIGIN' && before.includes('rpath')) return 'other';
  if (!isShellText) return undefined;
  if (/^[a-z]$/.test(whole) && IN_AWK.test(before) && new RegExp(`\\b${whole} *=`).test(before)) return 'other';
  if (/\bjq\b/.test(before) && new RegExp(`--arg\\w* +${whole.replace(/\W/g, '')} `).test(before)) return 'other';
  // A conventional setting only lacks its parentheses.
  if (/FLAGS$|LIBS$|^DESTDIR$/.test(whole)) return undefined;
  if (/^['"/#!_)]$/.test(whole)) return /\s$/.test(before) && /['"]/.test(name) ? undefined : 'other';
  if (whole.length < 2 || (isMakeVariable(database, whole) && whole !== 'PATH')) return undefined;
  // `$Qecho` is a one-letter variable before a command, which the user may set on the command line.
  return /^[A-Z_][A-Z\d_]+$|^[a-z_]\w+$/.test(whole) && !isWellKnownProgram(whole.slice(1)) ? 'variable' : undefined;
}

function isCommand(database: Database, name: string, written: string, isShellText: boolean): boolean {
  if (BARE_COMMAND.test(name)) return ![...database.sources].some(({ text }) => text.includes(` ${name}=`));
  // The program may itself come from a variable, as in `$($(PYTHON) -c …)`.
  if (!/^\$\((?:[\w./+-]+|\$[({]\w+[)}])\s+\S/.test(written)) return false;
  const [program = '', argument = ''] = name.split(/\s+/, 2);
  if (isMakeVariable(database, program)) return false;
  const hasOption = /^--?[A-Za-z]/.test(argument) && !name.includes(',');
  const hasSubcommand =
    isShellText && /^[a-z-]+ [a-z]+(?: [^,]*)?$/.test(name) && program !== 'comment' && !functionLike(program);
  return hasOption || hasSubcommand || /^\.{0,2}\//.test(program) || isWellKnownProgram(program);
}

export function meaningOf(database: Database, read: UnsetRead, isShellText: boolean): Meaning | undefined {
  const { name, span } = read;
  const written = textOf(span);
  if (written.length === 2) return meaningOfLetter(database, read, isShellText);
  if (written.startsWith('$((') || (/^NF\b/.test(name) && IN_AWK.test(textBefore(span))))
    return isShellText ? 'other' : undefined;
  if (written.startsWith('${')) return isShellText && SHELL_OPERATOR.test(written.slice(2, -1)) ? 'other' : undefined;
  return isCommand(database, name, written, isShellText) ? 'command' : undefined;
}
