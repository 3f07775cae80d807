import { tablePer } from '../../common/once.js';
import type { Host } from '../../eval/database.js';
import { hasHole, showHoles } from '../../eval/hole.js';
import type { Span } from '../../eval/source.js';
import {
  ancestorsOf,
  baseName,
  directoryOf,
  extensionOf,
  isWithin,
  resolve,
  withoutExtension,
} from '../../files/paths.js';
import type { Command, Script } from '../../recipe/command.js';
import type { Job, JobLine } from '../../recipe/job.js';
import { analyseScript } from '../../recipe/script.js';
import { defaultMakefile } from '../../recipe/sub-make.js';
import { aimed, general, type Answer, type Doubt } from '../answer.js';
import type { Model } from '../model.js';
import { capturedMakesIn, type CapturedMake } from './captured-makes.js';
import { namesIn, ProjectScript } from './project-script.js';
import type { Program, Refusal } from './row.js';
import { unquotedVersionIn } from './rows/refusals.js';
import { lostStepsIn, lostSubMake, teardownAfter, type LostFailure } from './lost-failures.js';
import {
  byName,
  isCutOff,
  isRecursive,
  roundsPassedOver,
  serialLoopsOf,
  subMakesOf,
  type MakeByName,
  type SubMakeCall,
} from './sub-makes.js';
import { MODULES, rowOf } from './table.js';
import { unportableIn, type Unportable } from './unportable.js';
import { ReadingJob } from './while-reading.js';

const OUTPUT_OPTION = /^-[of]$|^--?[\w-]*(?:out|report|export|log|file|xml|html)/;

/** sed's `s/old/new/`, without the `w` that would name a file to write. */
const SUBSTITUTION = /^s([^\w\s.-])(?!.*w\s).*\1.*\1[gpI\d]*$/;

const projectScriptsOf = tablePer<Host, ProjectScript | undefined>();
const scriptsOf = tablePer<Host, Script>();

/** What each program does. */
export class Programs {
  private reading: ReadingJob | undefined;
  private calls: readonly SubMakeCall[] | undefined;
  private readonly passedOver = new Map<JobLine, readonly SubMakeCall[]>();

  constructor(private readonly model: Model) {}

  /** For a name in text. A command has its own `row` and `traits`, which take its sub-command into account. */
  rowOf(name: string): Program | undefined {
    return rowOf(name);
  }

  /** Whether a reader would take the word for a command. */
  isWellKnown(name: string): boolean {
    return rowOf(name) !== undefined;
  }

  /** What `$(shell …)` and `!=` run while make reads the makefiles. */
  get whileReading(): ReadingJob {
    const { database } = this.model.build;
    if (this.reading) return this.reading;
    const uses = database.facts.functionUses.filter((use) => use.name === 'shell' && use.occasion.purpose !== 'recipe');
    const calls = [...new Map(uses.toReversed().map(({ args: [text = ''], span }) => [text, span]))].reverse();
    return (this.reading = new ReadingJob(calls.map(([text, span]) => ({ span, script: this.read(text) }))));
  }

  /** The sub-makes of `model.jobs`. */
  get subMakes(): readonly SubMakeCall[] {
    return (this.calls ??= this.model.jobs.flatMap((job) => this.subMakesOf(job)));
  }

  subMakesOf(job: Job): SubMakeCall[] {
    return subMakesOf(this.model, job);
  }

  /** The word that runs make, where the calling make cannot tell that it does and nothing shows that this is meant. */
  hiddenMakeIn(call: SubMakeCall): MakeByName | undefined {
    return isRecursive(call) || isCutOff(call) ? undefined : byName(this.model, call);
  }

  /** The rounds of its loop that fail for lack of the goal, where the loop goes on to folders that have it. */
  roundsPassedOver({ job, line }: SubMakeCall): readonly SubMakeCall[] {
    const rounds = this.passedOver.get(line) ?? roundsPassedOver(this.model, job, line);
    this.passedOver.set(line, rounds);
    return rounds;
  }

  /** The sub-makes whose "Entering directory" lines end up in a value. */
  get capturedMakes(): Answer<CapturedMake>[] {
    return capturedMakesIn(this.model);
  }

  /** The commands that some system lacks, where nothing keeps them from running there. */
  get unportableCommands(): Answer<Unportable>[] {
    return unportableIn(this.model);
  }

  /** The job's sub-makes, grouped by the shell loop or `$(foreach)` that takes them through directories in turn. */
  serialLoopsIn(job: Job): (readonly [SubMakeCall, ...SubMakeCall[]])[] {
    return serialLoopsOf(this.subMakesOf(job));
  }

  /** The compilers, tests and generators whose failure make never hears of, where nothing shows that this is meant. */
  lostStepsIn(job: Job): LostFailure[] {
    return lostStepsIn(this.model, job);
  }

  /** Likewise for a sub-make. */
  lostFailureOf(call: SubMakeCall): Answer<LostFailure> | undefined {
    return lostSubMake(this.model, call);
  }

  /** The later command of the line that must run even when the step fails. */
  teardownAfter(loss: LostFailure): Command | undefined {
    return teardownAfter(this.model, loss);
  }

  /** Shell text, as if it ran in make's directory. */
  read(text: string): Script {
    const { build } = this.model;
    const known = scriptsOf(build.database.host);
    const key = `${build.directory} ${build.programTable.key} ${text}`;
    const script =
      known.get(key) ??
      analyseScript(text, {
        directory: build.directory,
        errexit: false,
        pipefail: false,
        ignoresErrors: false,
        programs: build.programTable,
        hasMakefile: (path) => defaultMakefile(build.files, build.absolute(path)) !== undefined,
        canonical: (path) => build.canonical(path),
        isDirectory: (path) => build.files.kind(build.absolute(path)) === 'directory',
      });
    known.set(key, script);
    return script;
  }

  refusalOf(command: Command): Refusal | undefined {
    return command.row?.data.refuses?.(command) ?? unquotedVersionIn(command);
  }

  /** The project's script that the command runs, if it is there and is text. */
  scriptOf({ reads, words, name, traits, directory }: Command): ProjectScript | undefined {
    const { build } = this.model;
    // A bare word after an interpreter is its script only if there is such a file.
    const bare =
      traits.has('interprets') && words[1] ? { path: resolve(directory, words[1].value), word: words[1] } : undefined;
    const use = reads.find(({ via }) => via === 'program' || (via === 'option' && traits.has('filters'))) ?? bare;
    if (!use || hasHole(use.path)) return undefined;
    const known = projectScriptsOf(build.database.host);
    const inner = words.slice(1, words.indexOf(use.word)).find(({ value }) => rowOf(value)?.traits.has('interprets'));
    const runner = use.word === words[0] ? '' : (inner?.value ?? name);
    const key = `${runner} ${build.directory} ${use.path}`;
    if (!known.has(key)) {
      const text = build.files.text(build.absolute(use.path));
      known.set(key, text === undefined ? text : new ProjectScript(use.path, text, runner, (code) => this.read(code)));
    }
    return known.get(key);
  }

  /** Whether the command may write files beyond its `writes`. */
  mayWriteMore(command: Command): boolean {
    return !command.isModelled && !command.traits.has('inspects') && this.scriptOf(command)?.mayWrite !== false;
  }

  /**
   * Could the command write the canonical `path`, beyond its `writes`? The doubt is aimed when its words or its script
   * name the path or an absent folder on the way there, and general when the command is merely unknown.
   */
  doubtsAbout(command: Command, path: string, at?: Span): Doubt[] {
    if (command.isModelled) return [];
    const script = this.scriptOf(command);
    if (script?.mayWrite === false) return [];
    const { words, reads, traits, compiler, subMake } = command;
    const who = `\`${showHoles(script?.path ?? words[0]?.value ?? '')}\``;
    const { locator } = this.model.build.graph;
    const folders = ancestorsOf(path).filter((it) => it !== '.' && locator.kindOf(it) === 'absent');
    const given = words.filter((word, index) => {
      if (index === 0 || reads.some((use) => use.word === word)) return false;
      if (traits.has('acts') && !traits.has('fetches') && word.value.includes('://')) return false;
      if (traits.has('filters') && SUBSTITUTION.test(word.value)) return false;
      return !traits.has('inspects') || [word, words[index - 1]].some((it) => OUTPUT_OPTION.test(it?.value ?? ''));
    });
    const names = new Set(given.flatMap(({ value }) => namesIn(value)));
    const named = [path, ...folders].find((it) => names.has(baseName(it)) || script?.names(it));
    if (named !== undefined) return [aimed('unknown-program', `${who} names \`${named}\`, and may write it`, at)];
    if (traits.has('inspects') || script?.namesAllThatItWrites) return [];
    const isItsOwn = compiler
      ? extensionOf(path) === '.mod' && compiler.inputs.some(({ kind }) => kind === 'fortran')
      : subMake
        ? subMake.directory !== '.' && isWithin(subMake.directory, path)
        : this.treesOf(command).some((tree) => isWithin(tree, path)) ||
          given.some(({ value }) => baseName(value) === withoutExtension(baseName(path)));
    if (isItsOwn) return [aimed('unknown-program', `${who} may well write \`${path}\``, at)];
    if (compiler && !compiler.hasUnknownArguments && compiler.hasOutputOption) return [];
    return [general(hasHole(command.name) ? 'hole' : 'unknown-program', `it is not known what ${who} writes`, at)];
  }

  /** The folders that it fills without being told to. */
  treesOf({ row, words, traits, directory }: Command): string[] {
    const [, first = '', ...rest] = words.map(({ value }) => value);
    const isSetup = baseName(first) === 'setup.py' && rest.some((step) => step === 'sdist' || step.startsWith('bdist'));
    const inner = traits.has('interprets')
      ? MODULES.get(isSetup ? 'build' : first === '-m' ? (rest[0] ?? '') : '')
      : undefined;
    return (inner ?? row)?.trees?.split(' ').map((tree) => resolve(directory, tree)) ?? [];
  }

  /** It has fewer operands than its program needs. */
  lacksOperand(command: Command): boolean {
    const { words, compiler, reads, row, makesDirectories } = command;
    const operands = words.filter(
      ({ value }, index) =>
        index > 0 && !value.startsWith('-') && (compiler || !this.takesValue(command, words[index - 1]?.value ?? '')),
    );
    if (compiler) return reads.length === 0 && operands.length < 2;
    return makesDirectories.length === 0 && operands.length < (row?.needs ?? 0);
  }

  /** The option, as written, must be followed by a value. */
  takesValue({ row, traits, words }: Command, option: string): boolean {
    const isBareCluster = (traits.has('packs') || traits.has('unpacks')) && option === words[1]?.value;
    return row?.takesValue(isBareCluster && !option.startsWith('-') ? `-${option}` : option) === true;
  }

  /** What the run leaves for another, where no word spells out a file: an image, `Name.class`, or a tree as `path/`. */
  productsOf(command: Command): readonly string[] {
    return command.row?.data.leaves?.(command) ?? [];
  }

  /** Spelled as by `productsOf`. */
  productsUsedBy(command: Command): readonly string[] {
    const { row, traits, words, directory, compiler } = command;
    if (row?.data.uses) return row.data.uses(command);
    // Whatever lies in `env/bin/` comes with the environment `env`.
    const program = words[traits.has('changes-shell') && traits.has('interprets') ? 1 : 0]?.value ?? '';
    const folder = directoryOf(program);
    return compiler || !folder.endsWith('/bin') ? [] : [`${resolve(directory, directoryOf(folder))}/`];
  }

  /** Files that it writes and reads again before it ends, such as LaTeX's `.aux`. */
  workingFilesOf({ traits, words, directory }: Command): readonly string[] {
    const document = traits.has('typesets') ? words.at(-1)?.value : undefined;
    return document ? [resolve(directory, `${withoutExtension(baseName(document))}.aux`)] : [];
  }
}
