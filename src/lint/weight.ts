// The one place that decides how much a finding weighs. docs/configuration.md tells users.
import { oncePer } from '../common/once.js';
import type { Assumption } from '../eval/branches/assumption.js';
import type { Target } from '../graph/target.js';
import type { Build } from '../model/build.js';
import { Model } from '../model/model.js';
import type { Severity } from './finding.js';
import { targetsAt } from './places.js';
import type { Report, Rule } from './rule.js';

const ORDER: readonly Severity[] = ['info', 'warning', 'error'];

export const outweighs = (one: Severity, other: Severity): boolean => ORDER.indexOf(one) > ORDER.indexOf(other);

export const mostFor = ({ severity }: Pick<Rule, 'severity'>): Severity => (severity === 'off' ? 'warning' : severity);

export interface Circumstances {
  readonly build: Build;
  /** The settings that it takes, beyond the defaults. */
  readonly settings: readonly Assumption[];
  /** It lies in a bundled project that nothing runs. */
  readonly isDormant: boolean;
}

/** What people ask for: the default goal, the tasks, and the files that nothing else needs. With all that those need. */
const ordinaryTargetsOf = oncePer((build: Build): ReadonlySet<Target> => {
  const { roles } = Model.of(build);
  const isAskedFor = (target: Target): boolean =>
    target.rules.length > 0 &&
    (target.isPhony ||
      (build.concurrency.parentsOf(target).length === 0 && (!target.name.includes('.') || roles.isTask(target))));
  const { defaultGoal } = build.graph;
  const reached = new Set([...(defaultGoal ? [defaultGoal] : []), ...build.targets.filter(isAskedFor)]);
  for (const { prerequisites } of reached) for (const { to } of prerequisites) reached.add(to);
  return reached;
});

function isOrdinary({ subject, via }: Assumption, build: Build): boolean {
  return (
    via !== 'presumptions' &&
    Model.of(build)
      .variables.roleOf(subject)
      .doubts.some(({ isAimed }) => isAimed)
  );
}

function isMetByAnOrdinaryRun(rule: Rule, report: Report, { build, settings }: Circumstances): boolean {
  if (!settings.every((setting) => isOrdinary(setting, build))) return false;
  if (rule.group === 'syntax') return true;
  const targets = targetsAt(build, report.at);
  return targets === undefined || targets.some((target) => ordinaryTargetsOf(build).has(target));
}

export function weightOf(rule: Rule, report: Report, circumstances: Circumstances): Severity {
  const { harm, restsOn = [] } = report;
  if (circumstances.isDormant || harm === 'none-that-matters' || harm === 'meant') return 'info';
  if (rule.severity !== 'error') return mostFor(rule);
  const isCertain = restsOn.every((answer) => !answer?.doubts.length);
  return isCertain && harm !== 'needs-a-trigger' && isMetByAnOrdinaryRun(rule, report, circumstances)
    ? 'error'
    : 'warning';
}
