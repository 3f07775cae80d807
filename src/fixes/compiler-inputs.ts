// Edits that hand a compiler the right sources.
import { baseName, extensionOf, fileKind, spanOfPrerequisite, withoutExtension } from '../model/index.js';
import type { Automatic, Model, Step } from '../model/index.js';
import { insertAfter, replace, type ProposedFix } from './changes.js';
import { joinAdjacent } from './spans.js';

const stemOf = (path: string): string => withoutExtension(baseName(path));
const patternsOf = (paths: readonly string[]): string[] => [...new Set(paths.map((path) => `%${extensionOf(path)}`))];

/** What to write in place of the automatic variable, so that only sources and objects remain. */
export function inputsWithoutHeaders(step: Step, automatic: Automatic | undefined): string | undefined {
  const { prerequisites } = step.job.action;
  const inputs = prerequisites.filter(({ to, isOrderOnly }) => !isOrderOnly && fileKind(to.name) !== 'header');
  const [source, second] = step.listedSources;
  if (!source || (second && step.call.mode === 'object')) return undefined;
  const isAlone = step.call.mode === 'object' || inputs.length === 1 || (automatic?.name === '$<' && !second);
  if (isAlone && source === prerequisites[0]) return '$<';
  const patterns = patternsOf((isAlone ? [source] : inputs).map(({ to }) => to.name));
  return patterns.includes('%') ? undefined : `$(filter ${patterns.join(' ')},$^)`;
}

/** A built-in recipe is written out, under the rule line that lists the source. */
export function leaveOutHeaders(step: Step, automatic: Automatic | undefined): ProposedFix | undefined {
  const { job, command, call } = step;
  if (!job.rule.isBuiltIn) {
    const better = inputsWithoutHeaders(step, automatic);
    return automatic && better ? { title: `Use \`${better}\``, changes: [replace(automatic.span, better)] } : undefined;
  }
  const rule = job.target.rules.find(({ prerequisites }) => prerequisites.includes(call.inputs[0]?.word.value ?? ''));
  const headers = patternsOf(call.inputs.filter(({ kind }) => kind === 'header').map(({ path }) => path));
  if (!rule || rule.targets.length > 1 || !rule.span.source.path || headers.length === 0) return undefined;
  const recipe = job
    .lineOf(command)
    .written.text.split('$^')
    .join(`$(filter-out ${headers.join(' ')},$^)`);
  return { title: 'Add a recipe that leaves out the headers', changes: [insertAfter(rule.span, `\n\t${recipe}`)] };
}

/** `obj/%.o: src/%.c`, if one such pair takes each of the rule's targets to one of its sources. */
export function pairByPattern({ build }: Model, step: Step, wanted: string): ProposedFix | undefined {
  const { rule, target, action } = step.job;
  const own = step.listedSources.find(({ to }) => build.canonical(to.path) === wanted);
  if (!own) return undefined;
  const patternOf = (name: string): string => `${name.slice(0, -baseName(name).length)}%${extensionOf(name)}`;
  const [from, to] = [patternOf(own.to.name), patternOf(target.name)];
  const edges = step.listedSources.filter((edge) => edge.rule === rule);
  const sources = new Set(edges.map((edge) => edge.to.name));
  const fits = (name: string): boolean => patternOf(name) === to && sources.has(from.replace('%', stemOf(name)));
  const isPattern = rule.kind === 'pattern' && action.stem === stemOf(target.name);
  const isPaired = isPattern
    ? [...sources].every((name) => patternOf(name) === from)
    : rule.kind === 'explicit' && rule.targets.length > 1 && rule.targets.every(fits);
  const [span, second] = isPaired ? joinAdjacent(edges.map(spanOfPrerequisite)) : [];
  const text = isPattern ? from : `${to}: ${from}`;
  return span && !second
    ? { title: `Give each target its own source with \`${text}\``, changes: [replace(span, text)] }
    : undefined;
}
