import type { MakefileSource } from '../eval/database.js';
import type { Span } from '../eval/source.js';
import type { ProposedFix } from '../fixes/changes.js';
import type { Answer } from '../model/answer.js';
import type { Model } from '../model/model.js';
import type { RuleInfo, RuleOptions } from './rule-info.js';

/** Why one finding may weigh less than its rule's severity. The engine sees settings, goals and doubts by itself. */
export type Harm =
  /** It takes `-j`, an edit, a failing step or another machine. At most a warning. */
  | 'needs-a-trigger'
  /** It is true and costs nothing that matters, as in a task that only cleans. Info. */
  | 'none-that-matters'
  /** It is true, and the project shows that it is meant. Info. */
  | 'meant';

export interface Report {
  /** The engine follows it back to the file. Reports at one written place become one finding. */
  readonly at: Span;
  /** Point through plain variables at the text itself, not at the variable's use. */
  readonly pointsAtValue?: boolean;
  /** The answers that must hold for the report to be true. The engine weighs their doubts. */
  readonly restsOn?: readonly (Answer<unknown> | undefined)[];
  /** Something else points to the same mistake, such as a near miss. It outweighs general doubts. */
  readonly corroboration?: boolean;
  readonly harm?: Harm | undefined;
  /** What goes wrong, naming the actual files. */
  readonly message: string;
  /** How to fix it. */
  readonly help: string;
  readonly related?: readonly { readonly at: Span; readonly message: string }[];
  readonly fix?: ProposedFix;
  /** The target names, paths or variable names concerned. Reports that share one are about the same mistake. */
  readonly about?: readonly string[];
  /** A rule that silences this one does so from these places too, since this may only follow from its mistake. */
  readonly mayFollowFrom?: readonly Span[];
  /** Keeps different mistakes at one place apart. */
  readonly variant?: string;
  /** Reports with one root cause become one finding, at the first that is not withheld. */
  readonly rootCause?: string | object;
}

export interface RuleContext {
  readonly model: Model;
  /** The build's files that this rule has not been shown before. */
  readonly newSources: readonly MakefileSource[];
  optionsFor(file: string): RuleOptions;
  report(report: Report): void;
}

export interface Rule extends RuleInfo {
  /**
   * `text`: each file once, through `newSources`. `every-branch`: each pass. `each-recipe`: likewise, and the rest of
   * the graph has no bearing on a report. `default-pass`: only the pass with make's defaults.
   */
  readonly looksAt: 'text' | 'each-recipe' | 'every-branch' | 'default-pass';
  /** The rules that stay quiet when this one reports on the same line or `about` the same thing. */
  readonly silences?: readonly string[];
  check(context: RuleContext): void;
  /** Words the finding for several reports with one `rootCause`. Without it the others are listed as further places. */
  merge?(reports: readonly [Report, ...Report[]]): Report;
}
