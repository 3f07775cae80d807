// What a `help` task prints, set against the tasks that there are.
import { groupBy } from '../../common/group-by.js';
import { hasHole } from '../../eval/hole.js';
import { outlineOf } from '../../eval/outline.js';
import { stretch, textOf, type Span } from '../../eval/source.js';
import type { Command } from '../../recipe/command.js';
import { expansionsIn, variableOf } from '../../recipe/expansions.js';
import { spanInLine, type Job } from '../../recipe/job.js';
import { answer, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { HELP_PLACEHOLDERS } from '../names.js';
import { isAmong } from '../roles/naming.js';
import { scriptLinesOf } from './lines.js';
import { hasOption } from './removals.js';

export interface Listed {
  readonly name: string;
  readonly at: Span;
}

/** A task with a `##` comment that the help's pattern does not match. */
export interface Missed {
  readonly name: string;
  /** What the pattern's list of characters lacks, or a space that the comment lacks. */
  readonly lacks: string;
  /** The opening `[` of that list, or the `##`. */
  readonly at: Span;
}

/** `make lint  Check the code`, or the same without `make` if it is indented. */
const ROW = /^([ \t]*(?:[-*] )?make |[ \t]+(?:[-*] )?)([a-z][\w-]*)(?: {2,}|[ \t]*\t| +[-#]+ | *: )\s*\S/;
/** The usual start of a pattern for rule lines, and the marker after it. */
const TASK_PATTERN = /\^\(?\[(\w(?:[\w./%-]|\\[-_./]| )+)\][+*]\)?:[^#]{0,12}##( ?)/;
const STRIPS_PREFIX = /s(\W)\^?(?:\\?\()?(?:\.\*|\[\^:\])|akefile|\.mk|\$\(?[3-9N]|split|sub\(/;

/** Whether the text of all the makefiles reaches the command. */
function readsAllMakefiles(job: Job, command: Command): boolean {
  const inside = expansionsIn(job.lineOf(command)).filter(
    ({ start, end }) => command.start <= start && end <= command.end,
  );
  const list = inside.find((it) => variableOf(it) === 'MAKEFILE_LIST' && !it.span.source.trail);
  const picksOne = inside.some(
    ({ part, start, end }) => part.kind === 'call' && list && start <= list.start && list.end <= end,
  );
  return list !== undefined && !picksOne && job.lineOf(command).written.cooked.includes('MAKEFILE_LIST');
}

/** It takes the file name off, or counts on it. */
function expectsPrefix({ name, words }: Command): boolean {
  const text = words.map(({ value }) => value).join(' ');
  if (['sort', 'column', 'uniq', 'cat', 'expand'].includes(name) || name.endsWith('grep')) return text.includes(' -o');
  if (name === 'cut') return !/-f ?1/.test(text);
  if (name === 'sed') return STRIPS_PREFIX.test(text);
  return !name.endsWith('awk') || !/\$[01]/.test(text) || STRIPS_PREFIX.test(text);
}

export class Help {
  readonly jobs: readonly Job[];

  constructor(private readonly model: Model) {
    this.jobs = model.jobs.filter(({ target: { name } }) =>
      name.split(/[_.-]/).some((it) => it === 'help' || it === 'usage'),
    );
  }

  /** The `grep` that puts a file name before each line, because it is given several makefiles. */
  prefixingSearchIn(job: Job): Command | undefined {
    if (this.model.build.database.includes.length === 0) return undefined;
    const search = job.commands.find((it) => it.name.endsWith('grep') && readsAllMakefiles(job, it));
    if (!search) return undefined;
    const options = { ...search, words: search.words.filter(({ isQuoted }) => !isQuoted) };
    if (hasOption(options, 'hHlcq', '--no-filename', '--with-filename')) return undefined;
    const { text, script } = job.lineOf(search);
    const piped = script?.commands.filter(
      ({ start }) => start > search.start && /\|[\s\\]*$/.test(text.slice(0, start)),
    );
    return piped?.some(expectsPrefix) ? undefined : search;
  }

  /** The names that it prints in a table of tasks, and that have no rule. */
  unknownTasksIn(job: Job): Answer<Listed>[] {
    const { build, unseen } = this.model;
    let section = 0;
    const rows = job.commands.flatMap((command) => {
      const words = command.traits.has('prints')
        ? command.words.slice(1).filter(({ value }) => !/^-\w+$/.test(value))
        : [];
      const lines = words
        .map(({ value }) => value)
        .join(' ')
        .replaceAll('\\t', '\t')
        .split(/\n|\\n/);
      return lines.flatMap((line) => {
        const [, lead = '', name] = ROW.exec(line) ?? [];
        // A heading may start a table of something else.
        if (name === undefined && /^\S|:\s*$/.test(line)) section++;
        if (name === undefined || hasHole(name) || isAmong(HELP_PLACEHOLDERS, name)) return [];
        const table = lead.includes('make') ? 'make' : `${section} ${lead}`;
        return { name, table, at: job.spanOf(command), rule: unseen.ruleFor(name) };
      });
    });
    return [...groupBy(rows, ({ table }) => table)].flatMap(([table, listed]) => {
      const absent = listed.filter(({ name, rule }) => !rule.value && !build.database.variables.has(name));
      const isOfTasks = (table === 'make' ? 1 : 2) * absent.length <= listed.length - absent.length;
      const isCaughtByDefault = build.database.specials.has('.DEFAULT');
      return isOfTasks && !isCaughtByDefault
        ? absent.map(({ name, at, rule }) => answer({ name, at }, rule.doubts))
        : [];
    });
  }

  missedTasksIn(job: Job): Missed[] {
    const found = scriptLinesOf(job).flatMap(({ line }) =>
      [...line.text.matchAll(new RegExp(TASK_PATTERN, 'g'))].map((match) => ({ line, match })),
    );
    const [only, other] = found;
    if (!only || other) return [];
    const { line, match } = only;
    const [whole, characters = '', space] = match;
    const ranges = [...characters.replaceAll('\\', '').matchAll(/(\w)-(\w)|./g)];
    const isAllowed = (it: string): boolean => ranges.some(([one, from = one, to = one]) => from <= it && it <= to);
    const bracket = stretch(spanInLine(line, { start: match.index, end: match.index }), whole.indexOf('['), 1);
    const sources = line.written.cooked.includes('MAKEFILE_LIST')
      ? [...this.model.build.database.sources]
      : [job.span.source];
    const marked = sources
      .flatMap((source) => outlineOf(source))
      .flatMap(({ statement, span }): Missed | [] => {
        const [head, name = '', next] =
          (statement.kind === 'rule' && /^([A-Za-z\d][\w./-]*):[^#\n]*##([ \w])/.exec(textOf(span))) || [];
        if (head === undefined) return [];
        const lacking = [...name].find((it) => !isAllowed(it));
        if (lacking !== undefined) return { name, lacks: /\d/.test(lacking) ? '0-9' : lacking, at: bracket };
        return { name, lacks: space && next !== ' ' ? ' ' : '', at: stretch(span, head.length - 3, 2) };
      });
    const shown = new Set(marked.filter(({ lacks }) => lacks === '').map(({ name }) => name));
    return shown.size > 0 ? marked.filter(({ name }) => !shown.has(name)) : [];
  }
}
