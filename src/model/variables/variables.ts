import { namesOf, type NameIndex } from '../../eval/mentions.js';
import type { MakeRule } from '../../eval/database.js';
import type { Span } from '../../eval/source.js';
import { carriersOf, starvedRule } from './carriers.js';
import { Use } from './use.js';
import { aimed, answer, general, type Answer, type Doubt } from '../answer.js';
import type { Model } from '../model.js';
import { isConventional, isReadByKbuild, isStandard, isTaskArgument, isWellKnown } from './conventions.js';
import { isDocumented } from './documentation.js';
import { NearNames, slipBetween, type Slip } from './slips.js';

/** `make`: make or its built-in rules give it a meaning. `user`: it comes from outside. `makefile`: no sign of either. */
export type VariableRole = 'make' | 'user' | 'makefile';

/** Where variables are set and read, and whose they are to set. */
export class Variables {
  private readonly roles = new Map<string, Answer<VariableRole>>();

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

  /** The variable, and all that are made from it. */
  carriersOf(name: string): ReadonlySet<string> {
    return carriersOf(this.model.build.database, name);
  }

  /** A rule whose target has no prerequisites, and would have some if the list at `span` had words. */
  starvedRule(span: Span): MakeRule | undefined {
    return starvedRule(this.model.build, span);
  }

  /** How one name is what a slip of the hand makes of the other, if it is. For names of any kind. */
  slipBetween(one: string, other: string): Slip | undefined {
    return slipBetween(one, other);
  }

  /** An index of the names: its `of(name)` gives those that are a slip away. */
  nearNames(names: Iterable<string>): NearNames {
    return new NearNames(names);
  }

  private *signsOfUser(name: string): Iterable<Doubt> {
    const { build } = this.model;
    const names = namesOf(build.database);
    const sure = (reason: string): Doubt => aimed('unknown-caller', `\`${name}\` ${reason}`);
    const likely = (reason: string): Doubt => general('unknown-caller', `\`${name}\` ${reason}`);
    if (isWellKnown(name)) yield sure('is commonly set by users or their environment');
    if (isDocumented(build, name)) yield sure('is described as something to set');
    if (
      names.settings.get(name)?.some(({ statement }) => statement.kind === 'assignment' && statement.operator === '?=')
    )
      yield likely('is only given a default');
    if (names.isSet(name)) return;
    if (isTaskArgument(build, name)) yield likely('looks like the argument of a task');
    if (names.tested.has(name) || build.database.facts.unsetReads.get(name)?.some(({ isTest }) => isTest))
      yield likely('is tested, so it may be left unset');
    if (isConventional(name)) yield likely('is named like a setting');
    if (isReadByKbuild(build.database)) yield likely('may be set by Kbuild, which includes this makefile');
  }
}
