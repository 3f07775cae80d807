// What a sub-make is told to use and will not find: its directory, its makefile or a goal.
import { oncePer } from '../../common/once.js';
import type { MakefileSource } from '../../eval/database.js';
import { hasHole } from '../../eval/hole.js';
import { withoutDotSlash } from '../../eval/names.js';
import { originOf } from '../../eval/origin.js';
import { outlineOf } from '../../eval/outline.js';
import { isGlob } from '../../files/glob.js';
import { baseName, directoryOf, normalize, resolve } from '../../files/paths.js';
import { closestTo } from '../../graph/near-miss.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Word } from '../../recipe/command.js';
import { emptyExpansionsIn, expansionsIn, variableOf } from '../../recipe/expansions.js';
import { spanInLine } from '../../recipe/job.js';
import { defaultMakefile } from '../../recipe/sub-make.js';
import { aimed, answer, general, type Answer, type Doubt } from '../answer.js';
import type { Build } from '../build.js';
import type { Model } from '../model.js';
import type { SubMakeCall } from '../programs/sub-makes.js';
import { doubtOfConfiguring } from './absence.js';
import { isSlipFor } from './near-names.js';
import { stemOf } from './open-steps.js';

export interface SubMakeLack {
  /** `any-makefile`: none is named, and the directory has none. */
  readonly kind: 'directory' | 'makefile' | 'any-makefile' | 'goal';
  readonly word: Word | undefined;
  /** The makefile that it would read. */
  readonly makefile: string;
  /** What it seems to be a slip for. */
  readonly near: string | undefined;
  readonly isLacking: Answer<boolean>;
}

type Doubts = Iterable<Doubt | false | undefined>;
type Suspect = Omit<SubMakeLack, 'isLacking'>;

function slipFor(name: string, others: readonly string[]): string | undefined {
  const near = closestTo(name, others);
  return near !== undefined && isSlipFor(name, near) ? near : undefined;
}

function absentFile({ files, directory: top }: Build, { command, subMake }: SubMakeCall): Suspect | undefined {
  const { directory, makefiles, goals } = subMake;
  const place = resolve(top, directory);
  const word = command.words.slice(1).find(({ value }) => baseName(normalize(value)) === baseName(directory));
  const makefile = resolve(directory, 'Makefile');
  if (files.kind(place) !== 'directory') {
    const above = directoryOf(place);
    const others = [...(files.list(above)?.keys() ?? [])].filter((name) =>
      defaultMakefile(files, resolve(above, name)),
    );
    return { kind: 'directory', word, makefile, near: slipFor(baseName(place), others) };
  }
  const named = makefiles.find(({ value }) => value !== '-' && !files.exists(resolve(place, value)));
  if (named) return { kind: 'makefile', word: named, makefile: resolve(directory, named.value), near: undefined };
  if (makefiles.length > 0 || defaultMakefile(files, place)) return undefined;
  // Without a makefile, the built-in rules can still make a goal from a source of the same name.
  const stems = [...(files.list(place)?.keys() ?? [])].map(stemOf);
  const hasSource = ({ value }: Word): boolean => hasHole(value) || stems.includes(stemOf(value.split('/')[0] ?? ''));
  return stems.length === 0 || goals.some(hasSource)
    ? undefined
    : { kind: 'any-makefile', word, makefile, near: undefined };
}

const writtenTargetsOf = oncePer(
  (source: MakefileSource) =>
    new Set(
      outlineOf(source).flatMap(({ statement, code }) =>
        statement.kind === 'rule' && statement.separator ? statement.targets.map((it) => code.slice(it).text) : [],
      ),
    ),
);

/** Saves evaluating the makefile, in the usual case that it has each goal written out. */
function spellsOutGoals({ database, files, graph, directory: top }: Build, { subMake }: SubMakeCall): boolean {
  const directory = resolve(top, subMake.directory);
  const source = database.host.source(
    resolve(directory, subMake.makefiles[0]?.value ?? defaultMakefile(files, directory) ?? ''),
  );
  if ('failure' in source) return false;
  const isOwn = database.sources.has(source) && directory === top;
  return subMake.goals.every(
    ({ value }) =>
      (isOwn && graph.find(value)?.rules.length) ||
      source.text.includes(`\n${value}:`) ||
      writtenTargetsOf(source).has(value),
  );
}

function* doubtsAboutGoal({ build, unseen, roles }: Model, { command, subMake }: SubMakeCall, goal: string): Doubts {
  const { words } = command;
  const isUnknown = ({ value }: Word, at: number): boolean =>
    at > 0 && hasHole(value) && !value.includes('=') && !value.startsWith('-j') && words[at - 1]?.value !== '-j';
  yield words.some(isUnknown) && aimed('hole', 'an argument of the sub-make is unknown');
  yield (
    ['E', 'I', 'o', 'W', 'e'].some((it) => subMake.optionNames.has(it)) &&
    aimed('unread-text', 'an option changes what the sub-make reads')
  );
  yield build.database.limit && aimed('budget', "the sub-make's makefile was not read to its end");
  yield* [...unseen.ruleFor(goal).doubts, doubtOfConfiguring(build)];
  const reader = [...build.database.sources]
    .flatMap((source) => outlineOf(source))
    .find(
      ({ statement: { kind }, code }) =>
        kind !== 'recipe' && kind !== 'condition' && code.cooked.includes('MAKECMDGOALS'),
    );
  yield (
    reader && aimed('unknown-caller', 'the makefile may make its rules from the goals that it is given', reader.code)
  );
  const isNeverAProgram = goal === 'all' || ['clean', 'install'].includes(roles.purposeOf(goal) ?? '');
  const pattern = build.graph.search
    .candidates(goal)
    .find(({ patternRule, stem }) => !patternRule.rule.isBuiltIn && !(stem === goal && isNeverAProgram));
  const reason = `a pattern rule makes \`${goal}\` once its prerequisites are there`;
  yield pattern && (pattern.stem === goal ? general : aimed)('fresh-clone', reason, pattern.patternRule.rule.span);
}

function absentGoal(model: Model, call: SubMakeCall): SubMakeLack | undefined {
  const { job, command, subMake } = call;
  const called = spellsOutGoals(model.build, call) ? undefined : model.build.subBuild(job, command);
  const word = subMake.goals.find(({ value, isGlob: isPattern }) => {
    const target = isPattern || value === '' ? undefined : called?.graph.resolve(withoutDotSlash(value));
    return target?.kind === 'absent' && !target.isPhony && target.rules.length + target.actions.length === 0;
  });
  if (!called || !word) return undefined;
  const makefile = resolve(subMake.directory, called.database.invocation.makefiles[0] ?? '');
  const writer = model.files.writersOf(makefile)[0]?.job;
  const doubts = [
    writer && aimed('unread-text', `\`${makefile}\` is written anew by a recipe`, writer.span),
    ...doubtsAboutGoal(model.of(called), call, withoutDotSlash(word.value)),
  ];
  const near = slipFor(
    word.value,
    called.database.rules.flatMap(({ targets }) => targets),
  );
  const suspect = { kind: 'goal', word, makefile, near } as const;
  return { ...suspect, isLacking: answer(true, [...doubtsAboutCall(model, call, suspect), ...doubts]) };
}

/** As in `$(MAKE) -C lib -f ../Makefile goal`, which runs the recipes of that goal in `lib`. */
function doubtOfFolder({ build, programs }: Model, { job }: SubMakeCall): Doubt | undefined {
  const { graph, database } = build;
  const mover = programs.subMakes.find(({ job: caller, subMake: { directory, makefiles, goals } }) => {
    const place = build.absolute(directory);
    const isOwn = ({ value }: Word): boolean =>
      [...database.sources].some(({ path }) => path === resolve(place, value));
    if (caller === job || place === build.directory || !makefiles.some(isOwn)) return false;
    const starts = goals.length > 0 ? goals.map(({ value }) => graph.find(value)) : [graph.defaultGoal];
    return starts.some((it) => it && [it, ...dependenciesOf(it)].includes(job.target));
  });
  return (
    mover && aimed('unknown-caller', `\`${job.target.name}\` is run in \`${mover.subMake.directory}\``, mover.job.span)
  );
}

/** The ways in which the call, as it stands, may not be the one that is meant to run. */
function* doubtsAboutCall(model: Model, call: SubMakeCall, { kind, word }: Suspect): Doubts {
  const { build, unseen } = model;
  const { line, command, subMake } = call;
  yield* unseen.placeOf(subMake.directory).doubts;
  yield doubtOfFolder(model, call);
  const leavesGap = emptyExpansionsIn(line).some(({ start, end }) => {
    const [before, after] = [line.text.slice(Math.max(0, start - 8), start), line.text.slice(end, end + 1)];
    return /(?:\s-[CfIo]|\bcd)\s*$|[\w/.-]$/.test(before) || (start > 0 && /[\w/.-]/.test(after));
  });
  yield leavesGap && aimed('unknown-caller', 'a variable in a path or an option is empty, for the caller to give');
  const whole = expansionsIn(line).filter(({ start, end }) => start === word?.start && end === word.end);
  const isDefault = whole.some(
    (it) => build.database.variables.get(variableOf(it) ?? '')?.assignments.at(-1)?.operator === '?=',
  );
  yield isDefault && general('unknown-caller', 'a `?=` value stands in until the user gives one');
  if (build.isDefault) return;
  const isWrittenOut = (each: Word): boolean => originOf(spanInLine(line, each))?.isLiteral === true;
  const isPlain =
    kind === 'goal'
      ? subMake.goals.every(isWrittenOut)
      : command.directory === '.' && command.words.slice(1).every(isWrittenOut);
  yield !isPlain && aimed('made-up-setting', 'in this branch a variable may hold a value that nobody would give it');
  if (!command.words.slice(1).every(isWrittenOut)) yield* unseen.madeUp(subMake.directory).doubts;
}

/** `cmake -B build` is left to the user. */
function isBuildTree(build: Build, directory: string): boolean {
  const [, above] = /^(.*?)(?<![^/])_?(?:cmake-)?build[\w-]*(?:\/|$)/.exec(directory) ?? [];
  return above !== undefined && build.files.exists(build.absolute(`${above}CMakeLists.txt`));
}

export function lackOf(model: Model, call: SubMakeCall): SubMakeLack | undefined {
  const { build, files } = model;
  const { job, command, subMake } = call;
  const { directory } = subMake;
  const mayFail = command.isConditional || command.fate.kind === 'waived' || command.fate.kind === 'handled';
  if (mayFail || job.target.isSymbolic || call.isQuery || isGlob(directory) || !build.graph.locator.kindOf(directory))
    return undefined;
  const suspect = absentFile(build, call);
  if (!suspect) return absentGoal(model, call);
  const paths = suspect.kind === 'directory' ? [directory, suspect.makefile] : [suspect.makefile];
  const answers = paths.map((path) => files.before(build.canonical(path), call));
  if (answers.some(({ value }) => value)) return undefined;
  const cmake = isBuildTree(build, directory) && aimed('fresh-clone', `CMake writes \`${directory}\``);
  return {
    ...suspect,
    isLacking: answer(true, [...doubtsAboutCall(model, call, suspect), cmake, ...answers.flatMap((it) => it.doubts)]),
  };
}
