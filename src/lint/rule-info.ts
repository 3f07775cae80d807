import type { Severity } from './finding.js';

export const GROUPS = [
  'outputs',
  'toolchain',
  'graph',
  'recursion',
  'shell',
  'variables',
  'syntax',
  'packaging',
  'style',
] as const;

export type Group = (typeof GROUPS)[number];
export type OptionValue = string | number | readonly string[];
export type RuleOptions = Readonly<Record<string, OptionValue>>;

export interface OptionInfo {
  readonly description: string;
  /** Also gives the option's type. */
  readonly default: OptionValue;
}

export interface Example {
  /** A Makefile on which the rule fires. */
  readonly wrong: string;
  /** The same, fixed. */
  readonly right: string;
  /** The rest of the project, by path. */
  readonly files?: Readonly<Record<string, string>>;
}

/** All that is said about a rule. `mklint explain`, `mklint rules` and the rule pages are made from it. */
export interface RuleInfo {
  readonly id: string;
  readonly group: Group;
  /** A rule that is `off` reports warnings once it is switched on. */
  readonly severity: Severity | 'off';
  /** One line, without a full stop. */
  readonly summary: string;
  /** Markdown: what goes wrong, how to fix it, and when the rule stays silent. */
  readonly explanation: string;
  readonly example: Example;
  readonly fix?: 'safe' | 'unsafe';
  readonly options?: Readonly<Record<string, OptionInfo>>;
}
