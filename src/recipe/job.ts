import type { Extent } from '../../grammar/ast.js';
import { oncePer, tablePer } from '../common/once.js';
import type { Host, MakeRule } from '../eval/database.js';
import { hasMakeFlag } from '../eval/make-flags.js';
import { hasHole } from '../eval/hole.js';
import type { Problem } from '../eval/problem.js';
import type { Span } from '../eval/source.js';
import type { Scope } from '../eval/variable.js';
import { isAbsolute, isWithin, normalize, relative, resolve } from '../files/paths.js';
import type { Graph } from '../graph/graph.js';
import type { Action, Target } from '../graph/target.js';
import type { Command, Script } from './command.js';
import { expandRecipe, spanOfAction, type Shell, type ShellLine } from './expand-recipe.js';
import type { ProgramTable } from './program-table.js';
import { analyseScript } from './script.js';
import type { ScriptContext } from './shell/state.js';
import { defaultMakefile } from './sub-make.js';

export interface JobLine extends ShellLine {
  /** Undefined when SHELL is not a POSIX shell. */
  readonly script: Script | undefined;
}

/** The one spelling of a path: normalised, and relative to make's directory when inside the project. */
export function canonicalPath({ database: { host, invocation } }: Graph, path: string): string {
  const tidy = normalize(path);
  return isAbsolute(tidy) && host.files.contains(tidy) ? relative(invocation.directory, tidy) : tidy;
}

const scriptsOf = tablePer<Host, Script>();
const ignoresAllErrors = oncePer((graph: Graph) => hasMakeFlag(graph.database, 'i', '--ignore-errors'));

function isIgnored(graph: Graph, { name }: Target): boolean {
  const isGlobal = ignoresAllErrors(graph);
  if (isGlobal || !graph.database.specials.has('.IGNORE')) return isGlobal;
  const listed = graph.listedBy('.IGNORE');
  return listed.length === 0 || listed.includes(name);
}

/** One recipe, expanded for one target and read as shell. */
export class Job {
  readonly rule: MakeRule;
  /** The target's canonical path. */
  readonly output: string;
  readonly scope: Scope;
  readonly shell: Shell;
  readonly problem: Problem | undefined;
  readonly lines: readonly JobLine[];
  /** Of all lines, in order. */
  readonly commands: readonly Command[];
  /** What the lines that have been read so far make with `mkdir`. */
  private readonly madeFolders: string[] = [];

  constructor(
    private readonly graph: Graph,
    readonly target: Target,
    readonly action: Action,
    private readonly programs: ProgramTable,
    { scope, shell, problem, lines } = expandRecipe(graph, target, action),
  ) {
    this.rule = action.rule;
    this.output = canonicalPath(graph, target.name);
    this.scope = scope;
    this.shell = shell;
    this.problem = problem;
    const isShell = shell.isPosixLike || hasHole(shell.name);
    this.lines = lines.map((line) => {
      const script = isShell ? this.scriptOf(line) : undefined;
      for (const { makesDirectories } of script?.commands ?? [])
        for (const { path } of makesDirectories) if (!hasHole(path)) this.madeFolders.push(path);
      return Object.assign(line, { script });
    });
    this.commands = this.lines.flatMap((line) => line.script?.commands ?? []);
  }

  /** The rule line; for a built-in rule, the line that led to it. */
  get span(): Span {
    return spanOfAction(this.target, this.action);
  }

  /** Every command is understood, so the lists of reads and writes are whole. */
  get isModelled(): boolean {
    const isUnderstood = ({ script }: JobLine): boolean => script !== undefined && script.errors.length === 0;
    return !this.problem && this.lines.every(isUnderstood) && this.commands.every((command) => command.isModelled);
  }

  lineOf(command: Command): JobLine {
    return this.lines.find((line) => line.script?.commands.includes(command)) as JobLine;
  }

  /** The place of a command, or of a word in it. */
  spanOf(command: Command, extent: Extent = command): Span {
    return spanInLine(this.lineOf(command), extent);
  }

  /** A variable's value as this recipe sees it. */
  valueOf(name: string): string {
    return this.graph.expander.query(`$(${name})`, this.scope) ?? '';
  }

  /** What the line would do if its text were another. */
  reread(line: ShellLine, text: string): Script {
    return analyseScript(text, this.contextFor(line));
  }

  /** Most lines come out the same in every pass. */
  private scriptOf(line: ShellLine): Script {
    const { host } = this.graph.database;
    const context = this.contextFor(line);
    const known = scriptsOf(host);
    const { directory, errexit, pipefail, ignoresErrors } = context;
    const key = `${directory} ${this.output} ${line.written.start}:${line.start} ${errexit} ${pipefail} ${ignoresErrors} ${context.handsOnOptions} ${this.programs.key}`;
    const earlier = known.get(key);
    if (earlier?.text === line.text) return earlier;
    this.graph.expander.spend(20 + line.text.length / 2);
    const script = analyseScript(line.text, context);
    if (!earlier) known.set(key, script);
    return script;
  }

  private contextFor({ prefix }: ShellLine): ScriptContext {
    const { graph, shell } = this;
    const { host, invocation } = graph.database;
    const words = [...shell.words, ...shell.exportedOptions];
    return {
      directory: invocation.directory,
      programs: this.programs,
      errexit: hasHole(words.slice(1).join('')) || words.some((word) => /^-[a-z]*e|^errexit$/.test(word)),
      pipefail: words.includes('pipefail'),
      handsOnOptions: shell.exportedOptions.length > 0,
      hasMakefile: (path) => defaultMakefile(host.files, resolve(invocation.directory, path)) !== undefined,
      ignoresErrors: prefix.includes('-') || isIgnored(graph, this.target),
      canonical: (path) => canonicalPath(graph, path),
      isDirectory: (path) => this.isDirectory(path),
    };
  }

  private isDirectory(path: string): boolean {
    const holds = (name: string): boolean => name !== path && isWithin(path, name);
    if (path === '.' || holds(this.output) || this.graph.locator.kindOf(path) === 'directory') return true;
    if (this.madeFolders.some((made) => isWithin(path, made))) return true;
    const isMadeAsDirectory = ({ name, rules }: Target): boolean =>
      name === path &&
      rules.some(
        ({ recipe }) => recipe?.[0]?.cooked.includes('mkdir') && recipe.length === 1 && !/[;&]/.test(recipe[0].cooked),
      );
    return this.action.prerequisites.some(({ to }) => holds(to.name) || isMadeAsDirectory(to));
  }
}

/** The place of a stretch of a line's text. */
export function spanInLine(line: ShellLine, { start, end }: Extent): Span {
  return { source: line.source, start: line.start + start, end: line.start + end };
}
