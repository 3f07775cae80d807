// Why the shell rejects a line, and what could make it accept the line after all.
import { holesIn, replaceHoles } from '../../eval/hole.js';
import { textOf } from '../../eval/source.js';
import type { Command, ShellError } from '../../recipe/command.js';
import { emptyExpansionsIn, emptyOpeningOf, variableOf, type Expansion } from '../../recipe/expansions.js';
import type { Job, JobLine } from '../../recipe/job.js';
import { aimed, answer, type Answer, type Doubt } from '../answer.js';
import type { Model } from '../model.js';
import { scriptLinesOf, type ScriptLine } from './lines.js';

export interface Rejection extends ShellError {
  readonly line: JobLine;
  /** The empty reference without which the line would be valid. */
  readonly gap: Expansion | undefined;
  /** It opens a block that only a later line could close. */
  readonly isCutOff: boolean;
  /** The error is that the text ends. */
  readonly isAtEnd: boolean;
}

const OPENS_BLOCK = /^expected (?:'(?:fi|done|esac|then|do|\}|\))'|command (?:after|in))|here-document$/;
/** What stands before and after a place where a command or a file name is due, and is missing. */
const BEFORE_GAP = /(?:^|[;&|(<>{`\n]|\b(?:then|else|do|if|case))[\s\\]*$/;
const AFTER_GAP = /^[\s\\]*(?:$|[;&|)}<>`]|(?:in|fi|done|else)\b)/;
const NEARBY = 40;
/** Each try parses the line again. */
const MAX_TRIED_HOLES = 12;

const isTest = ({ traits }: Command): boolean => traits.has('tests-condition');

/** An unknown stretch may be a word, nothing at all, or a command with its separator. */
function doubtFromHoles({ job, line }: ScriptLine): Doubt | false {
  const holes = [...new Set(holesIn(line.text))];
  const mends = (filled: readonly string[]): boolean =>
    ['', 'true;', '; true'].some((value) => {
      const text = replaceHoles(line.text, (hole) => (filled.includes(hole) ? value : hole));
      return job.reread(line, text).errors.length === 0;
    });
  const singles = holes.length > 1 ? holes.slice(0, MAX_TRIED_HOLES) : [];
  if (holes.length > 0 && (mends(holes) || singles.some((hole) => mends([hole]))))
    return aimed('hole', 'a part of the line is unknown, and may make it valid', line);
  return holes.length > MAX_TRIED_HOLES && aimed('budget', 'too many parts of the line are unknown to try each', line);
}

function gapIn({ job, line }: ScriptLine, error: ShellError): Expansion | undefined {
  const { text } = line;
  const isGap = ({ start, end }: Expansion): boolean =>
    !/\w/.test(text.charAt(start - 1) + text.charAt(end)) &&
    BEFORE_GAP.test(text.slice(Math.max(0, start - NEARBY), start)) &&
    AFTER_GAP.test(text.slice(end, end + NEARBY));
  const gaps = [emptyOpeningOf(line) ?? [], emptyExpansionsIn(line)].flat().filter(isGap);
  const starts = gaps.sort((a, b) => a.start - b.start).map(({ start }) => start);
  const pieces = [0, ...starts].map((from, index) => text.slice(from, starts[index]));
  const mends = (filler: string): boolean => job.reread(line, pieces.join(filler)).errors.length === 0;
  if (gaps.length === 0 || !['x ', 'x; '].some(mends)) return undefined;
  return gaps.findLast(({ start }) => start <= error.offset) ?? gaps[0];
}

/** A gap is a mistake only if the makefile itself leaves it empty and means the line to work so. */
function* doubtsOfGap({ build, unseen }: Model, { job, line, script }: ScriptLine, gap: Expansion): Iterable<Doubt> {
  const [name, written] = [variableOf(gap), `\`${textOf(gap.span)}\``];
  if (job.target.isSymbolic) yield aimed('hole', `${written} may depend on the target's real name`, gap.span);
  const guard = job.lines.slice(0, job.lines.indexOf(line)).find((earlier) => earlier.script?.commands.some(isTest));
  if (guard) yield aimed('unknown-caller', `an earlier line may stop make when ${written} is empty`, guard);
  const isTested = ({ start, end }: Expansion): boolean =>
    script.commands.some((command) => isTest(command) && command.start < start && end <= command.end);
  const isFile = ['<', '>'].includes(line.text.slice(0, gap.start).trimEnd().slice(-1));
  const isOptional =
    name === undefined ||
    (!isFile && build.database.variables.has(name)) ||
    emptyExpansionsIn(line).some((other) => variableOf(other) === name && isTested(other));
  if (!isOptional) yield aimed('unknown-caller', `whoever runs the target is to give ${written}`, gap.span);
  // Unread text may fill it, whether by this name or by one that its value is made from.
  yield* unseen.settingOf(name ?? textOf(gap.span), () => false).doubts;
}

function rejectionOf(model: Model, scriptLine: ScriptLine): Answer<Rejection> | undefined {
  const { job, line, script } = scriptLine;
  const [error] = script.errors;
  if (!error) return undefined;
  const gap = gapIn(scriptLine, error);
  const isAtEnd = line.text.slice(error.offset).trim() === '';
  const isOpen = OPENS_BLOCK.test(error.message) && (isAtEnd || !error.message.startsWith('expected'));
  return answer({ ...error, line, gap, isAtEnd, isCutOff: isOpen && line !== job.lines.at(-1) }, [
    doubtFromHoles(scriptLine),
    ...(gap ? doubtsOfGap(model, scriptLine, gap) : []),
  ]);
}

/** The first line that is rejected whatever its unknown parts hold, or else the first of all. */
export function rejectionIn(model: Model, job: Job): Answer<Rejection> | undefined {
  let first: Answer<Rejection> | undefined;
  for (const line of scriptLinesOf(job)) {
    const rejection = rejectionOf(model, line);
    if (rejection && !rejection.doubts.some(({ cause }) => cause === 'hole')) return rejection;
    first ??= rejection;
  }
  return first;
}
