// What a line leaves in its shell, and which later lines count on it.
import { hasHole } from '../../eval/hole.js';
import type { Span } from '../../eval/source.js';
import { directoryOf, isAbsolute, resolve } from '../../files/paths.js';
import type { Command, Word } from '../../recipe/command.js';
import { emptyExpansionsIn, expansionsIn, variableOf } from '../../recipe/expansions.js';
import { isSettingsFile } from '../../recipe/shell/builtins.js';
import { spanInLine, type Job, type JobLine } from '../../recipe/job.js';
import type { Answer } from '../answer.js';
import type { Model } from '../model.js';
import { scriptLinesOf, type ScriptLine } from './lines.js';

/** Something that ends with the shell of its line. */
export interface LineState {
  readonly kind: 'directory' | 'variable' | 'settings' | 'options' | 'limit';
  /** The `cd` with its folder, the variable, the file or program that gives settings, or the command. */
  readonly subject: string;
  readonly command: Command;
  /** Whether a line that runs later was written as if the state were still there. */
  isNeededBy(later: ScriptLine): boolean;
  /** Whether a line shows that neither it nor those after it count on the state. */
  endsAt?(later: ScriptLine): boolean;
  /** What must hold for a line to need it. */
  premiseOf?(later: ScriptLine): Answer<unknown> | undefined;
}

export interface Loss {
  readonly state: LineState;
  readonly firstUser: JobLine;
  /** From the line that sets the state to the last that counts on it. */
  readonly lines: readonly JobLine[];
  /** Where those lines name the target or a prerequisite, by a path that the `cd` would spoil. */
  readonly ownFiles: readonly Span[];
}

/** `conda activate`, `eval $$(minikube docker-env)` and `export $$(cat .env)` set variables that cannot be named. */
const SETS_UNNAMED =
  /^(?:(?:conda|mamba) activate|nvm use|module load|eval "?(?:\$\(|`).*(?:env|agent)\b|export (?:\$\(|`))/;

const setsUnnamed = ({ line }: ScriptLine, { start, end }: Command): boolean =>
  SETS_UNNAMED.test(line.text.slice(start, end));
const isIdle = ({ traits }: Command): boolean => traits.has('idles');
const readsEnvironment = ({ isModelled, compiler, traits, name }: Command): boolean =>
  !isModelled || compiler !== undefined || traits.has('has-own-cache') || name.includes('env');
const runsProgram = ({ script }: ScriptLine): boolean => script.commands.some(readsEnvironment);

const exists = ({ build }: Model, path: string): boolean => !hasHole(path) && build.files.exists(build.absolute(path));

/** A `cd` that ends its line. */
function directoryState(model: Model, { job }: ScriptLine, command: Command): LineState[] {
  const { build } = model;
  const operand = command.words.slice(1).at(-1)?.value;
  if (operand === undefined || command.directory !== '.') return [];
  const directory = build.canonical(operand);
  const goesBack =
    operand.split('/').every((step) => ['-', '..', '.', ''].includes(step)) &&
    job.commands.find(({ name }) => name === command.name) !== command;
  if (directory === '.' || goesBack || operand === job.valueOf('PWD')) return [];
  const isInside = (path: string): boolean => path.startsWith(`${directory}/`);
  const leadsThere = ({ words }: Command): boolean =>
    words.some(({ value }, index) => {
      const path = build.canonical(value);
      return isInside(path) || (path === directory && /^-(?:[BCS]$|-)/.test(words[index - 1]?.value ?? ''));
    });
  // It finds its own way there, or names a file that is only here.
  const standsAlone = (step: Command): boolean =>
    step.directory !== '.' ||
    step.subMake?.directory === directory ||
    leadsThere(step) ||
    step.writes.some(({ path }) => isInside(path)) ||
    (step.reads.length > 0 &&
      step.reads.every(({ path }) => exists(model, path) && !exists(model, resolve(directory, path))));
  const leaves = ({ name, words: [, to] }: Command): boolean =>
    name === 'popd' || (name === 'cd' && ['-', '..', '/'].some((start) => to?.value.startsWith(start) ?? true));
  const stepsOf = ({ script }: ScriptLine): Command[] =>
    script.commands.filter((step) => !isIdle(step) || step.writes.length > 0);
  const isNeededBy = (later: ScriptLine): boolean => stepsOf(later).length > 0;
  const endsAt = (later: ScriptLine): boolean => later.script.commands.some(leaves) || stepsOf(later).some(standsAlone);
  return [{ kind: 'directory', subject: `${command.name} ${operand}`, command, isNeededBy, endsAt }];
}

/** `cd web && npm ci` serves its own line. A later one needs it only for a manifest that is nowhere else. */
function projectState(model: Model, { script }: ScriptLine, command: Command): LineState[] {
  const directory = script.commands.at(-1)?.directory ?? '.';
  const isStranded = ({ row, words, directory: own }: Command): boolean => {
    const manifest = row?.manifest;
    if (manifest === undefined || own !== '.') return false;
    const needsIt = ['run', 'test', 'ci', 'build', 'start'].includes(words[1]?.value ?? '');
    if (!needsIt || words.some(({ value }) => value.startsWith('--') || value.startsWith('-C'))) return false;
    return !exists(model, manifest) && !exists(model, `../${manifest}`) && exists(model, `${directory}/${manifest}`);
  };
  const isNeededBy = (later: ScriptLine): boolean => later.script.commands.some(isStranded);
  return [{ kind: 'directory', subject: `cd ${directory}`, command, isNeededBy }];
}

function variableState({ build, unseen }: Model, command: Command, name: string, endsLine: boolean): LineState {
  const variable = build.database.variables.get(name);
  const isForPrograms = endsLine && (command.name === 'export' || command.name === 'unset' || name === 'PATH');
  const makeExportsIt = variable && (variable.isExported ?? build.database.exportsAll) && name !== 'PATH';
  const readsInShell = (later: ScriptLine): boolean => {
    const { inheritedVariables, definedVariables, commands } = later.script;
    const reads = inheritedVariables.some((use) => use.name === name) || (isForPrograms && runsProgram(later));
    if (!reads || makeExportsIt) return false;
    return !definedVariables.some((use) => use.name === name) && !commands.some((it) => it.environment.has(name));
  };
  const readsInMake = ({ line }: ScriptLine): boolean =>
    endsLine && !variable && emptyExpansionsIn(line).some((it) => variableOf(it) === name);
  return {
    kind: 'variable',
    subject: name,
    command,
    isNeededBy: (later) => readsInShell(later) || readsInMake(later),
    premiseOf: (later) => (readsInShell(later) ? undefined : unseen.settingOf(name)),
  };
}

function sourcedState({ build }: Model, command: Command): LineState[] {
  const file = command.words[1]?.value;
  if (file === undefined) return [];
  const path = resolve(command.directory, file);
  const text = hasHole(path) ? undefined : build.files.text(build.absolute(path));
  // A script may also be read for what it does, and leave nothing behind that is needed.
  const exports = text === undefined ? isSettingsFile(path) : /^\s*export\s|\bset -a/m.test(text);
  const sets = (name: string): boolean =>
    text?.includes(`${name}=`) ?? build.database.fromEnvironment(name) !== 'filled';
  const bypasses = ({ words }: Command): boolean =>
    words.some(({ value }) => value === file) ||
    (directoryOf(file) !== '.' && words[0]?.value.startsWith(`${directoryOf(file)}/`) === true);
  const isNeededBy = (later: ScriptLine): boolean =>
    !later.script.commands.some(bypasses) &&
    (later.script.inheritedVariables.some(({ name }) => sets(name)) || (exports && runsProgram(later)));
  return [{ kind: 'settings', subject: file, command, isNeededBy }];
}

/** `set -e` is needed by a line that loses a failure which it would stop at. */
function optionsState({ job, line }: ScriptLine, command: Command): LineState {
  const stops = (commands: readonly Command[]): number =>
    commands.filter((it) => !isIdle(it) && it.fate.kind === 'stops').length;
  const isNeededBy = ({ line: later, script: { commands } }: ScriptLine): boolean =>
    commands.some(({ fate }) => fate.kind === 'lost') &&
    stops(job.reread(later, `${line.text}; ${later.text}`).commands) > stops(commands);
  return { kind: 'options', subject: line.text.trim(), command, isNeededBy };
}

function statesOf(model: Model, scriptLine: ScriptLine, command: Command, endsLine: boolean): LineState[] {
  const { name, words, assigns } = command;
  if (endsLine && setsUnnamed(scriptLine, command)) {
    const isNeededBy = (later: ScriptLine): boolean =>
      runsProgram(later) && !later.script.commands.some((it) => it.name === name || setsUnnamed(later, it));
    return [{ kind: 'settings', subject: name, command, isNeededBy }];
  }
  if (name !== '' && !command.traits.has('changes-shell')) return [];
  if (assigns.length > 0) return assigns.map((variable) => variableState(model, command, variable, endsLine));
  if (!endsLine) return name === 'cd' ? projectState(model, scriptLine, command) : [];
  if (name === 'cd' || name === 'pushd') return directoryState(model, scriptLine, command);
  if (name === '.' || name === 'source') return sourcedState(model, command);
  if (name === 'set') return scriptLine.script.commands.length === 1 ? [optionsState(scriptLine, command)] : [];
  // Without a value, these two only print.
  if ((name !== 'umask' && name !== 'ulimit') || !/\d|unlimited/.test(words.at(-1)?.value ?? '')) return [];
  const isBound = (it: Command): boolean => readsEnvironment(it) || it.writes.length + it.makesDirectories.length > 0;
  return [{ kind: 'limit', subject: name, command, isNeededBy: ({ script }) => script.commands.some(isBound) }];
}

export function statesLeftBy(model: Model, scriptLine: ScriptLine): LineState[] {
  const { commands } = scriptLine.script;
  const lastStep = commands.findLastIndex(
    (it) => !(it.isConditional && isIdle(it)) && it.assigns.length === 0 && it.name !== 'set',
  );
  return commands.flatMap((command, index) =>
    command.isInSubshell ? [] : statesOf(model, scriptLine, command, index >= lastStep),
  );
}

/** A word that is written out may be meant for the new folder, but make's variables give paths from its own. */
function ownFilesIn({ job: { target, action }, line, script }: ScriptLine): Span[] {
  const files = [target, ...action.prerequisites.map(({ to }) => to)].filter(({ isPhony }) => !isPhony);
  const isOwn = ({ value, start, end }: Word): boolean =>
    !isAbsolute(value) &&
    files.some(({ path }) => path === value) &&
    expansionsIn(line).some((it) => it.start < end && start < it.end);
  const words = script.commands.flatMap((it) =>
    it.traits.has('prints')
      ? it.writes.map(({ word }) => word)
      : [...it.words, ...[...it.reads, ...it.writes].map(({ word }) => word)],
  );
  return [...new Map(words.filter(isOwn).map((word) => [word.start, spanInLine(line, word)])).values()];
}

function lossOf(state: LineState, own: ScriptLine, later: readonly ScriptLine[]): Answer<Loss> | undefined {
  const end = state.endsAt ? later.findIndex((line) => state.endsAt?.(line)) : -1;
  const reached = end < 0 ? later : later.slice(0, end);
  const first = reached.find((line) => state.isNeededBy(line));
  if (!first) return undefined;
  const last = reached.findLastIndex((line) => state.isNeededBy(line));
  const lines = [own, ...reached.slice(0, last + 1)].map(({ line }) => line);
  const ownFiles = state.kind === 'directory' ? reached.slice(0, last + 1).flatMap(ownFilesIn) : [];
  return { value: { state, firstUser: first.line, lines, ownFiles }, doubts: state.premiseOf?.(first)?.doubts ?? [] };
}

/** For each line, the first thing that it leaves and a later line counts on. */
export function lossesIn(model: Model, job: Job): Answer<Loss>[] {
  const lines = job.lines.length > 1 && job.shell.isPosixLike ? scriptLinesOf(job) : [];
  if (lines.some(({ script }) => script.errors.length > 0)) return [];
  return lines.slice(0, -1).flatMap((line, index) => {
    let loss: Answer<Loss> | undefined;
    for (const state of statesLeftBy(model, line)) loss ??= lossOf(state, line, lines.slice(index + 1));
    return loss ?? [];
  });
}
