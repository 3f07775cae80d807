// What a command does to its shell, and which later lines count on it.
import { hasHole } from '../../eval/hole.js';
import { directoryOf, resolve } from '../../files/paths.js';
import type { Build } from '../build.js';
import type { Command } from '../../recipe/command.js';
import { expansionsIn, variableOf } from '../../recipe/expansions.js';
import type { Job, JobLine } from '../../recipe/job.js';
import { isSettingsFile } from '../../recipe/shell/builtins.js';
import type { ScriptLine } from './lines.js';

interface Loss {
  /** Completes "… is forgotten". */
  readonly what: string;
  /** The later lines that count on it. */
  readonly users: readonly ScriptLine[];
  readonly alternative?: string;
}

const IDLE = new Set(['echo', 'printf', 'exit', 'true', ':', 'cd', 'pushd', 'popd', 'set', 'export', 'sleep', '']);
const CHANGES_SHELL = new Set(['cd', 'pushd', '.', 'source', 'set', 'umask', 'ulimit']);
const MANIFESTS = new Map([
  ['npm', 'package.json'],
  ['yarn', 'package.json'],
  ['pnpm', 'package.json'],
  ['cargo', 'Cargo.toml'],
]);

const runsProgram = (command: Command): boolean =>
  !command.isModelled || command.compiler !== undefined || command.name === 'go' || /env/.test(command.name);
const reads = ({ script }: ScriptLine, name: string): boolean =>
  script.inheritedVariables.some((use) => use.name === name);

function lostDirectory(build: Build, job: Job, command: Command, later: readonly ScriptLine[]): Loss | undefined {
  const operand = command.words.at(-1)?.value ?? '';
  const directory = build.canonical(resolve(command.directory, operand));
  const goesBack =
    /^(?:-|\.\.[./]*)$/.test(operand) &&
    job.commands.slice(0, job.commands.indexOf(command)).some(({ name }) => name === command.name);
  if (
    command.words.length < 2 ||
    directory === '.' ||
    goesBack ||
    operand === job.valueOf('PWD') ||
    command.directory !== '.'
  )
    return undefined;
  const exists = (path: string): boolean => build.files.exists(build.absolute(path));
  const leadsThere = (value: string, previous: string): boolean => {
    const path = build.canonical(value);
    return path.startsWith(`${directory}/`) || (path === directory && /^-(?:[BCS]$|-)/.test(previous));
  };
  // It finds its own way there, or names a file that is only here.
  const standsAlone = (other: Command): boolean =>
    other.directory !== '.' ||
    other.words.some(({ value }, index) => leadsThere(value, other.words[index - 1]?.value ?? '')) ||
    other.subMake?.directory === directory ||
    other.writes.some(({ path }) => path.startsWith(`${directory}/`)) ||
    (other.reads.length > 0 && other.reads.every(({ path }) => exists(path) && !exists(resolve(directory, path))));
  const users: ScriptLine[] = [];
  for (const line of later) {
    const steps = line.script.commands.filter((other) => !IDLE.has(other.name) || other.writes.length > 0);
    const leaves = line.script.commands.some(
      ({ name, words }) => name === 'popd' || (name === 'cd' && /^(?:-|\.\.|\/)/.test(words[1]?.value ?? '/')),
    );
    if (leaves || steps.some(standsAlone)) break;
    if (steps.length > 0) users.push(line);
  }
  return { what: `\`${command.name} ${operand}\``, users };
}

function lostVariable(
  build: Build,
  command: Command,
  name: string,
  later: readonly ScriptLine[],
  endsLine: boolean,
): Loss {
  const variable = build.database.variables.get(name);
  const isExported = endsLine && (command.name === 'export' || command.name === 'unset' || name === 'PATH');
  const isMakes = variable !== undefined && (variable.isExported ?? build.database.exportsAll) && name !== 'PATH';
  const asMakeVariable = (line: JobLine): boolean =>
    endsLine &&
    !variable &&
    !build.mayLackDefinitions &&
    expansionsIn(line).some((it) => variableOf(it) === name && it.start === it.end);
  const setsItself = ({ script }: ScriptLine): boolean =>
    script.definedVariables.some((it) => it.name === name) ||
    script.commands.some(({ environment }) => environment.has(name));
  const users = later.filter(
    (line) =>
      asMakeVariable(line.line) ||
      (!isMakes && !setsItself(line) && (reads(line, name) || (isExported && line.script.commands.some(runsProgram)))),
  );
  const alternative = command.name === 'export' ? `, or write \`export ${name} = …\` outside the recipe` : '';
  return { what: `the value of \`${name}\``, users, alternative };
}

function lostSettings(build: Build, command: Command, later: readonly ScriptLine[]): Loss | undefined {
  const file = command.words[1]?.value;
  if (file === undefined) return undefined;
  const path = resolve(command.directory, file);
  const text = hasHole(path) ? undefined : build.files.text(build.absolute(path));
  // A script may also be read for what it does, and leave nothing behind that is needed.
  const givesEnvironment = text === undefined ? isSettingsFile(path) : /^\s*export\s|\bset -a/m.test(text);
  const users = later.filter(({ script }) => {
    const bypasses = (other: Command): boolean =>
      other.words.some(({ value }) => value === file) ||
      (directoryOf(file) !== '.' && other.words[0]?.value.startsWith(`${directoryOf(file)}/`) === true);
    if (script.commands.some(bypasses)) return false;
    const readsOne = script.inheritedVariables.some(
      ({ name }) => text?.includes(`${name}=`) ?? !/^(?:HOME|PATH|USER)$/.test(name),
    );
    return readsOne || (givesEnvironment && script.commands.some(runsProgram));
  });
  return { what: `what \`${file}\` sets`, users };
}

/** `conda activate`, `eval $$(minikube docker-env)` and `export $$(cat .env)` set variables that cannot be named. */
function setsEnvironment({ text }: JobLine, { start, end }: Command): boolean {
  return /^(?:(?:conda|mamba) activate|nvm use|module load|eval "?(?:\$\(|`).*(?:env|agent)\b|export (?:\$\(|`))/.test(
    text.slice(start, end),
  );
}

/** `cd web && npm ci`, and then a line that needs a manifest which only that directory has. */
function lostProject(build: Build, { script }: ScriptLine, later: readonly ScriptLine[]): Loss {
  const directory = script.commands.at(-1)?.directory ?? '.';
  const exists = (path: string): boolean => !hasHole(path) && build.files.exists(build.absolute(path));
  const isStranded = ({ name, words, directory: own }: Command): boolean => {
    const manifest = MANIFESTS.get(name);
    if (manifest === undefined || own !== '.') return false;
    const isPlain =
      /^(?:run|test|ci|build|start)$/.test(words[1]?.value ?? '') && !words.some(({ value }) => /^-[C-]/.test(value));
    return isPlain && !exists(manifest) && !exists(`../${manifest}`) && exists(`${directory}/${manifest}`);
  };
  return { what: `\`cd ${directory}\``, users: later.filter((line) => line.script.commands.some(isStranded)) };
}

function lostOptions({ job, line }: ScriptLine, later: readonly ScriptLine[]): Loss {
  const stopping = (commands: readonly Command[]): number =>
    commands.filter(({ name, fate }) => !IDLE.has(name) && fate.kind === 'stops').length;
  const users = later.filter(
    (it) => stopping(job.reread(it.line, `${line.text}; ${it.line.text}`).commands) > stopping(it.script.commands),
  );
  return { what: `\`${line.text.trim()}\``, users, alternative: ', or put the options in `.SHELLFLAGS`' };
}

export function lossOf(
  build: Build,
  scriptLine: ScriptLine,
  command: Command,
  later: readonly ScriptLine[],
): Loss | undefined {
  const { job, script } = scriptLine;
  const rest = script.commands.slice(script.commands.indexOf(command) + 1);
  const endsLine = rest.every(
    (other) => (other.isConditional && IDLE.has(other.name)) || other.assigns.length > 0 || other.name === 'set',
  );
  const losses =
    command.name === 'read' || command.name === '' || command.name === 'export' || command.name === 'unset'
      ? command.assigns.map((name) => lostVariable(build, command, name, later, endsLine))
      : [];
  if (command.name === 'cd' && !endsLine) return lostProject(build, scriptLine, later);
  if (endsLine && setsEnvironment(scriptLine.line, command)) {
    const needsIt = ({ line, script: { commands } }: ScriptLine): boolean =>
      commands.some(runsProgram) &&
      !commands.some((other) => other.name === command.name || setsEnvironment(line, other));
    return { what: `what \`${command.name}\` sets`, users: later.filter(needsIt) };
  }
  if (losses.length > 0 || !endsLine) return losses.find(({ users }) => users.length > 0);
  if (command.name === 'cd' || command.name === 'pushd') return lostDirectory(build, job, command, later);
  if (command.name === '.' || command.name === 'source') return lostSettings(build, command, later);
  if (command.name === 'set') return script.commands.length === 1 ? lostOptions(scriptLine, later) : undefined;
  if (
    (command.name !== 'umask' && command.name !== 'ulimit') ||
    !/\d|unlimited/.test(command.words.at(-1)?.value ?? '')
  )
    return undefined;
  const isAffected = (other: Command): boolean =>
    runsProgram(other) || other.writes.length + other.makesDirectories.length > 0;
  return { what: `the \`${command.name}\``, users: later.filter((it) => it.script.commands.some(isAffected)) };
}

export function changesShell(line: JobLine, command: Command): boolean {
  if (command.isInSubshell) return false;
  return command.assigns.length > 0 || CHANGES_SHELL.has(command.name) || setsEnvironment(line, command);
}
