// Writes that destroy what their own command or rule has yet to read.
import { isDepfile } from '../../eval/directives.js';
import { hasHole } from '../../eval/hole.js';
import type { Command, Word } from '../../recipe/command.js';
import { emptyExpansionsIn } from '../../recipe/expansions.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, type Answer } from '../answer.js';
import { isDefinite, mayName, type Write } from '../files/writers.js';
import type { Model } from '../model.js';
import { fileKind, isCode, isLinkable, isSource } from '../programs/file-kinds.js';

export type Overwrite =
  /** The shell empties the file before `reader` starts. `name` is its path, or the shell variable that holds it. */
  | { readonly kind: 'emptied'; readonly reader: Command; readonly name: string }
  | { readonly kind: 'same-file' }
  /** From the second run on. */
  | { readonly kind: 'matches-glob'; readonly glob: Word }
  /** `lacksOutput`: the program takes its first name for the output, and `$@` was left out. */
  | { readonly kind: 'prerequisite'; readonly lacksOutput: boolean };

/** The command and those that pipe into it, which all start at once; or the group that is redirected as a whole. */
function pipelineTo(job: Job, command: Command): Command[] {
  const { text, script } = job.lineOf(command);
  const commands = script?.commands ?? [];
  if (command.name === '') return commands.filter(({ start, end }) => start >= command.start && end <= command.end);
  const pipeline = [command];
  for (const earlier of commands.slice(0, commands.indexOf(command)).reverse()) {
    if (text.slice(earlier.end, pipeline[0]?.start).replaceAll('\\', '').trim() === '|') pipeline.unshift(earlier);
  }
  return pipeline;
}

function isWrittenBefore({ job, command, use }: Write): boolean {
  return job.commands
    .slice(0, job.commands.indexOf(command))
    .some(({ writes, isConditional }) => !isConditional && writes.some(({ path }) => path === use.path));
}

function ownInput({ build }: Model, write: Write): Overwrite | undefined {
  const { job, command, use } = write;
  const reads = (each: Command): boolean => each.reads.some(({ path }) => path === use.path);
  if (use.via !== 'redirect' && !command.traits.has('opens-output-first')) {
    const refuses = command.compiler !== undefined || command.traits.has('needs-distinct-files');
    const matters = !command.isConditional && command.fate.kind !== 'waived';
    return refuses && matters && reads(command) ? { kind: 'same-file' } : undefined;
  }
  // An unknown program is taken to read a file that it is handed, if there is such a file by then.
  const isThere = (): boolean =>
    isWrittenBefore(write) ||
    (use.path !== job.output &&
      (build.graph.locator.kindOf(use.path) === 'file' || !!build.targetAt(use.path)?.actions.length));
  const isHanded = ({ isModelled, traits, words }: Command): boolean =>
    !isModelled &&
    !traits.has('runs-elsewhere') &&
    !traits.has('describes-system') &&
    words.some(({ value }, index) => value === use.word.value && !words[index - 1]?.value.startsWith('-')) &&
    isThere();
  const reader = pipelineTo(job, command).find((each) => reads(each) || isHanded(each));
  return reader && { kind: 'emptied', reader, name: use.path };
}

/** As in `cat *.txt > all.txt`. */
function ownGlob({ job, command, use }: Write): Overwrite | undefined {
  if (use.via !== 'redirect' || !command.traits.has('passes-on') || job.target.isPhony) return undefined;
  const glob = command.reads.find((read) => read.word.isGlob && !hasHole(read.path) && mayName(read, use.path));
  const isRemoved = job.commands.some(({ removes }) => removes.some((removal) => mayName(removal, use.path)));
  return glob && !isRemoved ? { kind: 'matches-glob', glob: glob.word } : undefined;
}

/** As in `sort $$f > $$f`, whichever file the shell variable names. */
function sameVariable({ job, command, use }: Write): Overwrite | undefined {
  const { text } = job.lineOf(command);
  const spelling = ({ start, end }: Word): string => text.slice(start, end).replaceAll('"', '');
  const name = spelling(use.word);
  if (use.via !== 'redirect' || !/^\$\{?\w+\}?$/.test(name)) return undefined;
  const reader = pipelineTo(job, command).find(({ reads }) => reads.some(({ word }) => spelling(word) === name));
  return reader && { kind: 'emptied', reader, name };
}

function prerequisite({ build, files, roles }: Model, { job, command, use }: Write): Overwrite | undefined {
  const { compiler, traits } = command;
  if (use.path === job.output || command.isConditional || traits.has('moves') || isDepfile(use.path)) return undefined;
  const input = job.action.prerequisites.find(
    ({ to, isOrderOnly }) => !isOrderOnly && !to.isPhony && build.canonical(to.path) === use.path,
  )?.to;
  if (!input) return undefined;
  const kind = fileKind(use.path);
  const lacksOutput = (compiler?.mode === 'link' || traits.has('packs')) && (kind === 'object' || isSource(kind));
  const compilesOverCode = compiler && compiler.mode !== 'preprocess' && input.actions.length === 0 && isCode(kind);
  if (lacksOutput || compilesOverCode) return { kind: 'prerequisite', lacksOutput };
  // A task may refresh what it depends on, and so may a rule that goes on to make its own target.
  const isHandWritten = input.kind === 'file' && input.actions.length === 0;
  const mayRefresh = !isHandWritten || (isLinkable(kind) && compiler !== undefined);
  const putsBack =
    (traits.has('copies') || traits.has('passes-on')) &&
    command.reads.some((read) => isWrittenBefore({ job, command, use: read }));
  if (putsBack || roles.isTask(job.target) || (mayRefresh && files.leftBy(job).value.hasTarget)) return undefined;
  return { kind: 'prerequisite', lacksOutput };
}

export function overwriteBy(model: Model, write: Write): Answer<Overwrite> | undefined {
  const { job, command, use } = write;
  if (use.via !== 'redirect' && use.via !== 'option' && use.via !== 'operand') return undefined;
  const found = isDefinite(use)
    ? (ownInput(model, write) ?? ownGlob(write) ?? prerequisite(model, write))
    : sameVariable(write);
  if (!found) return undefined;
  const blank = emptyExpansionsIn(job.lineOf(command)).find(
    ({ start }) => use.word.start <= start && start < use.word.end,
  );
  const reason = 'the two paths may be alike only because a variable has yet to be given';
  return answer(found, [blank && aimed('unknown-caller', reason, blank.span)]);
}
