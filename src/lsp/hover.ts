// What a name under the cursor stands for.
import type { Hover } from 'vscode-languageserver/node';
import { showHoles } from '../eval/hole.js';
import { findTarget, scopeFor } from '../inspect/find-target.js';
import { automaticMeaning, FUNCTIONS } from '../inspect/glossary.js';
import { rangesOfRule } from '../inspect/rule-places.js';
import { describeAssignment, describeOrigin } from '../inspect/variable-origin.js';
import { describeTarget } from '../inspect/why.js';
import { firstOf, linesOf, Places } from '../inspect/wording.js';
import type { Target } from '../graph/target.js';
import { rangeOf } from '../lint/positions.js';
import type { Build } from '../model/build.js';
import { printable } from '../report/text.js';
import { spanRange } from './convert.js';
import type { Occurrence } from './occurrences.js';
import type { View } from './view.js';

const NAMES_SHOWN = 3;
const LINES_SHOWN = 12;

/** The first target whose recipe holds the occurrence. */
function targetAround(build: Build, { span }: Occurrence): Target | undefined {
  const at = rangeOf(span);
  return build.jobs.find(({ rule }) =>
    rangesOfRule(rule)
      .slice(1)
      .some(({ file, line, endLine }) => file === at.file && line <= at.line && at.line <= endLine),
  )?.target;
}

function describeVariable(build: Build, occurrence: Occurrence, places: Places): string[] {
  const { name, span } = occurrence;
  const { expander } = build;
  if (/^\d+$/.test(name)) return [`$(${name}) is argument ${name} of $(call)`];
  const target = targetAround(build, occurrence);
  const scope = target && scopeFor(build, target);
  const variable = expander.on(expander.occasion, scope, () => expander.lookUp(name));
  if (!variable) {
    const isBound = span.source.text.includes(`foreach ${name},`) && !automaticMeaning(name);
    return [`${name}: ${describeOrigin(name, isBound ? 'automatic' : undefined)}`];
  }
  const isTemplate = /\$[({]?\d/.test(variable.unexpanded) && variable.pieces;
  const value = isTemplate ? variable.unexpanded : (expander.query(`$(${name})`, scope) ?? '(make would stop here)');
  const origins = firstOf(variable.assignments, 6, (assignment) => describeAssignment(assignment, places));
  return [
    ...linesOf(`${name} =${value.includes('\n') ? '\n' : ' '}${value}`, LINES_SHOWN),
    '',
    ...(target ? [`in the recipe of ${target.name}`] : []),
    ...(origins.length > 0 ? origins : [describeOrigin(name, variable.origin)]),
  ];
}

function describe(build: Build | undefined, occurrence: Occurrence): string[] {
  const { kind, name } = occurrence;
  if (kind === 'function') return [`$(${name} ${FUNCTIONS[name]?.[0]})`, FUNCTIONS[name]?.[1] ?? ''];
  if (!build || kind === 'file' || /^\.[A-Z_]+$/.test(kind === 'target' ? name : '')) return [];
  const places = new Places(build.directory);
  if (kind === 'variable') return describeVariable(build, occurrence, places);
  const isPattern = name.includes('%');
  const target = isPattern
    ? build.jobs.find(({ rule }) => rule.targets.includes(name))?.target
    : findTarget(build, name);
  return target ? describeTarget(build, target, places) : [];
}

export function hover(view: View, offset: number, takesMarkdown: boolean): Hover | null {
  const here = view.occurrencesAt(offset);
  const lines = firstOf(here, NAMES_SHOWN, (each) => [...describe(view.build, each), '']);
  const text = lines
    .map((line) => printable(showHoles(line)))
    .join('\n')
    .trim();
  if (!here[0] || text === '') return null;
  // Nothing inside a fence is markup, and no run of backquotes in the text is long enough to close this one.
  const fence = '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), 3));
  return {
    range: spanRange(here[0].span),
    contents: takesMarkdown
      ? { kind: 'markdown', value: `${fence}text\n${text}\n${fence}` }
      : { kind: 'plaintext', value: text },
  };
}
