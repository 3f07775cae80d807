// Where an automatic variable is read and has no value.
import { walkExpression } from '../../../grammar/parse.js';
import { groupBy } from '../../common/group-by.js';
import { oncePer } from '../../common/once.js';
import type { Database, MakeRule } from '../../eval/database.js';
import type { UnsetRead } from '../../eval/facts.js';
import { mentionAt, nameReadBy } from '../../eval/mentions.js';
import { originOf } from '../../eval/origin.js';
import { stretch, textOf, type Snippet, type Span } from '../../eval/source.js';
import type { Assignment } from '../../eval/variable.js';
import { emptyExpansionsIn, variableOf, type Expansion } from '../../recipe/expansions.js';
import type { Job, JobLine } from '../../recipe/job.js';
import type { Model } from '../model.js';
import { fileKind } from '../programs/file-kinds.js';
import { isAutomatic } from '../variables/conventions.js';

const PLACES = ['value', 'condition', 'prerequisites', 'targets'] as const;
export type ReadingPlace = (typeof PLACES)[number];

export type EarlyAutomatic =
  | { readonly kind: 'written'; readonly at: Span; readonly place: ReadingPlace; readonly rule: MakeRule | undefined }
  /** A `:=` expands a variable that is right for recipes. */
  | { readonly kind: 'frozen'; readonly by: Assignment; readonly reads: Reads; readonly users: readonly Job[] };

type Reads = readonly [UnsetRead, ...UnsetRead[]];

const byTime = oncePer(({ rules, facts }: Database) => ({
  rules: groupBy(rules, ({ time }) => time),
  assignments: groupBy(facts.assignments, ({ time }) => time),
  commands: new Set(facts.functionUses.filter(({ name }) => name === 'shell').map(({ occasion }) => occasion.time)),
}));

/** The jobs that do more with the variable than show it. */
function jobsUsing({ jobs, variables }: Model, name: string): Job[] {
  const carriers = variables.carriersOf(name);
  const isUse = oncePer((line: Snippet): boolean => {
    const spans: Span[] = [];
    walkExpression(line.parts, (part) => void (carriers.has(nameReadBy(part) ?? '') && spans.push(line.span(part))));
    return spans.map((span) => variables.useAt(span)).some((use) => !use.isMessage || /[|>]/.test(use.after));
  });
  return jobs.filter(({ rule }) => rule.recipe?.some((line) => isUse(line)));
}

function frozen(model: Model, reads: Reads): EarlyAutomatic[] {
  const by = byTime(model.build.database).assignments.get(reads[0].occasion.time)?.[0];
  // Flags meant for recipes are often lent to a probe of the compiler, which does without the name.
  if (!by || by.operator === '!=' || /\$[({](?:shell|call) /.test(by.value.cooked)) return [];
  // The name of a linker's map matters to no other use of the flags.
  const namesMap = ({ span }: UnsetRead): boolean => /-Map[=,]/.test(model.variables.useAt(span).prefix);
  if (/\w_(?:CPP|C|CXX)FLAGS$/.test(by.name) && reads.every(namesMap)) return [];
  const users = jobsUsing(model, by.name);
  return users.length > 0 ? [{ kind: 'frozen', by, reads, users }] : [];
}

function inStatement(model: Model, reads: Reads): EarlyAutomatic[] {
  const { database, graph } = model.build;
  const { statement, time } = reads[0].occasion;
  const own = reads.find(({ span }) => !span.source.path || mentionAt(span)?.line.span.start === statement.start);
  const { span, occasion } = own ?? reads[0];
  const place = occasion.purpose as ReadingPlace;
  if (!own && place === 'value') return frozen(model, reads);
  const rule = byTime(database).rules.get(time)?.[0];
  // A variable for recipes is lent to a command, such as a checksum of the flags, which does without the name.
  if (own ? !rule && place === 'targets' : !rule || byTime(database).commands.has(time)) return [];
  // A suffix rule is better off without prerequisites.
  if (rule && place === 'prerequisites' && graph.implicitRules.suffixRules.has(rule)) return [];
  return [{ kind: 'written', at: span, place, rule }];
}

export function earlyAutomaticsOf(model: Model): EarlyAutomatic[] {
  const reads = [...model.build.database.facts.unsetReads]
    .flatMap(([name, all]) => (isAutomatic(name) ? all : []))
    .filter(
      ({ occasion, isTest }) =>
        !isTest && occasion.target === undefined && PLACES.some((it) => it === occasion.purpose),
    )
    .filter(({ span }) => !model.variables.useAt(span).isProse);
  return [...groupBy(reads, ({ occasion }) => occasion.time).values()].flatMap((group) => inStatement(model, group));
}

/** An explicit rule has a stem only when its target ends in one of `.SUFFIXES`. */
export function emptyStemsIn({ variables }: Model, { action, lines }: Job): Span[] {
  return (action.stem === undefined ? lines : [])
    .flatMap((line) => (line.written.cooked.includes('$*.') ? emptyExpansionsIn(line) : []))
    .map(({ span }) => span)
    .filter((span) => textOf(span) === '$*' && /^\.\w/.test(variables.useAt(span).suffix))
    .filter((span) => !variables.useAt(span).isProse);
}

/** Nothing is written after the colon. A list that merely came out empty is another mistake, or none. */
function listsNoInput({ variables }: Model, { target, action, rule }: Job): boolean {
  if (rule.isBuiltIn || action.prerequisites.some(({ isOrderOnly }) => !isOrderOnly)) return false;
  if ([rule, ...target.rules].some((it) => !/^\s*(?:\||$)/.test(textOf(it.prerequisitesSpan)))) return false;
  const colon = rule.span.source.evalCall && originOf(stretch(rule.prerequisitesSpan, -1, 1))?.span;
  const code = colon && variables.useAt(colon).line?.code;
  return !code || !/^[^|;]*\$/.test(code.cooked.slice(colon.end - code.start));
}

function isMissed({ variables, programs }: Model, { target }: Job, line: JobLine, expansion: Expansion): boolean {
  const name = variableOf(expansion) ?? '';
  if (!isAutomatic(name) || !'<^'.includes(name.charAt(0))) return false;
  const use = variables.useAt(expansion.span);
  if (use.isInside('if', 'or', 'and', 'filter', 'filter-out') || use.isProse) return false;
  const command = line.script?.commands.findLast(({ start }) => start <= expansion.start);
  if (command?.compiler && command.reads.length > 0) return false;
  const isKnown = command !== undefined && (command.isModelled || programs.lacksOperand(command));
  // `%.a:` alone is a recipe for targets that get their prerequisites from other lines.
  if (name.startsWith('^') && (target.isSymbolic || !isKnown || command.traits.has('removes'))) return false;
  if (target.isSymbolic && !command?.compiler && !isKnown) return false;
  return !target.isPhony || (use.isInRecipe && !use.isInDefine);
}

export function emptyInputsIn(model: Model, job: Job): Span[] {
  const { target, action, lines } = job;
  // A kept file that a pattern happens to match is never remade.
  if (action.pattern && target.exists && target.rules.length === 0 && fileKind(target.name) === 'other') return [];
  return (listsNoInput(model, job) ? lines : []).flatMap((line) =>
    emptyExpansionsIn(line).flatMap((expansion) => (isMissed(model, job, line, expansion) ? expansion.span : [])),
  );
}
