import type { MakeRule } from '../../eval/database.js';
import type { ConditionUse } from '../../eval/facts.js';
import { lineAt, type Mention } from '../../eval/mentions.js';
import type { OutlineLine } from '../../eval/outline.js';
import type { Snippet, Source, Span } from '../../eval/source.js';
import type { Assignment } from '../../eval/variable.js';
import type { Job, JobLine } from '../../recipe/job.js';
import type { Answer } from '../answer.js';
import type { Model } from '../model.js';
import { earlyAutomaticsOf, emptyInputsIn, emptyStemsIn, type EarlyAutomatic } from './automatics.js';
import { keptBlanksOf, type KeptBlank } from './blanks.js';
import { falseCallAt, type FalseCall } from './calls.js';
import { fixedTestIn, type FixedTest } from './conditions.js';
import { badContinuationsIn, topicsOf, type Continuation } from './continuations.js';
import { featuresUsedIn, type FeatureUse } from './features.js';
import { homePathsOf, type HomePath } from './homes.js';
import { spacedIndentsOf } from './spaced.js';
import {
  ignoredBySuffixRule,
  matchesAFile,
  specialMeantByTarget,
  specialMeantByVariable,
  suffixMeantBy,
  type Special,
} from './specials.js';
import { stopsOf, type Stop } from './stops.js';
import { misfitsOf, type Misfit } from './substitutions.js';
import { cannedConditionIn, tabbedGuardsIn, tabbedStatementsIn, type TabbedStatement } from './tabbed.js';
import { earlyExpansionsOf, type EarlyExpansion } from './templates.js';

/** The makefiles as they are written, and where make reads them otherwise than they were meant. */
export class Text {
  constructor(readonly model: Model) {}

  /** The statement, or the whole `define`, that holds the span. */
  statementAt(span: Span): OutlineLine | undefined {
    return lineAt(span);
  }

  /** The operators, directives, functions and special names that a file uses, in any branch. */
  featuresIn(source: Source): readonly FeatureUse[] {
    return featuresUsedIn(source);
  }

  /** Whether any branch of the build's files uses the feature. */
  usesFeature(name: string): boolean {
    return [...this.model.build.database.sources].some(
      (source) => source.text.includes(name) && featuresUsedIn(source).some((use) => use.name === name),
    );
  }

  /** Where make stops, other than on purpose. */
  get stops(): Answer<Stop>[] {
    return stopsOf(this.model);
  }

  /** The backslashes that join too much, or nothing. */
  badContinuationsIn(source: Source): readonly Continuation[] {
    return badContinuationsIn(source);
  }

  /** The topics of the stops that may follow from it. */
  topicsOf(continuation: Continuation): string[] {
    return topicsOf(continuation);
  }

  /** The spaces that stand before commands in place of a tab. */
  get spacedIndents(): Span[] {
    return spacedIndentsOf(this.model);
  }

  /** The lines of the rule's recipe that were meant for make. */
  tabbedStatementsIn(rule: MakeRule): TabbedStatement[] {
    return tabbedStatementsIn(this.model, rule);
  }

  /** The `$(error …)` guards that a tab keeps from giving their message. */
  tabbedGuardsIn(source: Source): Snippet[] {
    return tabbedGuardsIn(this.model, source);
  }

  /** An `ifdef` that a variable brings into the recipe. */
  cannedConditionIn(job: Job): JobLine | undefined {
    return cannedConditionIn(this.model, job);
  }

  /** Why the conditional goes the same way whatever its variable holds, if it does. */
  fixedTestIn(use: ConditionUse): Answer<FixedTest> | undefined {
    return fixedTestIn(this.model, use);
  }

  /** The blanks that make keeps and that do harm. */
  get keptBlanks(): KeptBlank[] {
    return keptBlanksOf(this.model);
  }

  /** The substitutions that do not fit their lists, one for each written place. */
  get misfits(): Misfit[] {
    return misfitsOf(this.model);
  }

  /** The automatic variables that are expanded while make reads, one for each statement. */
  get earlyAutomatics(): EarlyAutomatic[] {
    return earlyAutomaticsOf(this.model);
  }

  /** Each `$*` that starts a file's name and is empty. */
  emptyStemsIn(job: Job): Span[] {
    return emptyStemsIn(this.model, job);
  }

  /** Each `$<` and `$^` that a command needs, in a rule that lists no input. */
  emptyInputsIn(job: Job): Span[] {
    return emptyInputsIn(this.model, job);
  }

  /** The references in templates that `$(eval)` should have got unexpanded. */
  get earlyExpansions(): EarlyExpansion[] {
    return earlyExpansionsOf(this.model);
  }

  /** What the reference was meant to call, if it is written like a call. */
  falseCallAt(mention: Mention): FalseCall | undefined {
    return falseCallAt(this.model, mention);
  }

  get homePaths(): HomePath[] {
    return homePathsOf(this.model);
  }

  /** The special name that a target with no other use is a slip for. */
  specialMeantByTarget(rule: MakeRule, name: string): Special | undefined {
    return specialMeantByTarget(this.model, rule, name);
  }

  /** The special name that a variable which nothing reads is a slip for. */
  specialMeantByVariable(assignment: Assignment): Answer<Special> | undefined {
    return specialMeantByVariable(this.model, assignment);
  }

  /** Whether the name is a `%` pattern, and matches a file that is there or that a rule's recipe writes. */
  matchesAFile(pattern: string): boolean {
    return matchesAFile(this.model, pattern);
  }

  /** The suffix of the sources that a misspelled suffix rule was meant to compile. */
  suffixMeantBy(rule: MakeRule): string | undefined {
    return suffixMeantBy(rule);
  }

  ignoredBySuffixRule(rule: MakeRule): string[] {
    return ignoredBySuffixRule(this.model, rule);
  }
}
