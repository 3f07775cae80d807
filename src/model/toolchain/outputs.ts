// What kind of file a step is meant to leave, and whether it gets where it belongs.
import { oncePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { baseName, extensionOf, withoutExtension } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import type { Command, FileUse } from '../../recipe/command.js';
import { emptyExpansionsIn } from '../../recipe/expansions.js';
import type { Job } from '../../recipe/job.js';
import { answer, certain, general, type Answer } from '../answer.js';
import { mayMatch } from '../files/may-match.js';
import type { Model } from '../model.js';
import { fileKind, isLinkable } from '../programs/file-kinds.js';
import { mayHold } from './code.js';
import { A_OUT_TASKS, PROGRAM_EXTENSIONS, TRIAL_WORDS } from '../names.js';
import { runs, stepsOf, writesArchive, type Step } from './steps.js';

const isNamedLikeProgram = (path: string): boolean => PROGRAM_EXTENSIONS.includes(extensionOf(path));
const isSoleCompiler = ({ job }: Step): boolean => stepsOf(job).length === 1;

export class Outputs {
  constructor(private readonly model: Model) {}

  /** Some recipe of a target that needs it links or archives it. */
  readonly isLinked = oncePer((target: Target): boolean => {
    const { build } = this.model;
    const path = build.canonical(target.name);
    const takes = (command: Command): boolean =>
      (command.compiler !== undefined || writesArchive(command)) &&
      command.reads.some((use) => mayMatch(use.path, path));
    return build.concurrency
      .parentsOf(target)
      .some((user) => build.jobsOf(user).some((job) => job.commands.some(takes)));
  });

  readonly isNeededBeyondObjects = oncePer((target: Target): boolean =>
    this.model.build.concurrency.parentsOf(target).some(({ name }) => fileKind(name) !== 'object'),
  );

  /** The step makes the kind of file that its target's name stands for. */
  suitsTarget({ job, call }: Step): boolean {
    const kind = fileKind(job.output);
    const isAssembled = call.tool === 'assembler' && extensionOf(job.output) !== '';
    if (job.target.isPhony) return false;
    if (call.mode === 'assembly') return kind === 'assembly';
    if (call.mode === 'partial-link') return kind === 'object';
    if (call.mode === 'object') return kind === 'object' || kind === 'precompiled-header' || isAssembled;
    // `a.exe` is the default name on Windows.
    if (call.mode !== 'link' || (kind !== 'other' && kind !== 'shared-library') || job.output === 'a.exe') return false;
    const [firstWord = ''] = job.output.toLowerCase().split(/[-_\d]/);
    const isTask =
      A_OUT_TASKS.includes(job.output.toLowerCase()) ||
      (TRIAL_WORDS.includes(firstWord) && !call.inputs.some(({ kind }) => kind === 'object'));
    return !isTask || call.inputs.some(({ path }) => withoutExtension(baseName(path)) === baseName(job.output));
  }

  /** The recipe writes its target after all, or goes on to use `output` under the name that it has. */
  isProvidedFor(step: Step, output: FileUse): Answer<boolean> {
    const { job, command, call } = step;
    const line = job.lineOf(command);
    // `> $@` catches only the messages, which is all that a log wants.
    const isLog = /[2&]>/.test(line.text) || (fileKind(job.output) === 'other' && !isNamedLikeProgram(job.output));
    const writesTarget = (other: Command): boolean =>
      other.writes.some(
        ({ path, via }) =>
          via !== 'in-place' && (other !== command || via !== 'redirect' || isLog) && mayMatch(path, job.output),
      );
    const uses = ({ reads, removes }: Command): boolean =>
      [...reads, ...removes].some(({ path }) => mayMatch(path, output.path));
    if (job.commands.some(writesTarget) || step.later.some(uses)) return certain(true);
    const unknown = step.later.find((other) => !other.isModelled && !runs(other, job.output));
    return answer(false, [
      unknown && general('unknown-program', `\`${unknown.name}\` may move \`${output.path}\``, job.spanOf(unknown)),
      hasHole(call.directory) && general('hole', 'it is not known where the command runs', step.spanOf()),
      ...this.namesOutput(job, command).doubts,
    ]);
  }

  /** Whether it has `-o`. In `$(OBJOUT)$@` that is a setting, which may come with the one that leads to this branch. */
  namesOutput(job: Job, command: Command): Answer<boolean> {
    const operand = command.words.find(({ value }) => value === job.target.name);
    const isUnset = emptyExpansionsIn(job.lineOf(command)).some(({ end }) => end === operand?.start);
    return answer(command.compiler?.hasOutputOption === true, isUnset ? this.model.unseen.defaults.doubts : []);
  }

  /** Another recipe takes the file from where it lands. */
  isTakenElsewhere({ job }: Step, output: FileUse): boolean {
    const reads = ({ reads }: Command): boolean => reads.some(({ path }) => mayMatch(path, output.path));
    return this.model.jobs.some((other) => other !== job && other.commands.some(reads));
  }

  /** The object that a step which links sources is meant to make. */
  objectWanted(step: Step): Answer<string | undefined> {
    const { job, command, call } = step;
    const [source] = step.sources;
    const isAlone = job.commands.every((other) => other === command || (!other.compiler && other.isModelled));
    const output = call.hasOutputOption ? call.outputs[0]?.path : isAlone ? job.output : undefined;
    if (!source || output === undefined || step.has('shapes-link')) return certain(undefined);
    // An ending of the project's own, such as `.pico`, stands for an object if the file is linked.
    const isObjectByUse = (): boolean =>
      output === job.output &&
      fileKind(output) === 'other' &&
      !isNamedLikeProgram(output) &&
      job.action.stem !== undefined &&
      !step.has('no-default-libraries') &&
      this.isLinked(job.target);
    if (fileKind(output) !== 'object' && !isObjectByUse()) return certain(undefined);
    const isLinkedHere = stepsOf(job).some((other) => other.call.inputs.some(({ path }) => path === output));
    // Some people call their programs `name.o`.
    const isWhole = call.inputs.length > 1 || mayHold(this.model.toolchain.code.shows(step.unitOf(source), 'main'));
    const isPart = !job.target.isPhony && (!isWhole || job.target.isSymbolic || this.isLinked(job.target));
    return answer(isLinkedHere || isPart ? output : undefined, [
      call.hasUnknownArguments && general('hole', 'an unknown argument may be `-c`', step.spanOf()),
    ]);
  }

  /** It links one source into a program with the very name of its object, and no recipe uses that. */
  isProgramByAccident(step: Step): boolean {
    const { job, call, sources } = step;
    const [source] = sources;
    if (!source || call.inputs.length > 1 || !step.isLink || !step.writesTarget || job.target.isPhony) return false;
    const isUsed = (): boolean =>
      this.model.jobs.some(({ commands }) =>
        commands.some(({ reads }) => reads.some(({ path }) => path === job.output)),
      );
    const isNamedSo = baseName(job.output) === `${withoutExtension(baseName(source.path))}.o`;
    return isNamedSo && !step.has('shapes-link') && !call.hasUnknownArguments && !isUsed();
  }

  /** A step that stops at an object is meant to link. */
  isLinkWanted(step: Step): boolean {
    const { job, call } = step;
    if (call.inputs.length === 0) return false;
    if (call.inputs.every(({ kind }) => isLinkable(kind)) && !call.hasUnknownArguments)
      return fileKind(job.output) !== 'object';
    if (!isSoleCompiler(step)) return false;
    if (job.commands.some((command) => runs(command, call.outputs[0]?.path))) return true;
    // Assembly that needs no linking can go straight to `objcopy`.
    const isImage = extensionOf(job.output) === '.elf' && call.inputs.every(({ kind }) => kind === 'assembly');
    const isKnownProgram = isNamedLikeProgram(job.output) && !hasHole(job.output) && !job.target.isSymbolic;
    return (
      isKnownProgram &&
      step.writesTarget &&
      !isImage &&
      !((fileKind(job.output) === 'other' || job.action.stem !== undefined) && this.isLinked(job.target))
    );
  }
}
