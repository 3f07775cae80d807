// Which targets a report concerns, by where it points.
import { groupBy } from '../common/group-by.js';
import { oncePer } from '../common/once.js';
import type { MakeRule } from '../eval/database.js';
import { encloses, type Span } from '../eval/source.js';
import type { Target } from '../graph/target.js';
import type { Build } from '../model/build.js';

const jobsBySource = oncePer(
  ({ jobs }: Build) => new Map(jobs.flatMap((job) => job.lines.map(({ source }) => [source, job] as const))),
);
const rulesBySource = oncePer(({ database }: Build) => groupBy(database.rules, ({ span }) => span.source));
const rulesByList = oncePer(
  ({ database }: Build) => new Map(database.rules.map((rule) => [rule.expandedPrerequisites, rule])),
);

function ruleAt(build: Build, at: Span): MakeRule | undefined {
  const holds = ({ span, recipe = [] }: MakeRule): boolean => [span, ...recipe].some((it) => encloses(it, at));
  return rulesByList(build).get(at.source) ?? rulesBySource(build).get(at.source)?.find(holds);
}

/** Undefined for a place outside any rule, which make meets whatever the goal. */
export function targetsAt(build: Build, at: Span): readonly Target[] | undefined {
  const job = jobsBySource(build).get(at.source);
  if (job) return [job.target];
  const rule = ruleAt(build, at);
  if (!rule) return undefined;
  const made = build.jobs.filter((each) => each.rule === rule).map(({ target }) => target);
  return [...made, ...rule.targets.flatMap((name) => build.graph.find(name) ?? [])];
}
