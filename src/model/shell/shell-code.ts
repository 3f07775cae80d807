import { groupBy } from '../../common/group-by.js';
import type { FunctionUse } from '../../eval/facts.js';
import type { Source, Span } from '../../eval/source.js';
import type { Job } from '../../recipe/job.js';
import type { Answer } from '../answer.js';
import type { Model } from '../model.js';
import { Cleaning } from './cleaning.js';
import { systemRemovalBy, type SystemRemoval } from './empty-paths.js';
import { formerNameOf } from './former-names.js';
import { sourceTakenBy } from './lost-sources.js';
import { removalsIn, type Removal } from './removals.js';
import { dialectOfJob, lacksBash, type Dialect } from './dialects.js';
import { eatenDollarsIn, type EatenDollar } from './eaten-dollars.js';
import { bashNeedsIn, type BashNeed } from './extensions.js';
import { handoverBy, type Handover } from './handed-state.js';
import { Help } from './help.js';
import { leftProductsIn, type LeftProduct } from './left-products.js';
import { nonCommandIn, type NonCommand } from './non-commands.js';
import { typographyInLine, typographyInText, type Typographic } from './typography.js';
import { unquotedPathsIn, type UnquotedPath } from './unquoted-paths.js';
import { joinIn, type Join } from './joins.js';
import { membersForStemsIn, percentsIn, prefixBefore, type StrayPercent, type StrayPrefix } from './leftovers.js';
import { scriptLinesIn, type ScriptLine } from './lines.js';
import { rejectionIn, type Rejection } from './rejections.js';
import { lossesIn, type Loss } from './state.js';
import { rerunsIn, type Rerun } from './reruns.js';

/** Recipes as shell code. */
export class ShellCode {
  private knownCalls: readonly FunctionUse[] | undefined;
  private knownCleaning: Cleaning | undefined;

  constructor(private readonly model: Model) {}

  /** The shell lines of the recipes that the user wrote. */
  get lines(): readonly ScriptLine[] {
    return scriptLinesIn(this.model.build);
  }

  /** Each `$(shell …)` and `!=`, in recipes too. */
  get calls(): readonly FunctionUse[] {
    return (this.knownCalls ??= this.model.build.database.facts.functionUses.filter(({ name }) => name === 'shell'));
  }

  /** The grammar by which the job's lines are read. An unknown `SHELL` is taken for bash, with a doubt. */
  dialectOf(job: Job): Answer<Dialect> {
    return dialectOfJob(this.model, job);
  }

  /** Whether a shell, given with its flags, has only what POSIX promises, and nothing unseen chooses a better one. */
  lacksBash(shell: string, at: Span): Answer<boolean> {
    return lacksBash(this.model, shell, at);
  }

  /** What the lines, the calls and `.SHELLFLAGS` take from bash. */
  get bashNeeds(): readonly BashNeed[] {
    return bashNeedsIn(this.model);
  }

  /** The references that were meant for the shell or a program that it runs. */
  get eatenDollars(): readonly Answer<EatenDollar>[] {
    return eatenDollarsIn(this.model);
  }

  /** The line at which the shell gives up. */
  rejectionIn(job: Job): Answer<Rejection> | undefined {
    return rejectionIn(this.model, job);
  }

  /** What one line leaves in its shell and a later one counts on. */
  lossesIn(job: Job): readonly Answer<Loss>[] {
    return lossesIn(this.model, job);
  }

  /** What the recipe leaves in its last shell, and a recipe that runs after it counts on. */
  handoverBy(job: Job): Answer<Handover> | undefined {
    return handoverBy(this.model, job);
  }

  /** The first command that has become more words of the one before it. */
  joinIn(line: ScriptLine): Join | undefined {
    return joinIn(this.model, line);
  }

  /** The `@`, `-` and `+` that stand where the shell expects the name of a program. */
  strayPrefixesIn(line: ScriptLine): StrayPrefix[] {
    return line.script.commands.flatMap((command) => prefixBefore(this.model, line, command) ?? []);
  }

  /** The `%` that stand for the stem, or for the `$` of an automatic variable. */
  strayPercentsIn(line: ScriptLine): StrayPercent[] {
    const commands = line.script.text.includes('%') ? line.script.commands : [];
    return commands.flatMap((command) => percentsIn(this.model, line, command));
  }

  /** The `$%` that stand for the stem. */
  membersForStemsIn(line: ScriptLine): Span[] {
    return membersForStemsIn(line);
  }

  /** What the line starts with, if that is no program. */
  nonCommandIn(line: ScriptLine): Answer<NonCommand> | undefined {
    return nonCommandIn(this.model, line);
  }

  /** The typographic characters that stand where the shell or a program needs the plain ones. */
  typographyInLine(line: ScriptLine): Typographic[] {
    return typographyInLine(this.model, line);
  }

  /** Likewise for make. */
  typographyInText(source: Source): Typographic[] {
    return typographyInText(this.model, source);
  }

  unquotedPathsIn(line: ScriptLine): UnquotedPath[] {
    return unquotedPathsIn(this.model.build, line);
  }

  /** The tasks that print help, and what they get wrong. */
  get help(): Help {
    return new Help(this.model);
  }

  /** The products that no task removes. The doubts are that cleaning removes them unseen. */
  get leftProducts(): [Answer<LeftProduct>, ...Answer<LeftProduct>[]][] {
    // The certain ones are a group of their own, so that a doubt about one file does not hide the others.
    return [...groupBy(leftProductsIn(this.model), ({ doubts }) => doubts.length > 0).values()];
  }

  /** The cleaning targets, and what they remove. */
  get cleaning(): Cleaning {
    return (this.knownCleaning ??= new Cleaning(this.model));
  }

  removalsIn(job: Job): Removal[] {
    return removalsIn(job);
  }

  /** The system folder that the removal takes when a variable is empty. */
  systemRemovalBy(removal: Removal): Answer<SystemRemoval> | undefined {
    return systemRemovalBy(this.model, removal);
  }

  /** A source of the build that the removal takes. The doubts are that something can make it again. */
  sourceTakenBy(removal: Removal): Answer<string> | undefined {
    return sourceTakenBy(this.model, removal);
  }

  /** The removal that looks like an earlier name of the job's file. The doubts are that something makes that name. */
  formerNameOf(job: Job): Answer<Removal> | undefined {
    return formerNameOf(this.model, job);
  }

  /** The commands of a task that go wrong when it is run a second time. */
  rerunsIn(job: Job): Answer<Rerun>[] {
    return rerunsIn(this.model, job);
  }
}
