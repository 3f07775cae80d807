import { nameReadBy, namesOf, type NameIndex } from '../../eval/mentions.js';
import { walkExpression } from '../../../grammar/parse.js';
import type { MakeRule } from '../../eval/database.js';
import type { Source, Span } from '../../eval/source.js';
import { carriersOf, starvedRule } from './carriers.js';
import { Use } from './use.js';
import { ENVIRONMENT } from '../../eval/roles.js';
import { aimed, answer, general, type Answer, type Doubt } from '../answer.js';
import { expansionsIn, variableOf } from '../../recipe/expansions.js';
import type { Job } from '../../recipe/job.js';
import type { Model } from '../model.js';
import { isConventional, isReadByKbuild, isStandard, isTaskArgument, isWellKnown } from './conventions.js';
import { earlyReadsOf, effectOf, type EarlyRead } from './early-reads.js';
import { harmOfEmptiness, type Harm } from './emptiness.js';
import { canBeFrozen, withInputs } from './freezing.js';
import { missingExportsOf, shellSettingsIn, type MissingExport, type ShellSetting } from './exports.js';
import { idleDefaultsOf, lateDefaultsOf, wipesOf, type IdleDefault, type LateDefault } from './idle-assignments.js';
import { lookAlikesIn, type LookAlike } from './look-alikes.js';
import { LooseEnds, type NearMiss } from './loose-ends.js';
import { LEX_FLAGS, THROWAWAY_NAMES } from '../names.js';
import { exportedCommandsOf, repeatedCommandsOf, type LazyCommand, type RepeatedCommand } from './shell-values.js';
import type { UnsetRead, Wipe } from '../../eval/facts.js';
import type { Assignment } from '../../eval/variable.js';
import { isDocumented, isPassedFromBelow } from './documentation.js';
import { wordsIn } from '../roles/naming.js';
import { NearNames, slipBetween, type Slip } from './slips.js';

/** `make`: make or its built-in rules give it a meaning. `user`: it comes from outside. `makefile`: no sign of either. */
export type VariableRole = 'make' | 'user' | 'makefile';

/** Where variables are set and read, and whose they are to set. */
export class Variables {
  private readonly roles = new Map<string, Answer<VariableRole>>();
  private ends: LooseEnds | undefined;

  constructor(readonly model: Model) {}

  /**
   * Whose the variable is to set. The doubts are those against "it holds only what the makefile gives it": aimed when
   * this very name is known as a setting, general when it only looks like one or is treated like one.
   */
  roleOf(name: string): Answer<VariableRole> {
    let role = this.roles.get(name);
    if (!role) {
      const { doubts } = answer(undefined, this.signsOfUser(name));
      role = { value: isStandard(name) ? 'make' : doubts.length > 0 ? 'user' : 'makefile', doubts };
      this.roles.set(name, role);
    }
    return role;
  }

  /** The part that a reference, or any stretch of written text, plays where it stands. */
  useAt(span: Span): Use {
    return new Use(this.model, span);
  }

  /** What the makefiles set, read and test, in any branch. */
  get names(): NameIndex {
    return namesOf(this.model.build.database);
  }

  /** Where the job's text comes from: its rule, its recipe, and the assignments of the variables that it reads. */
  sourcesOf({ span, rule, lines }: Job): Span[] {
    const names = new Set(lines.flatMap((line) => expansionsIn(line).flatMap((it) => variableOf(it) ?? [])));
    const { variables } = this.model.build.database;
    for (const line of rule.recipe ?? []) walkExpression(line.parts, (part) => void names.add(nameReadBy(part) ?? ''));
    const assignments = [...names].flatMap((name) => variables.get(name)?.assignments ?? []);
    return [span, ...(rule.recipe ?? []), ...assignments.map((it) => it.span)];
  }

  /** The variable, and all that are made from it. */
  carriersOf(name: string): ReadonlySet<string> {
    return carriersOf(this.model.build.database, name);
  }

  /** A rule whose target has no prerequisites, and would have some if the list at `span` had words. */
  starvedRule(span: Span): MakeRule | undefined {
    return starvedRule(this.model.build, span);
  }

  /** The names that are read and that no branch sets, each with where it is read. */
  get neverSet(): ReadonlyMap<string, readonly Span[]> {
    return this.looseEnds.unset;
  }

  /** The names that are set and that this pass never read, each with its assignments in every branch. */
  get neverRead(): LooseEnds['unread'] {
    return this.looseEnds.unread;
  }

  /** What a name of `neverSet` or `neverRead` may be a slip for. Of two names that miss each other, only one has it. */
  nearMissOf(name: string): NearMiss | undefined {
    return this.looseEnds.ofUses.get(name) ?? this.looseEnds.ofSettings.get(name);
  }

  /** What breaks because the variable is empty there. */
  harmOf(read: UnsetRead): Harm | undefined {
    return harmOfEmptiness(this.model, read);
  }

  /** Where make reads a variable at once, before the line that sets it. */
  get earlyReads(): EarlyRead[] {
    return earlyReadsOf(this.model);
  }

  /** Whether the later value would have made a difference there. */
  effectOf(read: EarlyRead): Answer<boolean> {
    return effectOf(this.model, read);
  }

  /** The assignments that would have to stand above the read: the late ones, and the late ones that they are made from. */
  missedBy({ later, occasion }: EarlyRead): Assignment[] {
    const isMissed = ({ time, target }: Assignment): boolean => time > occasion.time && target === undefined;
    return withInputs(this.model.build.database, later, isMissed);
  }

  /** Whether `:=` would give the same value: nothing in it depends on the target, or is set further down. */
  canBeFrozen(assignment: Assignment): boolean {
    return canBeFrozen(this.model.build.database, assignment);
  }

  /** The text of a file that was meant as a reference, a call or an operator, and is none. */
  lookAlikesIn(source: Source): LookAlike[] {
    return lookAlikesIn(this.model, source);
  }

  /** The variables whose `$(shell …)` runs more than once with the same text. */
  get repeatedCommands(): RepeatedCommand[] {
    return repeatedCommandsOf(this.model);
  }

  /** The exported variables that run a command each time make prepares an environment. */
  get exportedCommands(): LazyCommand[] {
    return exportedCommandsOf(this.model);
  }

  /** Each `?=` on a variable that make has defined already. */
  get idleDefaults(): Answer<IdleDefault>[] {
    return idleDefaultsOf(this.model);
  }

  /** Each `?=` that an earlier one keeps from ever applying. */
  get lateDefaults(): LateDefault[] {
    return lateDefaultsOf(this.model);
  }

  /** The assignments that throw away, by accident, what `+=` has added. */
  get wipes(): Wipe[] {
    return wipesOf(this.model);
  }

  /** Where a command needs a variable in its environment, and does not get it. */
  get missingExports(): Answer<MissingExport>[] {
    return missingExportsOf(this.model);
  }

  /** The shell variables that a recipe sets for a program, and does not export. */
  get shellSettings(): Answer<ShellSetting>[] {
    return this.model.jobs.flatMap((job) => shellSettingsIn(this.model, job));
  }

  /** Whether the assignment has a use without any reference: make or the commands read it, or expanding it acts. */
  actsByItself({ name, modifiers, value }: Assignment): boolean {
    if (name.startsWith('.') || isStandard(name) || ENVIRONMENT.has(name) || modifiers.includes('export')) return true;
    return THROWAWAY_NAMES.includes(name.toLowerCase()) && value.cooked.includes('$');
  }

  /** How one name is what a slip of the hand makes of the other, if it is. For names of any kind. */
  slipBetween(one: string, other: string): Slip | undefined {
    return slipBetween(one, other);
  }

  /** An index of the names: its `of(name)` gives those that are a slip away. */
  nearNames(names: Iterable<string>): NearNames {
    return new NearNames(names);
  }

  private get looseEnds(): LooseEnds {
    return (this.ends ??= new LooseEnds(this.model));
  }

  private *signsOfUser(name: string): Iterable<Doubt> {
    const { build } = this.model;
    const names = namesOf(build.database);
    const sure = (reason: string): Doubt => aimed('unknown-caller', `\`${name}\` ${reason}`);
    const likely = (reason: string): Doubt => general('unknown-caller', `\`${name}\` ${reason}`);
    if (isWellKnown(name) && name !== LEX_FLAGS) yield sure('is commonly set by users or their environment');
    if (isDocumented(build, name)) yield sure('is described as something to set');
    if (
      names.settings.get(name)?.some(({ statement }) => statement.kind === 'assignment' && statement.operator === '?=')
    )
      yield likely('is only given a default');
    if (names.isSet(name)) return;
    if (isPassedFromBelow(build, name)) yield sure('is passed by the makefile of a sub-directory');
    if (isTaskArgument(this.model, name)) yield likely('looks like the argument of a task');
    if (names.tested.has(name) || build.database.facts.unsetReads.get(name)?.some(({ isTest }) => isTest))
      yield likely('is tested, so it may be left unset');
    // A slip takes its look from the name that was meant.
    if (isConventional(name) && !this.nearMissOf(name)) yield likely('is named like a setting');
    if (wordsIn(name).includes('destdir') && !this.nearMissOf(name)) yield likely('is named like a staging folder');
    if (isReadByKbuild(build.database)) yield likely('may be set by Kbuild, which includes this makefile');
  }
}
