import { describeAssumption, type Assumption } from '../eval/branches/assumption.js';
import type { Database } from '../eval/database.js';
import { showHoles } from '../eval/hole.js';
import { originOf } from '../eval/origin.js';
import type { Span } from '../eval/source.js';
import { relative } from '../files/paths.js';
import type { Mistake, Suspicion } from './check-build.js';
import { fixFor } from './edits.js';
import type { Finding, Fix, Position, Related, Withheld } from './finding.js';
import { rangeOf } from './positions.js';

const MAX_MESSAGE = 600;

function forPeople(text: string): string {
  return showHoles(text.length > MAX_MESSAGE ? `${text.slice(0, MAX_MESSAGE)}…` : text);
}

/** A name built from `$(CURDIR)` would make the finding differ from one checkout to the next. */
function withLocalPaths(text: string, { host, invocation }: Database): string {
  return text.replace(/`(\/|[A-Za-z]:\/)[^`\s]+`/g, (quoted) => {
    const path = quoted.slice(1, -1);
    return host.files.contains(path) ? `\`${relative(invocation.directory, path)}\`` : quoted;
  });
}

function positionOf(span: Span | undefined): Position | undefined {
  const place = span && originOf(span)?.span;
  if (!place) return undefined;
  const { file, line, column } = rangeOf(place);
  return { file, line, column };
}

export function toWithheld({ rule, report, origin, against }: Suspicion, database: Database): Withheld {
  const { file, line, column } = rangeOf(origin.span);
  const { cause, reason, at } =
    'cause' in against
      ? against
      : { cause: 'other-rule', reason: `${against.id} reports the same mistake`, at: undefined };
  const source = positionOf(at);
  return {
    rule: rule.id,
    message: forPeople(withLocalPaths(report.message, database)),
    file,
    line,
    column,
    cause,
    reason: forPeople(withLocalPaths(reason, database)),
    ...(source && { source }),
  };
}

/** Text that serves several targets is edited only when they all want the same edit. */
function agreedFix({ rule, reports }: Mistake, database: Database): Fix | undefined {
  const [first, ...others] = reports.map(({ fix }) => fixFor(rule, fix, database));
  const edits = JSON.stringify(first?.edits);
  if (!first || others.some((other) => JSON.stringify(other?.edits) !== edits)) return undefined;
  return { ...first, title: forPeople(first.title), safe: first.safe && others.every((other) => other?.safe) };
}

export function toFinding(mistake: Mistake, database: Database, conditions: readonly Assumption[]): Finding {
  const { rule, origin, value, reports } = mistake;
  const [report] = reports;
  const local = (text: string): string => withLocalPaths(text, database);
  const range = rangeOf(origin.span);
  const related = new Map<string, Related>();
  const relate = (span: Span | undefined, message: string): void => {
    const place = positionOf(span);
    if (!place) return;
    const { file, line, column } = place;
    const isNew = file !== range.file || line !== range.line;
    if (isNew && !related.has(`${file}:${line}`))
      related.set(`${file}:${line}`, { file, line, column, message: forPeople(message) });
  };
  for (const { at, message } of report.related ?? []) relate(at, message);
  for (const call of origin.evalCalls) relate(call, 'expanded from here');
  relate(origin.references[0], 'used here');
  relate(value?.span, 'the text comes from here');
  for (const { condition } of conditions) relate(condition, 'the condition that leads there');

  // A later setting of one subject takes the place of an earlier one.
  const bySubject = new Map(conditions.map((condition) => [condition.subject, condition]));
  const when = Array.from(bySubject.values(), (condition) => describeAssumption(condition, database.host.unknowns));
  const fix = agreedFix(mistake, database);
  return {
    rule: rule.id,
    severity: rule.severity === 'off' ? 'warning' : rule.severity,
    message: forPeople(local(report.message)) + (when.length > 0 ? forPeople(` (when ${when.join(' and ')})`) : ''),
    help: forPeople(local(report.help)),
    ...range,
    related: [...related.values()],
    ...(fix && { fix }),
  };
}
