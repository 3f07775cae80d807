// The dollars that were meant for the shell or a program that it runs, and that make took for its own.
import { groupBy } from '../../common/group-by.js';
import type { UnsetRead } from '../../eval/facts.js';
import { namesOf } from '../../eval/mentions.js';
import { encloses, textOf, type Span } from '../../eval/source.js';
import { expansionsIn, variableOf, type Expansion } from '../../recipe/expansions.js';
import { aimed, answer, certain, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { slipBetween } from '../variables/slips.js';
import type { Use } from '../variables/use.js';
import { meaningOf, wholeName, type Meaning } from './dollar-meanings.js';
import type { ScriptLine } from './lines.js';
import { BARE_COMMANDS, STATUS_NAMES } from '../names.js';

export interface EatenDollar {
  readonly span: Span;
  readonly meaning: Meaning;
  /** The variable that make reads, and the one that was meant: `l` and `lang` for `$lang`. */
  readonly name: string;
  readonly whole: string;
  readonly target: string | undefined;
  /** A shell gets the text, and the dollar would be read there. Otherwise only make ever looks at the value. */
  readonly isShellText: boolean;
  /** A template's first expansion ate it. */
  readonly isInTemplate: boolean;
  readonly use: Use;
  /** The shell would not have `whole` either. `near` is the variable of the line that it is a typo for, or starts with. */
  readonly unset?: { readonly near: string | undefined } | undefined;
}

/** A name in capitals may come from the environment, and any name from a file that the line reads. */
function unsetIn({ shell }: Model, { occasion }: UnsetRead, whole: string): EatenDollar['unset'] {
  const scripts = shell.lines.filter(({ line }) => line.written === occasion.statement).map(({ script }) => script);
  const names = scripts.flatMap(({ definedVariables }) => definedVariables.map(({ name }) => name));
  if (scripts.length === 0 || names.includes(whole)) return undefined;
  const near = names.find((it) => it === whole.slice(1) || slipBetween(it, whole) || whole.startsWith(`${it}_`));
  if (whole === whole.toUpperCase() && near !== whole.slice(1)) return undefined;
  const maySet = scripts.some(({ commands }) => commands.some(({ name }) => ['.', 'source', 'eval'].includes(name)));
  return near !== undefined || (names.length > 0 && !maySet) ? { near } : undefined;
}

function eaten(model: Model, read: UnsetRead, meaning: Meaning, isShellText: boolean): EatenDollar {
  const { name, span, occasion } = read;
  const whole = wholeName(span, name);
  const use = model.variables.useAt(span);
  const isInTemplate = occasion.purpose === 'template';
  return {
    span,
    meaning,
    name,
    whole,
    target: occasion.target,
    isShellText,
    isInTemplate,
    use,
    unset: meaning === 'variable' && use.quote !== "'" ? unsetIn(model, read, whole) : undefined,
  };
}

/** The doubts are the signs that make is to have a variable of that name after all. */
function weighed({ build, unseen, variables }: Model, dollar: EatenDollar): Answer<EatenDollar> {
  const { name } = dollar;
  const isTested = build.database.facts.unsetReads.get(name)?.some(({ isTest }) => isTest);
  return answer(dollar, [
    ...unseen.settingOf(name).doubts,
    isTested && aimed('unknown-caller', `\`${name}\` is tested, so it may be left unset`),
    ...(BARE_COMMANDS.includes(name) ? variables.roleOf(name).doubts : []),
  ]);
}

/** The references that the way they are written gives away. */
function* byTheirForm(model: Model): Iterable<Answer<EatenDollar>> {
  const { database } = model.build;
  const callsAt = groupBy(model.shell.calls, ({ occasion }) => occasion.time);
  for (const [name, reads] of database.facts.unsetReads) {
    if (/^(?!NF$)[A-Z_]\w+$|^[@<^+?*%|]/.test(name) || database.variables.has(name)) continue;
    for (const read of reads) {
      const { span, occasion, isTest } = read;
      const { text } = span.source;
      const isShellText =
        occasion.purpose === 'recipe' ||
        (occasion.purpose === 'template' && text[text.lastIndexOf('\n', span.start) + 1] === '\t') ||
        (callsAt.get(occasion.time) ?? []).some((call) => encloses(call.span, span));
      const meaning = isTest ? undefined : meaningOf(model, read, isShellText);
      if (!meaning || namesOf(database).evaluated.has(name)) continue;
      const dollar = eaten(model, read, meaning, isShellText);
      // In `NAME = $(pwd)`, a value is wanted, wherever it is used later.
      const isValue = dollar.use.site === 'value' && dollar.use.previousWord === '';
      if (dollar.use.site !== 'comment') yield weighed(model, { ...dollar, isShellText: isShellText && !isValue });
    }
  }
}

/** make's `$?`, the newer prerequisites, is compared with a number, kept in a variable or given to `exit`. */
function isStatus({ job }: ScriptLine, { start, end }: Expansion, use: Use): boolean {
  const { command, prefix, before, after } = use;
  const [variable] = command?.assigns ?? [];
  if (variable !== undefined && prefix === `${variable}=` && before.includes(';')) {
    const isNamedSo = STATUS_NAMES.some((name) => variable.toLowerCase().startsWith(name));
    return isNamedSo || job.action.prerequisites.length === 0;
  }
  // A bare `exit` passes the status on just as well.
  if (command?.name === 'exit') return prefix === '' && end > start;
  const isFirstOperand = ['[', '[[', 'test'].includes(use.previousWord) && ['', '"'].includes(prefix);
  return isFirstOperand && /^"?\s+(?:-eq|-ne|-gt|!=|==?)\s+"?\d/.test(after);
}

/** make's `$|`, the order-only prerequisites, follows a word in a regular expression. */
function isAnchor({ command, quote, before }: Use): boolean {
  return quote !== undefined && command?.traits.has('takes-regex') === true && /\w/.test(before.slice(-1));
}

/** `$?` and `$|`, which have a value for make too, and the names that the line has just given to shell variables. */
function* inLine(model: Model, scriptLine: ScriptLine): Iterable<Answer<EatenDollar>> {
  const { build } = model;
  const { job, line, script } = scriptLine;
  const mayHaveAutomatic = line.written.cooked.includes('$|') || line.written.cooked.includes('$?');
  const looksAtStatus = script.commands.some(({ name, traits }) => name === 'exit' || traits.has('tests-condition'));
  if (script.definedVariables.length === 0 && !mayHaveAutomatic && !looksAtStatus) return;
  for (const expansion of expansionsIn(line)) {
    const { span, start } = expansion;
    const name = variableOf(expansion) ?? '';
    if ((name === '?' || name === '|') && textOf(span).length === 2) {
      const use = model.variables.useAt(span);
      const meaning = name === '?' ? isStatus(scriptLine, expansion, use) && 'status' : isAnchor(use) && 'anchor';
      const target = job.target.name;
      if (meaning)
        yield certain({ span, meaning, name, whole: name, target, isShellText: true, isInTemplate: false, use });
      continue;
    }
    const read = build.database.facts.unsetReads.get(name)?.find((it) => encloses(it.span, span));
    if (!read || read.isTest || build.expander.lookUp(name)) continue;
    const whole = wholeName(span, name);
    const definition = script.definedVariables.find((it) => it.name === whole && it.end < start);
    if (!definition) continue;
    // `V=$(V); …` passes an optional make variable on.
    const isPassedOn = (other: Expansion): boolean =>
      variableOf(other) === name && definition.start < other.start && other.start <= definition.end;
    const dollar = eaten(model, read, 'variable', true);
    if (dollar.use.site === 'comment' || expansionsIn(line).some(isPassedOn)) continue;
    if (textOf(span).length === 2) yield certain(dollar);
    else if (!namesOf(build.database).evaluated.has(name)) yield weighed(model, dollar);
  }
}

/** `$(shell for f in *.c; do echo $f; done)` */
function* inCalls(model: Model): Iterable<Answer<EatenDollar>> {
  const { unsetReads } = model.build.database.facts;
  const letters = [...unsetReads].flatMap(([name, reads]) => (name.length === 1 ? reads : []));
  for (const { args, span } of model.shell.calls) {
    const reads = letters.filter((read) => encloses(span, read.span) && !read.isTest);
    const defined = reads.length > 0 ? model.programs.read(args[0] ?? '').definedVariables : [];
    for (const read of reads)
      if (defined.some(({ name }) => name === read.name)) yield certain(eaten(model, read, 'variable', true));
  }
}

export function eatenDollarsIn(model: Model): Answer<EatenDollar>[] {
  return [...model.shell.lines.flatMap((line) => [...inLine(model, line)]), ...inCalls(model), ...byTheirForm(model)];
}
