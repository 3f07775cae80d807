// The value of some text, as if it stood at the end of the makefile or in a target's recipe.
import type { Database, MakeRule } from '../eval/database.js';
import { hasHole } from '../eval/hole.js';
import { Problem } from '../eval/problem.js';
import { Snippet, textOf } from '../eval/source.js';
import type { Assignment, Scope } from '../eval/variable.js';
import type { Build } from '../model/build.js';
import { findTarget, isKnown, scopeFor, suggestionFor } from './find-target.js';
import { ask, type Answer, type Subject } from './open.js';
import { StepRecorder } from './steps.js';
import { TraceWriter } from './trace.js';
import { unsetNotes } from './unset.js';
import { abridge, firstOf, indented, linesOf, oneLine, shorten, type Places } from './wording.js';

export interface ExpandOptions {
  readonly target?: string;
  readonly trace?: boolean;
}

interface Expansion {
  readonly value: string | Problem;
  /** What `$(eval)` added. */
  readonly rules: readonly MakeRule[];
  readonly assignments: readonly Assignment[];
}

const DEFINITIONS_SHOWN = 12;
const RECIPE_LINES_SHOWN = 12;
const VALUE_LINES_SHOWN = 40;

function run({ expander, database }: Build, statement: Snippet, scope?: Scope, target?: string): Expansion {
  const { rules, facts, problems } = database;
  const [ruleCount, assignmentCount, problemCount] = [rules.length, facts.assignments.length, problems.length];
  const purpose = target === undefined ? 'value' : 'recipe';
  let value: string | Problem;
  // Outside a recipe the text is part of the makefile, where `$(eval)` may define rules.
  database.isRead = target !== undefined;
  try {
    value = expander.on({ purpose, statement, time: ++database.clock, target }, scope, () =>
      expander.expand(statement),
    );
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    value = error;
  }
  const assignments = facts.assignments.slice(assignmentCount);
  return { value: problems[problemCount] ?? value, rules: rules.slice(ruleCount), assignments };
}

function showRule(rule: MakeRule, places: Places): string[] {
  const separator = (rule.isGrouped ? ' &' : '') + (rule.isDoubleColon ? '::' : ':');
  const needs = rule.expandedPrerequisites.text.trim();
  const place = places.of(rule.span);
  const head = `${abridge(rule.targets.join(' '))}${separator} ${abridge(needs)}`.trimEnd();
  const recipe = rule.recipe?.map(({ text }) => text).join('\n');
  return [place ? `${head}  # ${place}` : head, ...indented(recipe ? linesOf(recipe, RECIPE_LINES_SHOWN) : [], '\t')];
}

function showAssignment({ span, name, operator, target }: Assignment, { variables }: Database): string {
  const variable = target === undefined ? variables.get(name) : undefined;
  const isComputed = variable && !variable.pieces && operator !== '+=' && textOf(span).includes('$');
  return shorten(oneLine(textOf(span))) + (isComputed ? `  # now ${abridge(oneLine(variable.text))}` : '');
}

function summary({ value, rules, assignments }: Expansion, database: Database, places: Places): string[] {
  const section = (heading: string, lines: string[]): string[] => (lines.length > 0 ? ['', heading, ...lines] : []);
  const result = typeof value !== 'string' ? [] : value.trim() === '' ? ['(empty)'] : linesOf(value, VALUE_LINES_SHOWN);
  const variables = firstOf(assignments, DEFINITIONS_SHOWN, (assignment) => showAssignment(assignment, database));
  return [
    ...section('Result:', result),
    ...section('Variables set by eval:', variables),
    ...section(
      'Rules defined by eval:',
      firstOf(rules, DEFINITIONS_SHOWN, (rule) => showRule(rule, places)),
    ),
  ];
}

function hints(text: string, { expander }: Build, { value, rules }: Expansion, { trace }: ExpandOptions): string[] {
  if (typeof value !== 'string') return [];
  if (text === '') return ["the text is empty; single quotes keep the shell from expanding it: '$(CFLAGS)'"];
  if (expander.lookUp(text)) return [`that is plain text; for the variable, write '$(${text})' in single quotes`];
  if (hasHole(value)) return ['‹…› stands for text that is not known without running a command or the environment'];
  return rules.length > 0 && !trace ? ['`$(eval)` gives no text; --trace shows the rules that it defines'] : [];
}

export function expand(subject: Subject, text: string, options: ExpandOptions): Answer {
  const { places } = subject;
  const recorder = new StepRecorder(options.trace === true);
  const question = (build: Build): Answer => {
    const target = options.target === undefined ? undefined : findTarget(build, options.target);
    if (target && !isKnown(target))
      return { lines: [], notes: [`no rule makes \`${target.name}\`${suggestionFor(build, target)}`], status: 1 };
    const statement = Snippet.of(text);
    const scope = target && scopeFor(build, target);
    recorder.refill();
    const expansion = run(build, statement, scope, target?.name);
    const { value } = expansion;
    const steps = options.trace ? new TraceWriter(recorder, places).write(recorder.stepsOf(statement)) : undefined;
    const traced = steps && [...steps, ...summary(expansion, build.database, places).slice(steps.length > 0 ? 0 : 1)];
    if (typeof value !== 'string')
      return {
        lines: traced ?? [],
        notes: [places.before(value.span, `make would stop: ${value.message}`)],
        status: 1,
      };
    const notes = [
      ...unsetNotes(recorder.stepsOf(statement), build.database),
      ...hints(text, build, expansion, options),
    ];
    return { lines: traced ?? [value], notes, status: hasHole(value) ? 3 : 0 };
  };
  return ask(subject, question, recorder);
}
