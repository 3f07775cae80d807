// The commands that need a variable of make's in their environment, and do not get it.
import { oncePer } from '../../common/once.js';
import type { Database } from '../../eval/database.js';
import type { FunctionUse } from '../../eval/facts.js';
import { hasHole } from '../../eval/hole.js';
import { lineAt, nameSetBy } from '../../eval/mentions.js';
import { outlineOf } from '../../eval/outline.js';
import { ENVIRONMENT } from '../../eval/roles.js';
import type { Span } from '../../eval/source.js';
import type { Assignment, Scope, Variable } from '../../eval/variable.js';
import { wordsOf } from '../../eval/words.js';
import type { Command, Script } from '../../recipe/command.js';
import { spanInLine, type Job } from '../../recipe/job.js';
import { aimed, answer, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { settingsReadBy } from '../programs/environment.js';
import { namesReadAt } from './carriers.js';

export interface MissingExport {
  /** `unexported`: no make hands it on. `too-early`: it is exported, which only make 4.4 applies to `$(shell)`. */
  readonly kind: 'unexported' | 'too-early';
  readonly assignment: Assignment;
  /** The shell's `$NAME`, the command, or the whole `$(shell …)`. */
  readonly at: Span;
  /** The program that reads it, unless the shell itself does. */
  readonly program: string | undefined;
  readonly isInShellCall: boolean;
}

/** The names that `export` lines give in any branch; `all` for a bare or a computed one. */
const exportsIn = oncePer(({ sources, facts }: Database): ReadonlySet<string> | 'all' => {
  const names = new Set(
    facts.assignments
      .filter((it) => it.modifiers.includes('export') && it.target === undefined)
      .map(({ name }) => name),
  );
  for (const line of [...sources].flatMap((source) => outlineOf(source))) {
    const { statement, code } = line;
    if (statement.kind === 'directive' && statement.keyword === 'export') {
      const { text } = code.slice(statement.operands);
      if (text.trim() === '' || text.includes('$')) return 'all';
      for (const name of wordsOf(text)) names.add(name);
    } else if ('modifiers' in statement && statement.modifiers.includes('export')) names.add(nameSetBy(line) ?? '');
  }
  return names;
});

/** The assignment that gives it a value of the makefile's own, which the environment cannot have. */
function ownValueOf({ build }: Model, variable: Variable | undefined, scope?: Scope): Assignment | undefined {
  const [first] = variable?.assignments ?? [];
  if (!first || variable?.origin === 'command line' || first.value.cooked.includes(`$$${first.name}`)) return undefined;
  const isPassedThrough =
    first.value.cooked.includes(`$\${${first.name}`) || first.value.text.trim() === `$(${first.name})`;
  return !isPassedThrough && build.expander.query(`$(${first.name})`, scope)?.trim() ? first : undefined;
}

/** What the program itself gave as the value, as in `$(shell go env GOPATH)`, it finds again without help. */
const isFrom = (program: string | undefined, { value }: Assignment): boolean =>
  value.cooked.includes(`shell ${program} `);

/** Innermost first. */
function variablesNamed({ build }: Model, name: string, innermost: Scope | undefined): Variable[] {
  const found: (Variable | undefined)[] = [];
  for (let scope = innermost; scope; scope = scope.outer) found.push(scope.variables.get(name));
  return [...found, build.database.variables.get(name)].filter((it) => it !== undefined);
}

const setsUnknownNames = ({ name, words }: Command): boolean =>
  ['.', 'source', 'eval'].includes(name) ||
  hasHole(name) ||
  (name === 'export' && words.some(({ value }) => hasHole(value.split('=')[0] ?? '')));

/** The shell's reads of what it was given, except those with a fallback, as in `${PORT:-80}`. */
function inheritedBy({ text, inheritedVariables, definedVariables, commands }: Script): Script['inheritedVariables'] {
  return inheritedVariables.filter(
    ({ name, start, end }) =>
      !/^\$\{\w+:?[-=+]/.test(text.slice(start, end)) &&
      !definedVariables.some((it) => it.name === name) &&
      !commands.some((it) => it.start < start && it.end <= start && setsUnknownNames(it)),
  );
}

function unexported(
  model: Model,
  name: string,
  scope: Scope | undefined,
  need: Omit<MissingExport, 'kind' | 'assignment'>,
): Answer<MissingExport>[] {
  const { build, unseen } = model;
  const variables = variablesNamed(model, name, scope);
  if (variables.length === 0 || variables.some(({ isExported }) => isExported !== undefined)) return [];
  const assignment = ownValueOf(model, variables[0], scope);
  const exported = assignment && exportsIn(build.database);
  const all = unseen.special('.EXPORT_ALL_VARIABLES');
  if (!assignment || !exported || exported === 'all' || exported.has(name) || all.value) return [];
  if (isFrom(need.program, assignment)) return [];
  // make hands on what it got from the environment, with the makefile's value.
  const usual = ENVIRONMENT.get(name);
  if (usual === 'filled' || name === 'SHELL' || (usual && assignment.operator === '?=')) return [];
  const isElsewhere = build.database.facts.assignments.some(
    (it) => it.name === name && it.modifiers.includes('export'),
  );
  return [
    answer({ ...need, kind: 'unexported', assignment }, [
      isElsewhere &&
        aimed('unknown-caller', `another target exports \`${name}\`, and may be the one that is asked for`),
      ...all.doubts,
    ]),
  ];
}

function inRecipe(model: Model, job: Job): Answer<MissingExport>[] {
  const { build, variables } = model;
  const isSetByRecipe = (name: string): boolean =>
    job.lines.some(({ script }) => script?.definedVariables.some((it) => it.name === name));
  const byShell = job.lines.flatMap((line) =>
    (line.script?.inheritedVariables.length ? inheritedBy(line.script) : [])
      .filter(({ name }) => !isSetByRecipe(name))
      .flatMap((use) =>
        unexported(model, use.name, job.scope, { at: spanInLine(line, use), program: undefined, isInShellCall: false }),
      ),
  );
  // A setting that the makefile reads itself may be meant for that alone.
  const byPrograms = job.commands.flatMap((command) =>
    settingsReadBy(command)
      .filter((name) => !command.environment.has(name) && !variables.names.mayRead(name) && !build.isFragment)
      .flatMap((name) =>
        unexported(model, name, job.scope, { at: job.spanOf(command), program: command.name, isInShellCall: false }),
      ),
  );
  return [...byShell, ...byPrograms];
}

/** Whether the command's program, or the one that it looks for, lies in a folder that the makefile puts on `PATH`. */
function needsPath({ build }: Model, { name, words }: Command): boolean {
  const program = (name === 'which' || name === 'command' ? words.at(-1) : words[0])?.value ?? '/';
  if (program.includes('/') || !build.database.variables.has('PATH')) return false;
  const folders = (build.expander.query('$(PATH)') ?? '').split(':').filter((it) => it !== '' && !hasHole(it));
  return folders
    .map((folder) => build.canonical(`${folder}/${program}`))
    .some(
      (path) =>
        build.files.contains(build.absolute(path)) &&
        (build.files.kind(build.absolute(path)) === 'file' || build.targetAt(path)?.rules.length),
    );
}

function inShellCall(model: Model, { args: [text = ''], span, occasion }: FunctionUse): Answer<MissingExport>[] {
  const { build, programs, variables } = model;
  const { database, expander } = build;
  const script = programs.read(text);
  const needs = new Map<string, string | undefined>([
    ...script.commands.flatMap((command) =>
      [...settingsReadBy(command), ...(needsPath(model, command) ? ['PATH'] : [])].map(
        (name) => [name, command.name] as const,
      ),
    ),
    ...inheritedBy(script).map(({ name }) => [name, undefined] as const),
  ]);
  return [...needs].flatMap(([name, program]) => {
    const variable = database.variables.get(name);
    const assignment = ownValueOf(model, variable);
    if (!assignment || (occasion.target === undefined && assignment.time >= occasion.time)) return [];
    const line = lineAt(span);
    const feedsIt = variables.carriersOf((line && nameSetBy(line)) ?? '').has(name);
    const isGiven = `${text} ${expander.query('$(SHELL)')}`.includes(`${name}=`) || namesReadAt(span).includes(name);
    if (feedsIt || isGiven) return [];
    const need = { at: span, program, isInShellCall: true };
    if (!(variable?.isExported ?? (database.exportsAll || name === 'PATH')))
      return program ? [] : unexported(model, name, undefined, need);
    const isFromOutside = program === undefined && ENVIRONMENT.has(name);
    if (isFrom(program, assignment) || isFromOutside || expander.query('$(filter shell-export,$(.FEATURES))'))
      return [];
    return [answer({ ...need, kind: 'too-early' as const, assignment }, [])];
  });
}

export function missingExportsOf(model: Model): Answer<MissingExport>[] {
  const { build, jobs } = model;
  const inRecipes = jobs.flatMap((job) => inRecipe(model, job));
  const uses = build.database.facts.functionUses.filter(({ name }) => name === 'shell');
  const hasExports = [...build.database.variables.values()].some(
    ({ isExported, assignments }) => isExported && assignments.length > 0,
  );
  const mayNeed = (text = ''): boolean => hasExports || build.database.exportsAll || text.includes('$');
  const calls = new Map(uses.filter(({ args }) => mayNeed(args[0])).map((use) => [use.args[0], use]));
  return [...inRecipes, ...[...calls.values()].flatMap((use) => inShellCall(model, use))];
}

/** A setting that stays in the shell, as in `GOOS=linux && go build`. */
export interface ShellSetting {
  readonly name: string;
  readonly at: Span;
  readonly program: string;
}

export function shellSettingsIn(model: Model, job: Job): Answer<ShellSetting>[] {
  const { build, unseen } = model;
  return job.commands.flatMap((command) => {
    const [name, second] = command.name === '' ? command.assigns : [];
    const script = name === undefined || second ? undefined : job.lineOf(command).script;
    if (name === undefined || !script) return [];
    const reader = script.commands.find(
      (it) => it.start > command.start && settingsReadBy(it).includes(name) && !it.environment.has(name),
    );
    const isHandedOn = new RegExp(`\\$\\{?${name}\\b|\\bexport\\b|\\bset -\\w*a|allexport`).test(script.text);
    if (!reader || isHandedOn) return [];
    // The shell hands on what it got from make, with the new value.
    const exported = exportsIn(build.database);
    const all = unseen.special('.EXPORT_ALL_VARIABLES');
    const isOwnExport = variablesNamed(model, name, job.scope).some(({ isExported }) => isExported);
    if (exported === 'all' || exported.has(name) || all.value || isOwnExport) return [];
    return answer({ name, at: job.spanOf(command), program: reader.name }, all.doubts);
  });
}
