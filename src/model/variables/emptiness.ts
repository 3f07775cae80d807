// What an empty variable breaks where it is used.
import { groupBy } from '../../common/group-by.js';
import { oncePer } from '../../common/once.js';
import type { UnsetRead } from '../../eval/facts.js';
import { textOf, type Span } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import { extensionOf } from '../../files/paths.js';
import { emptyExpansionsIn } from '../../recipe/expansions.js';
import type { Job } from '../../recipe/job.js';
import type { Build } from '../build.js';
import type { Model } from '../model.js';
import { fileKind } from '../programs/file-kinds.js';
import { namesReadAt, reachOf, starvedRule } from './carriers.js';
import { SCRIPT_EXTENSIONS, SUBCOMMANDS, ROOT_FOLDERS } from '../names.js';
import type { Use } from './use.js';

export type HarmKind =
  | 'no-prerequisites'
  | 'fewer-prerequisites'
  | 'no-target'
  | 'rooted-rule'
  | 'rooted-glob'
  | 'no-program'
  | 'target-not-run'
  | 'runs-folder'
  | 'no-redirection'
  | 'no-option-value'
  | 'no-operand'
  | 'broken-path';

export interface Harm {
  readonly kind: HarmKind;
  /** The target, path, option or program that suffers. */
  readonly subject: string;
  /** For `broken-path`, what is left of the path. */
  readonly path?: string;
}

const harm = (kind: HarmKind, subject = ''): Harm => ({ kind, subject });

/** A staging root in front of `/usr` may well be empty. */
const isStrayRoot = (path: string): boolean => path.startsWith('/') && !ROOT_FOLDERS.includes(path.split('/')[1] ?? '');

const jobsByTarget = oncePer((build: Build) => groupBy(build.jobs, ({ target }) => target.name));

/** The paths at the root of the file system that rules name, each with the part of its rule line. */
const rootedPathsOf = oncePer(({ database }: Build): (readonly [string, Span])[] =>
  database.rules.flatMap((rule) => [
    ...rule.targets.filter(isStrayRoot).map((path) => [path, rule.targetsSpan] as const),
    ...rule.prerequisites.filter(isStrayRoot).map((path) => [path, rule.prerequisitesSpan] as const),
  ]),
);

const firstRuleOf = oncePer(({ database }: Build): number => {
  const first = database.rules.find((it) => !it.isBuiltIn && it.kind !== 'pattern' && !it.targets[0]?.startsWith('.'));
  return first?.time ?? Infinity;
});

/** `$(DIR)/name` has become `/name`. */
function rootedPath(build: Build, { span, prefix, suffix, calls, before }: Use): Harm | undefined {
  if (prefix !== '' || !isStrayRoot(suffix)) return undefined;
  const reaches = reachOf(build.database, span);
  if (calls.at(-1)?.name === 'wildcard' && before === '' && suffix.startsWith('/*'))
    return build.database.rules.some((rule) => reaches(rule.prerequisitesSpan)) ? harm('rooted-glob') : undefined;
  const [head = ''] = suffix.split(/(?!^)[^\w.-]/, 1);
  const [path] = rootedPathsOf(build).find(([name, part]) => name.startsWith(head) && reaches(part)) ?? [];
  return path === undefined ? undefined : harm('rooted-rule', path);
}

function lostPrerequisites(build: Build, { name, span }: UnsetRead): Harm | undefined {
  const rule = starvedRule(build, span);
  const [first] = rule?.targets ?? [];
  if (!rule || first === undefined) return undefined;
  const reaches = reachOf(build.database, span);
  const isUsed = rule.recipe?.some(
    (line) => reaches(line) || namesReadAt(line).some((read) => [name, '<', '^', '+'].includes(read)),
  );
  const target = build.targetAt(build.canonical(first));
  // One step among several may be a hook that is left empty.
  const isIdle = target?.actions.length === 0 && (target.parent?.prerequisites.length ?? 0) < 2;
  return (isUsed ?? isIdle) ? harm('no-prerequisites', first) : undefined;
}

/** One list among several may be a hook, but not `$(PDF)` in a build that has files of that kind. */
function lostFiles(build: Build, name: string, { span, prefix, suffix, calls }: Use): Harm | undefined {
  const extension = `.${name.toLowerCase().replace(/s$/, '')}`;
  if (prefix + suffix !== '' || calls.length > 0 || extension.length < 4 || ['.lib', '.dep'].includes(extension))
    return undefined;
  const { rules } = build.database;
  if (!rules.some((it) => [...it.targets, ...it.prerequisites].some((file) => file.endsWith(extension))))
    return undefined;
  const reaches = reachOf(build.database, span);
  const target = rules.find(({ prerequisitesSpan }) => reaches(prerequisitesSpan))?.targets[0];
  return target === undefined ? undefined : harm('fewer-prerequisites', target);
}

/** Later rules may be for an optional list, but the first is what the makefile is for. */
function lostGoal(
  build: Build,
  { occasion }: UnsetRead,
  { span, line, before, after, calls, isInDefine }: Use,
): Harm | undefined {
  if (line?.statement.kind !== 'rule' || line.depth > 0 || isInDefine || span.source.evalCall) return undefined;
  const { separator, assignment } = line.statement;
  const isWhole = calls.length === 0 && (before + after).trim() === '' && separator && !assignment;
  const isPlainRule = line.code.cooked.split(':').length === 2;
  return isWhole && isPlainRule && occasion.time < firstRuleOf(build) ? harm('no-target') : undefined;
}

function lostProgram({ build, programs }: Model, job: Job, { name }: UnsetRead, use: Use): Harm | undefined {
  if (use.suffix !== '' || !use.isProgram) return undefined;
  const [next] = wordsOf(build.expander.query(use.after, job.scope) ?? '');
  if (next === undefined) return build.targetAt(name)?.rules.length ? harm('target-not-run', name) : undefined;
  // Before a program or a script that runs by itself, the variable is an optional wrapper.
  const isScript =
    SCRIPT_EXTENSIONS.includes(extensionOf(next)) && !build.files.text(build.absolute(next))?.startsWith('#!');
  const isNamesake =
    programs.rowOf(name.toLowerCase())?.subcommands !== undefined && ['test', 'install', 'fmt'].includes(next);
  const isArgument = /^--?\w/.test(next) || fileKind(next) !== 'other' || SUBCOMMANDS.includes(next);
  return isArgument || isScript || isNamesake ? harm('no-program', next) : undefined;
}

function harmInRecipe(model: Model, job: Job, read: UnsetRead, use: Use): Harm | undefined {
  const { programs } = model;
  const { span } = read;
  if (use.prefix + use.suffix === '' && use.isRedirection && !use.quote) return harm('no-redirection');
  if (use.isProse) return undefined;
  let isArgument = false;
  for (const line of job.lines) {
    const gap = emptyExpansionsIn(line).find((it) => it.span.source === span.source && it.span.start === span.start);
    const command = gap && line.script?.commands.findLast(({ start }) => start < gap.start);
    isArgument ||= !use.isInRecipe && gap !== undefined && command !== undefined && gap.start < command.end;
    if (!gap || !command || command.isConditional) continue;
    if (command.words[0]?.value === './' && use.prefix.endsWith('./')) return harm('runs-folder');
    if (line.text.charAt(gap.start - 1).trim() !== '') continue;
    const [tail = ''] = line.text.slice(gap.end).split(/\s/, 1);
    // After a second sub-command, as in `docker compose logs -f`, an option may mean something else.
    const bare = command.words.slice(1).filter(({ value, end }) => end < gap.start && /^[a-z]+$/.test(value));
    const isNested = bare.length > 1 && programs.rowOf(command.name)?.subcommands !== undefined;
    const option = use.prefix === '' && !isNested ? use.previousWord : '';
    if (tail === '' && programs.takesValue(command, option)) return harm('no-option-value', option);
    if (!command.isModelled && !command.row?.needs) continue;
    const isBroken = tail === extensionOf(`x${tail}`) ? tail.length > 1 : isStrayRoot(tail) && /^\/\w/.test(tail);
    if (isBroken && command.name !== 'rm') return { kind: 'broken-path', subject: command.name, path: tail };
    if (tail === '' && programs.lacksOperand(command)) return harm('no-operand', command.name);
  }
  return read.occasion.statement.source === span.source && !isArgument ? lostProgram(model, job, read, use) : undefined;
}

export function harmOfEmptiness(model: Model, read: UnsetRead): Harm | undefined {
  const { build } = model;
  const { name, span, occasion } = read;
  // A computed name is a table, in which most entries may be left out.
  if (read.isTest || !textOf(span).startsWith(name, 2)) return undefined;
  const use = model.variables.useAt(span);
  if (occasion.target !== undefined) {
    const job = occasion.purpose === 'recipe' && jobsByTarget(build).get(occasion.target)?.[0];
    return job ? harmInRecipe(model, job, read, use) : undefined;
  }
  if (occasion.purpose === 'targets') return rootedPath(build, use) ?? lostGoal(build, read, use);
  if (occasion.purpose !== 'prerequisites' && occasion.purpose !== 'value') return undefined;
  return lostPrerequisites(build, read) ?? rootedPath(build, use) ?? lostFiles(build, name, use);
}
