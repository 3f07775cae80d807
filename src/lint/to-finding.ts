import type { Assumption } from '../eval/branches/assumption.js';
import { originOf } from '../eval/origin.js';
import type { Span } from '../eval/source.js';
import type { Build } from '../model/build.js';
import type { Mistake, Suspicion } from './check-build.js';
import { fixFor } from './edits.js';
import type { Finding, Fix, Position, Related, Withheld } from './finding.js';
import { rangeOf } from './positions.js';
import { outweighs, weightOf, type Circumstances } from './weight.js';
import { asConditions, asHelp, asMessage } from './wording.js';

function positionOf(span: Span | undefined): Position | undefined {
  const place = span && originOf(span)?.span;
  if (!place) return undefined;
  const { file, line, column } = rangeOf(place);
  return { file, line, column };
}

export function toWithheld({ rule, report, origin, against }: Suspicion, build: Build): Withheld {
  const { file, line, column } = rangeOf(origin.span);
  const { cause, reason, at } =
    'cause' in against
      ? against
      : { cause: 'other-rule', reason: `${against.id} reports the same mistake`, at: undefined };
  const source = positionOf(at);
  return {
    rule: rule.id,
    message: asMessage(report.message, build, report.at),
    file,
    line,
    column,
    cause,
    reason: asMessage(reason, build, report.at),
    ...(source && { source }),
  };
}

/** Text that serves several targets is edited only when they all want the same edit. */
function agreedFix({ rule, reports }: Mistake, build: Build): Fix | undefined {
  const [first, ...others] = reports.map(({ fix }) => fixFor(rule, fix, build.database));
  const edits = JSON.stringify(first?.edits);
  if (!first || others.some((other) => JSON.stringify(other?.edits) !== edits)) return undefined;
  const title = asHelp(first.title, build, reports[0].at);
  return { ...first, title, safe: first.safe && others.every((other) => other?.safe) };
}

/** `conditions` are what its message names: the settings, and what the default pass took for granted on the way there. */
export function toFinding(mistake: Mistake, circumstances: Circumstances, conditions: readonly Assumption[]): Finding {
  const { rule, origin, value, reports } = mistake;
  const { build } = circumstances;
  const { report, severity } = reports
    .map((each) => ({ report: each, severity: weightOf(rule, each, circumstances) }))
    .reduce((heaviest, each) => (outweighs(each.severity, heaviest.severity) ? each : heaviest));
  const range = rangeOf(origin.span);
  const related = new Map<string, Related>();
  const relate = (span: Span | undefined, message: string): void => {
    const place = positionOf(span);
    if (!place || (place.file === range.file && place.line === range.line)) return;
    const key = `${place.file}:${place.line}`;
    if (!related.has(key)) related.set(key, { ...place, message: asMessage(message, build, report.at) });
  };
  for (const { at, message } of report.related ?? []) relate(at, message);
  for (const call of origin.evalCalls) relate(call, 'expanded from here');
  relate(origin.references[0], 'used here');
  relate(value?.span, 'the text comes from here');
  for (const { condition } of conditions) relate(condition, 'the condition that leads there');

  const fix = agreedFix(mistake, build);
  return {
    rule: rule.id,
    severity,
    message: asMessage(report.message, build, report.at) + asConditions(conditions, build),
    help: asHelp(report.help, build, report.at),
    ...range,
    related: [...related.values()],
    ...(fix && { fix }),
  };
}
