// Tells from the way an empty reference is written, and from where it stands, whether it was meant for make at all.
import { oncePer } from '../../common/once.js';
import type { UnsetRead } from '../../eval/facts.js';
import { lineAt, mentionsIn, nameReadBy, nameSetBy, namesOf } from '../../eval/mentions.js';
import { deepOriginOf } from '../../eval/origin.js';
import { textOf, type Source, type Span } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import { baseName } from '../../files/paths.js';
import type { Model } from '../model.js';
import { functionLike } from '../text/calls.js';
import type { Use } from '../variables/use.js';
import { BARE_COMMANDS } from '../names.js';

/**
 * `variable` is the shell's `$NAME`, `command` its `$(cmd)` and `status` its `$?`. `anchor` is the `$|` in a regular
 * expression, and `other` any other use that needs only a second dollar.
 */
export type Meaning = 'variable' | 'command' | 'status' | 'anchor' | 'other';

const SHELL_OPERATOR = /^(?:#\w+$|\w+(?:[%#]|:?[-+?](?!\w+$)|:[-+?]|\/\/|\[[@*\d]))/;

/** For `$lang`, of which make reads only `$l`, the whole name. */
export function wholeName(span: Span, name: string): string {
  const isBare = span.end - span.start === 2;
  return (isBare && /^[A-Za-z_]\w*/.exec(span.source.text.slice(span.start + 1, span.end + 80))?.[0]) || name;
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

/** It stands in the program of awk or the like, which may itself be inside the script of `ssh` or `sh -c`. */
function isAmongFields({ programs }: Model, use: Use): boolean {
  const hasFields = (word: string): boolean => programs.rowOf(baseName(word))?.traits.has('has-fields') === true;
  const { command, quote, before } = use;
  const nested = before.includes("'") ? wordsOf(before.slice(before.lastIndexOf('|') + 1).replaceAll('"', ' ')) : [];
  const isGiven = command?.traits.has('has-fields') || nested.some(hasFields);
  return (quote !== undefined && isGiven) || /\{\s*print[^}]*$/.test(before);
}

/** `$1` is a field of awk, an argument of the shell, or an argument of a macro that the caller may leave out. */
function isField(model: Model, { name, span, occasion }: UnsetRead, isShellText: boolean): boolean {
  const { build } = model;
  const written = deepOriginOf(span)?.span;
  const line = written && lineAt(written);
  const macro = line && nameSetBy(line);
  // In a template the dollars were doubled on purpose, so they are not the template's own arguments.
  const isDoubled = span.source.evalCall !== undefined;
  const passes = (source: Source): boolean => (argumentCountsIn(source).get(macro ?? '') ?? -1) >= Number(name);
  if (!isDoubled && [...build.database.sources].some(passes)) return false;
  const use = model.variables.useAt(span);
  if (isAmongFields(model, use)) return true;
  if (occasion.purpose === 'template' || (macro !== undefined && !isDoubled)) return false;
  return (isShellText && macro === undefined) || /\(\)\s*\{|sh -c/.test(use.before);
}

function meaningOfLetter(model: Model, { name, span }: UnsetRead, isShellText: boolean): Meaning | undefined {
  const { build, programs } = model;
  const whole = wholeName(span, name);
  if (!isShellText && whole !== 'ORIGIN') return undefined;
  const use = model.variables.useAt(span);
  const { before } = use;
  if (whole === 'ORIGIN' && before.includes('rpath')) return 'other';
  const isSetInAwk = [...before.matchAll(/(\w+) *=/g)].some(([, variable]) => variable === whole);
  const isGivenToJq = wordsOf(before).some((word, index, all) => word === whole && all[index - 1]?.startsWith('--arg'));
  if (isGivenToJq || (isSetInAwk && isAmongFields(model, use))) return 'other';
  // A conventional setting only lacks its parentheses.
  if (!isShellText || /FLAGS$|LIBS$|^DESTDIR$/.test(whole)) return undefined;
  if (`'"`.includes(whole)) return before.slice(-1).trim() === '' ? undefined : 'other';
  if ('/#!_)'.includes(whole)) return 'other';
  if (whole !== 'PATH' && namesOf(build.database).isSet(whole)) return undefined;
  // `$Qecho` is a one-letter variable before a command, which the user may set on the command line.
  return /^[A-Z_][A-Z\d_]+$|^[a-z_]\w+$/.test(whole) && !programs.isWellKnown(whole.slice(1)) ? 'variable' : undefined;
}

function isCommand({ build, programs }: Model, name: string, written: string, isShellText: boolean): boolean {
  if (BARE_COMMANDS.includes(name)) return true;
  // The program may itself come from a variable, as in `$($(PYTHON) -c …)`.
  if (!/^\$\((?:[\w./+-]+|\$[({]\w+[)}])\s+\S/.test(written)) return false;
  const [program = '', argument = ''] = name.split(/\s+/, 2);
  if (namesOf(build.database).isSet(program)) return false;
  const hasOption = /^--?[A-Za-z]/.test(argument) && !name.includes(',');
  const hasSubcommand =
    isShellText && /^[a-z-]+ [a-z]+(?: [^,]*)?$/.test(name) && program !== 'comment' && !functionLike(program);
  const isPath = ['/', './', '../'].some((folder) => program.startsWith(folder));
  return hasOption || hasSubcommand || isPath || programs.isWellKnown(program);
}

export function meaningOf(model: Model, read: UnsetRead, isShellText: boolean): Meaning | undefined {
  const { name, span } = read;
  const written = textOf(span);
  if (written.length === 2) {
    if (!'0123456789'.includes(name)) return meaningOfLetter(model, read, isShellText);
    return isField(model, read, isShellText) ? 'other' : undefined;
  }
  const isOther =
    written.startsWith('$((') ||
    (written.startsWith('${') && SHELL_OPERATOR.test(written.slice(2, -1))) ||
    (/^NF\b/.test(name) && isAmongFields(model, model.variables.useAt(span)));
  if (isOther) return isShellText ? 'other' : undefined;
  return written.startsWith('$(') && isCommand(model, name, written, isShellText) ? 'command' : undefined;
}
