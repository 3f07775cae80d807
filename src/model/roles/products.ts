// What a recipe leaves in place of its target.
import { hasHole, mayEqual } from '../../eval/hole.js';
import { baseName, extensionOf, withoutExtension } from '../../files/paths.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { aimed, general, type Doubt } from '../answer.js';
import { isDefinite, type Write } from '../files/index.js';
import type { Model } from '../model.js';
import { fileKind } from '../programs/file-kinds.js';
import { rowOf } from '../programs/table.js';
import { COMPILER_BY_PRODUCTS, LOG_WORDS } from '../names.js';
import { isAmong, wordsIn } from './naming.js';
import { isReadable, mayWriteWhileExpanded } from './recipes.js';

export interface Product extends Write {
  /** The target was made, and then moved here. */
  readonly isMoved: boolean;
  /** It has the target's name, in another folder. */
  readonly isNamesake: boolean;
}

/** A grammar or a scanner can choose its own files. */
const NAMES_OUTPUTS =
  /%(?:output|defines|header|file-prefix|skeleton|language)|%option.*(?:outfile|prefix|header|c\+\+)/;

/** `libTone.so.1` and `tone.o` do not share it; `libtone.a` and `tone.o` do. */
export const stemOf = (path: string): string =>
  withoutExtension(baseName(path))
    .replace(/^lib(?=.)/, '')
    .toLowerCase();

/** The command that moves the finished target away; nothing after it could bring it back. */
function finalMove({ commands, output }: Job): Command | undefined {
  const at = commands.findLastIndex(
    ({ traits, removes, isConditional }) =>
      traits.has('moves') && !isConditional && removes.some(({ path }) => path === output),
  );
  return at >= 0 && commands.slice(at).every(({ isModelled }) => isModelled) ? commands[at] : undefined;
}

/** Of the files that the job leaves, the one most like its target. Undefined when it leaves the target, or nothing. */
export function productOf({ files }: Model, job: Job): Product | undefined {
  const { output, rule } = job;
  // Neither an archive member nor a name for Windows' shell is a path as the commands are read here.
  if (rule.isBuiltIn || output.endsWith(')') || output.includes('\\') || hasHole(baseName(output))) return undefined;
  const left = files.leftBy(job).value;
  if (left.hasTarget) return undefined;
  const writes = left.writes.filter(({ use }) => use.via !== 'append' && use.via !== 'in-place');
  const move = finalMove(job);
  const moved = writes.filter(({ command }) => command === move);
  const hasName = ({ use }: Write): boolean => baseName(use.path) === baseName(output);
  const main =
    moved.find(hasName) ??
    moved[0] ??
    writes.find(hasName) ??
    writes.findLast(({ use }) => stemOf(use.path) === stemOf(output) && fileKind(use.path) !== 'depfile') ??
    writes.findLast(({ use, command }) => !command.compiler || command.compiler.outputs.includes(use));
  // `tone.lib libtone.a:` gives one file a second name to be asked for by.
  if (!main || (rule.targets.includes(main.use.path) && stemOf(main.use.path) === stemOf(output))) return undefined;
  const isLog = wordsIn(main.use.path).some((word) => isAmong(LOG_WORDS, word)) && main.use.via === 'redirect';
  return { ...main, isMoved: main.command === move, isNamesake: hasName(main) && !isLog };
}

/** Though it is not wholly understood, all that it could write of the target's kind is among its `writes`. */
function listsItsOutputs({ compiler, traits, writes, wrappers }: Command, output: string): boolean {
  if (compiler) {
    const isOfItsKind = compiler.mode === 'link' || fileKind(output) === 'object';
    return compiler.hasOutputOption && isOfItsKind && !wrappers.some((it) => rowOf(it)?.traits.has('adds-own-files'));
  }
  const isToldWhere = writes.some(({ via }) => via !== 'redirect' && via !== 'append');
  if (traits.has('takes-files')) return isToldWhere;
  // Around a typesetter, only the typesetter writes a PDF.
  const isPartOfTypesetting = traits.has('typesets')
    ? isToldWhere
    : traits.has('acts') && !traits.has('runs-elsewhere');
  return isPartOfTypesetting && extensionOf(output) === '.pdf';
}

function* doubtsOfCommand({ build, programs }: Model, job: Job, command: Command): Generator<Doubt> {
  const { output } = job;
  const at = job.spanOf(command);
  if (command.traits.has('input-names-outputs')) {
    const texts = command.reads.map(({ path }) => build.files.text(build.absolute(path)));
    if (texts.some((text) => (text === undefined ? !command.isModelled : NAMES_OUTPUTS.test(text))))
      yield aimed('unknown-program', `the input of \`${command.name}\` may name its outputs`, at);
  } else if (!command.isModelled && !listsItsOutputs(command, output)) {
    const doubts = programs.doubtsAbout(command, output, at);
    const isUsed = job.commands.some(({ reads }) => reads.some(({ path }) => path === output));
    if (isUsed && doubts.length > 0)
      yield aimed('unknown-program', `the recipe reads \`${output}\` as if it had made it`, at);
    if (command.subMake) yield aimed('unknown-program', `a sub-make may write \`${output}\``, at);
    if (command.compiler) yield general('unknown-program', `an option may make \`${command.name}\` write more`, at);
    yield* doubts;
  }
}

/** The ways in which the target could come about all the same. */
export function* doubtsOfProduct(model: Model, { job, command, use, isMoved }: Product): Generator<Doubt> {
  const { build, files, unseen, toolchain } = model;
  const { target, output } = job;
  const at = job.spanOf(command);
  if (!isMoved && !isReadable(job)) yield aimed('unknown-program', 'a line of the recipe could not be read', job.span);
  if (mayWriteWhileExpanded(build, job))
    yield aimed('unknown-program', `a function in the recipe may write \`${output}\``, job.span);
  for (const each of isMoved ? [] : job.commands) yield* doubtsOfCommand(model, job, each);
  // Assemblers differ in where they write by default.
  const isByDefault = use.via === 'default' && command.compiler?.tool === 'assembler';
  if (isByDefault || (command.compiler && isAmong(COMPILER_BY_PRODUCTS, extensionOf(output).slice(1))))
    yield general('unknown-program', `\`${command.name}\` may write \`${output}\` without being told to`, at);
  for (const doubt of use.via === 'default' ? toolchain.outputs.namesOutput(job, command).doubts : [])
    yield { ...doubt, isAimed: true };
  for (const { use: other } of files.leftBy(job).value.writes) {
    // An unknown folder may be the current one.
    if (
      !isDefinite(other) &&
      mayEqual(baseName(other.path), baseName(output)) &&
      hasHole(other.path.split('/')[0] ?? '')
    )
      yield aimed('hole', `a path that is partly unknown may be \`${output}\``, at);
  }
  const other = files
    .possibleWritersOf(output)
    .find((it) => isDefinite(it.use) || build.concurrency.waitingFor(it.job.target).has(target));
  if (other)
    yield aimed('unknown-program', `the recipe for \`${other.job.output}\` writes \`${output}\``, other.job.span);
  for (const path of [output, use.path]) if (hasHole(path) || path.includes('"')) yield* unseen.madeUp(path).doubts;
  // make on Windows finds `app.exe` when it looks for `app`.
  if (use.path === `${output}.exe`) yield* unseen.defaults.doubts;
}
