// What a recipe does, as far as that tells what its target is meant as.
import { oncePer } from '../../common/once.js';
import { hasHole, showHoles } from '../../eval/hole.js';
import { glob } from '../../files/glob.js';
import { extensionOf, isWithin, normalize, resolve, withoutExtension } from '../../files/paths.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { aimed, general, type Doubt } from '../answer.js';
import type { Build } from '../build.js';
import { mayName } from '../files/index.js';
import { filesOfSubMake } from '../files/sub-make-files.js';
import type { Model } from '../model.js';
import { DEFAULT_OUTPUTS, OUTPUT_FOLDERS, PROJECT_FILES, WORDS_BEFORE_COMMAND } from '../names.js';
import { isAmong, namesOutput, purposeByName, wordsIn, type Purpose } from './naming.js';
import { isNamedLikeSource } from './paths.js';

/** The targets whose recipes hand their own name to `$(shell …)`. */
const namedToShell = oncePer(({ database }: Build) => {
  const uses = database.facts.functionUses.filter(
    ({ name, occasion: { target }, args }) =>
      name === 'shell' && target !== undefined && args.some((text) => text.includes(target)),
  );
  return new Set(uses.map(({ occasion }) => occasion.target));
});

/** `$(file …)` and `$(shell …)` write while the recipe is expanded. */
export function mayWriteWhileExpanded(build: Build, { target, output }: Job): boolean {
  return build.database.writtenFiles.has(build.absolute(output)) || namedToShell(build).has(target.name);
}

/** A command is seen to write the job's target, or to make it as a directory. */
export function makesOwnTarget({ commands, output }: Job): boolean {
  return commands.some(
    ({ writes, makesDirectories }) =>
      writes.some((use) => mayName(use, output)) || makesDirectories.some(({ path }) => isWithin(output, path)),
  );
}

/** A program that is not known gets it after `-o`. */
export function namesItAsOutput({ commands, target }: Job): boolean {
  return commands.some(({ words }) =>
    words.some(({ value }, at) => value === target.name && words[at - 1]?.value === '-o'),
  );
}

/** Nothing in the recipe could write its target unseen, a sub-make in another folder included. */
export function showsAllItWrites(build: Build, job: Job): boolean {
  const leavesItAlone = (command: Command): boolean => {
    const files = filesOfSubMake(build, job, command);
    return files?.isComplete === true && !files.makes.has(build.absolute(job.output));
  };
  const isSeen = job.commands.every((command) => command.isModelled || leavesItAlone(command));
  return isSeen && isReadable(job) && !mayWriteWhileExpanded(build, job);
}

export const isReadable = ({ problem, lines }: Job): boolean =>
  !problem && lines.every(({ script }) => script?.errors.length === 0);

export const changesNothing = ({ isModelled, commands }: Job): boolean =>
  isModelled && commands.every((it) => it.writes.length + it.removes.length + it.makesDirectories.length === 0);

export const isFailure = ({ name, words }: Command): boolean =>
  name === 'false' || (name === 'exit' && Number(words[1]?.value) > 0);

export function alwaysFails({ commands }: Job): boolean {
  const last = commands.at(-1);
  return last !== undefined && !last.isConditional && isFailure(last);
}

export const runs = ({ commands }: Job, program: string): boolean =>
  commands.some(({ reads }) => reads.some(({ via, path }) => via === 'program' && path === program));

/** `rustc demo.rs` names its output after its input. */
export const hasNamesakeInput = ({ action, output }: Job): boolean =>
  action.prerequisites.some(({ to }) => to.name !== output && withoutExtension(to.name) === output);

/** It only prints, removes, descends, runs what it was given, or calls programs that are run for what they do. */
export function isRunForEffect({ files }: Model, job: Job): boolean {
  const given = new Set(job.action.prerequisites.map(({ to }) => to.name));
  const leavesNoFile = ({ isModelled, subMake, reads, traits, words }: Command): boolean =>
    isModelled ||
    (traits.has('acts') && !words.some(({ value }) => value.endsWith(`/${job.output}`))) ||
    (subMake !== undefined && subMake.directory !== '.') ||
    reads.some(({ via, path }) => via === 'program' && given.has(path));
  // `zip:` writes `homework.zip`.
  const isKindOfFile = (path: string): boolean => extensionOf(path) === `.${job.target.name}`;
  return job.commands.every(leavesNoFile) && files.leftBy(job).value.writes.every(({ use }) => isKindOfFile(use.path));
}

/** The first command that is not understood takes its input from the folder that the target names. */
export function worksOnFolder({ build, files }: Model, { commands, output }: Job): boolean {
  const first = commands.find(({ isModelled }) => !isModelled);
  if (!first || first.traits.has('fetches') || first.traits.has('unpacks')) return false;
  const holds = (pattern: string): boolean => (glob(build.files, build.directory, pattern)?.length ?? 0) > 0;
  return first.words.some(({ value }, index) => {
    const path = build.canonical(resolve(first.directory, value));
    const before = first.words[index - 1]?.value ?? '';
    if (!isWithin(output, path) || namesOutput(before)) return false;
    if (first.traits.has('configures')) return before === '--build';
    if (files.isGitIgnored(`${output}/any`)) return false;
    if (path !== output) return isNamedLikeSource(path) && holds(path);
    return index > 0 && PROJECT_FILES.split(' ').some((name) => holds(`${output}/${name}`));
  });
}

/** The command is given the target's name where a result would go. */
function isHandedTarget({ words, name }: Command, output: string): boolean {
  const mayBeOperand = !purposeByName(output) || isAmong(OUTPUT_FOLDERS, output);
  return words.some(({ value }, index) => {
    if (index === 0 || normalize(value.replace(/^-o|^[\w-]+=/, '')) !== output) return false;
    const before = words[index - 1]?.value ?? '';
    if (value.startsWith('-o') || namesOutput(value) || namesOutput(before) || before.startsWith('--build'))
      return true;
    // The first operand is mostly a sub-command, as in `go test`.
    if (index === 1) return mayBeOperand && hasHole(name);
    return mayBeOperand && !isAmong(WORDS_BEFORE_COMMAND, before);
  });
}

/** The signs that a recipe which is not seen to make its target does so all the same. */
export function* signsOfMaking({ build, programs }: Model, job: Job): Generator<Doubt> {
  const { output } = job;
  if (!isReadable(job)) yield general('unknown-program', `the recipe for \`${output}\` could not be read`, job.span);
  if (job.commands.length === 0 && mayWriteWhileExpanded(build, job))
    yield aimed('unknown-program', `a function in the recipe may write \`${output}\``, job.span);
  const written = new Set(job.commands.flatMap(({ writes }) => writes.map(({ path }) => path)));
  const isUsualOutput = hasNamesakeInput(job) || isAmong(DEFAULT_OUTPUTS, wordsIn(output).join('-'));
  for (const command of job.commands) {
    const isTrial = command.reads.some(({ via, path }) => via === 'program' && written.has(path));
    if (command.isModelled || command.subMake || (isTrial && !isHandedTarget(command, output))) continue;
    const isItsTree = programs.productsOf(command).includes(`${output}/`);
    if (command.compiler || isUsualOutput || isItsTree || isHandedTarget(command, output))
      yield aimed('unknown-program', `\`${showHoles(command.name)}\` may write \`${output}\``, job.spanOf(command));
  }
}

/** What all of its commands are for, beside those that only print or move about. */
export function purposeOfRecipe({ commands }: Job): Purpose | undefined {
  const steps = commands.filter(
    ({ traits, writes }) => writes.length > 0 || !(traits.has('idles') || traits.has('tests-condition')),
  );
  if (steps.length === 0) return undefined;
  if (steps.every(({ traits }) => traits.has('removes'))) return 'clean';
  if (steps.every(({ traits }) => traits.has('inspects') && traits.has('acts'))) return 'inspect';
  return steps.every(({ traits }) => traits.has('tests')) ? 'test' : undefined;
}

/** A sub-make, a tool with its own cache or a comparison decides whether the target is written. */
export function decidesForItself({ commands, output }: Job): boolean {
  const writers = commands.filter(({ writes }) => writes.some(({ path }) => path === output));
  return (
    commands.some(({ subMake, traits }) => subMake ?? (traits.has('has-own-cache') || traits.has('compares'))) ||
    (writers.length > 0 && writers.every(({ isConditional }) => isConditional))
  );
}
