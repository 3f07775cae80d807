// What an empty variable breaks where it is used. Each answer completes "… is empty, so".
import type { UnsetRead } from '../../eval/facts.js';
import { lineAt } from '../../eval/mentions.js';
import { textOf, type Span } from '../../eval/source.js';
import type { Build } from '../build.js';
import type { Command } from '../../recipe/command.js';
import { emptyExpansionsIn } from '../../recipe/expansions.js';
import { fileKind } from '../programs/file-kinds.js';
import type { Job } from '../../recipe/job.js';
import { isAtCommandStart, isInProse, textAfter, textBefore } from './surroundings.js';
import { reachOf, starvedRule } from './carriers.js';

const NEEDED_OPERANDS = new Map([
  ...'cp mv chmod ar install scp rsync'.split(' ').map((name) => [name, 2] as const),
  ...'mkdir touch cd'.split(' ').map((name) => [name, 1] as const),
]);
/** The options that must be followed by a value. */
const TAKES_VALUE = new Map([
  ['cc', /^-[oIL]$/],
  ['make', /^-[Cf]$/],
  ['tar', /^-?[cx][a-z]*f$|^-C$/],
  ['docker', /^--(?:tag|name)$/],
  ['docker build', /^-[tf]$|^--tag$/],
  ['go', /^-o$/],
  ['rustc', /^-o$/],
  ['pandoc', /^-o$/],
]);
const SUBCOMMAND = /^(?:up|down|build|run|compose|push|pull|vet|mod|generate|apply)$/;
const SYSTEM_PATH = /^\/(?:usr|etc|opt|var|tmp|dev)\b/;

function lacksOperand({ name, words, compiler, reads }: Command): boolean {
  const isMode = (index: number): boolean => name === 'install' && /^-[mog]$/.test(words[index - 1]?.value ?? '');
  const operands = words.filter(({ value }, index) => index > 0 && !value.startsWith('-') && !isMode(index));
  if (compiler) return reads.length === 0 && operands.length < 2;
  const isMakingFolders = name === 'install' && words.some(({ value }) => /^-\w*d/.test(value));
  return operands.length < (isMakingFolders ? 1 : (NEEDED_OPERANDS.get(name) ?? 0));
}

function takesValue({ name, words, compiler, subMake }: Command, option: string): boolean {
  const program = compiler ? 'cc' : subMake ? 'make' : name;
  return (TAKES_VALUE.get(`${program} ${words[1]?.value}`) ?? TAKES_VALUE.get(program))?.test(option) === true;
}

/** `$(DIR)/name` has become `/name`. */
function rootedPath({ database }: Build, span: Span): string | undefined {
  const [tail] = /^\/[\w.-]*/.exec(textAfter(span)) ?? [];
  if (tail === undefined || SYSTEM_PATH.test(tail) || !/(?:^|[\s=:,])$/.test(textBefore(span))) return undefined;
  const reaches = reachOf(database, span);
  if (/\$[({]wildcard $/.test(textBefore(span)) && textAfter(span).startsWith('/*')) {
    const isListed = database.rules.some(
      ({ prerequisitesSpan, isBuiltIn }) => !isBuiltIn && reaches(prerequisitesSpan),
    );
    return isListed ? '`$(wildcard)` looks at the root of the file system' : undefined;
  }
  const isRooted = (name: string): boolean => name.startsWith(tail) && !SYSTEM_PATH.test(name);
  for (const { targets, prerequisites, targetsSpan, prerequisitesSpan, isBuiltIn } of database.rules) {
    const [target, prerequisite] = isBuiltIn ? [] : [targets.find(isRooted), prerequisites.find(isRooted)];
    const path = target && reaches(targetsSpan) ? target : prerequisite && reaches(prerequisitesSpan) && prerequisite;
    if (path) return `a rule names \`${path}\`, at the root of the file system`;
  }
  return undefined;
}

function lostPrerequisites(build: Build, span: Span): string | undefined {
  const rule = starvedRule(build, span);
  const [first] = rule?.targets ?? [];
  if (!rule || first === undefined) return undefined;
  const reaches = reachOf(build.database, span);
  const written = textOf(span);
  const isUsed = rule.recipe?.some((line) => /\$[<^+]/.test(line.text) || line.text.includes(written) || reaches(line));
  const target = build.targetAt(build.canonical(first));
  // One step among several may be a hook that is left empty.
  const isIdle = target?.actions.length === 0 && (target.parent?.prerequisites.length ?? 0) < 2;
  return (isUsed ?? isIdle) ? `\`${first}\` has no prerequisites` : undefined;
}

/** Later rules may be for an optional list, but the first is what the makefile is for. */
function lostGoal({ database }: Build, { span, occasion }: UnsetRead): string | undefined {
  const isGoal = database.rules.every(
    ({ time, isBuiltIn, kind, targets }) =>
      time > occasion.time ||
      isBuiltIn ||
      (time < occasion.time && (kind === 'pattern' || targets[0]?.startsWith('.'))),
  );
  const isWhole = textBefore(span) === '' && /^\s*:[^:=]*$/.test(textAfter(span)) && lineAt(span)?.depth === 0;
  return isGoal && isWhole && !span.source.evalCall ? 'the first rule has no target, and make drops it' : undefined;
}

function lostProgram(build: Build, job: Job, { name, span }: UnsetRead): string | undefined {
  if (!isAtCommandStart(span) || /^\S/.test(textAfter(span))) return undefined;
  const [next = ''] = (build.expander.query(textAfter(span), job.scope) ?? '').trim().split(/\s/, 1);
  if (next === '') return build.targetAt(name)?.rules.length ? `the target \`${name}\` is not run` : undefined;
  const isScript = /^[\w/-]+\.(?:py|js|rb|pl)$/.test(next) && !build.files.text(build.absolute(next))?.startsWith('#!');
  const isNamesake = /^(?:go|npm|yarn|pip|cargo|docker|git)$/i.test(name) && /^(?:test|install|fmt)$/.test(next);
  const isArgument = /^--?\w/.test(next) || fileKind(next) !== 'other' || SUBCOMMAND.test(next);
  const isMissed = isArgument || isScript || isNamesake;
  return isMissed ? `the command has no program and starts with \`${next}\`` : undefined;
}

function harmInRecipe(build: Build, job: Job, read: UnsetRead): string | undefined {
  const { span } = read;
  const [before, after] = [textBefore(span), textAfter(span)];
  const isWholeWord = /^(?:\s|;|$)/.test(after);
  if (isWholeWord && /(?:\s>>?|\s<)\s*$/.test(before)) return 'the redirection has no file';
  if (isInProse(span)) return undefined;
  for (const line of job.lines) {
    const gap = emptyExpansionsIn(line).find((it) => it.span.source === span.source && it.span.start === span.start);
    const command = gap && line.script?.commands.findLast(({ start }) => start < gap.start);
    if (!gap || !command || command.isConditional) continue;
    if (command.words[0]?.value === './' && before.endsWith('./')) return 'the recipe runs `./`, which is a directory';
    const tail = /^\S*/.exec(line.text.slice(gap.end))?.[0] ?? '';
    if (!/\s$/.test(line.text.slice(0, gap.start))) continue;
    const option = /\s(\S+)\s+$/.exec(before)?.[1] ?? '';
    if (tail === '' && takesValue(command, option)) return `\`${option}\` has no value`;
    if (!command.isModelled && !NEEDED_OPERANDS.has(command.name)) continue;
    if (/^\.\w+$|^\/\w/.test(tail) && !SYSTEM_PATH.test(tail) && command.name !== 'rm')
      return `\`${command.name}\` is given the path \`${tail}\``;
    if (tail === '' && lacksOperand(command)) return `\`${command.name}\` lacks an operand`;
  }
  return read.occasion.statement.source === span.source ? lostProgram(build, job, read) : undefined;
}

export function harmOfEmptiness(build: Build, read: UnsetRead): string | undefined {
  const { span, occasion } = read;
  if (occasion.target !== undefined) {
    const job = occasion.purpose === 'recipe' && build.jobs.find(({ target }) => target.name === occasion.target);
    return job ? harmInRecipe(build, job, read) : undefined;
  }
  if (occasion.purpose === 'targets') return rootedPath(build, span) ?? lostGoal(build, read);
  if (occasion.purpose !== 'prerequisites' && occasion.purpose !== 'value') return undefined;
  return lostPrerequisites(build, span) ?? rootedPath(build, span);
}
