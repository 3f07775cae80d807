// Where make stops at text that it cannot read, without the stops that only follow from another.
import { hasHole } from '../../eval/hole.js';
import { originOf, placeKey } from '../../eval/origin.js';
import type { Problem } from '../../eval/problem.js';
import { textOf, type Source, type Span } from '../../eval/source.js';
import { aimed, answer, type Answer, type Doubt } from '../answer.js';
import type { Model } from '../model.js';
import { isGluedCondition } from './tabbed.js';

export interface Stop {
  readonly problem: Problem;
  /** The keyword, when the line is a conditional that lacks the space after it. */
  readonly gluedKeyword: string | undefined;
  /** The line calls a macro whose text is not what may stand there. */
  readonly isMacroLine: boolean;
  /** Shared with the slip that leads to it. */
  readonly topics: readonly string[];
}

/** A lost `endif` shows up far from its cause, so a file's conditionals are one topic. */
export const conditionalsTopic = ({ path }: Source): string => `the conditionals of ${path}`;
export const statementTopic = (statement: Span): string => `the statement at ${placeKey(statement)}`;

/** `$(BOARD) := y` has a name as soon as the caller gives the setting. */
function awaitedSetting({ build, variables }: Model, statement: Span): Doubt | undefined {
  const [name] =
    [...build.database.facts.unsetReads].find(
      ([it, reads]) =>
        (build.isCalled || variables.names.tested.has(it)) &&
        reads.some(({ occasion }) => occasion.statement === statement),
    ) ?? [];
  return name === undefined ? undefined : aimed('unknown-caller', `the variable has a name once \`${name}\` is given`);
}

function stopAt(model: Model, problem: Problem): Answer<Stop> {
  const { kind, span } = problem;
  const written = textOf(span);
  const origin = originOf(span)?.span;
  const statement = origin && model.variables.useAt(origin).line?.span;
  const stop = {
    problem,
    gluedKeyword: isGluedCondition(written) ? /ifn?eq/.exec(written)?.[0] : undefined,
    isMacroLine: (kind === 'bad-rule' || kind === 'missing-separator') && /^\s*\$[({](?:call|foreach)\s/.test(written),
    topics: [
      ...(statement ? [statementTopic(statement)] : []),
      ...(kind === 'bad-conditional' ? [conditionalsTopic(span.source)] : []),
    ],
  };
  return answer(stop, [
    kind === 'bad-define' && hasHole(span.source.text) && aimed('hole', 'text that is unknown may hold the `endef`'),
    kind === 'bad-assignment' && awaitedSetting(model, span),
  ]);
}

/** An indented `$(error …)` stops make too, as was meant. */
const isMeant = ({ kind, span }: Problem): boolean =>
  kind === 'deliberate' || (kind === 'recipe-before-target' && /^\s*(?:@?echo )?\$[({]error\s/.test(textOf(span)));

export function stopsOf(model: Model): Answer<Stop>[] {
  const inRecipes = model.jobs.flatMap(({ problem, target }) => (problem && !target.isSymbolic ? [problem] : []));
  const unopened = new Set<Source>();
  return [...model.build.database.problems, ...inRecipes].flatMap((problem) => {
    // After `ifeq(`, which opens nothing, its `else` and `endif` are no further mistakes.
    if (isMeant(problem) || (problem.kind === 'bad-conditional' && unopened.has(problem.span.source))) return [];
    const stop = stopAt(model, problem);
    if (stop.value.gluedKeyword) unopened.add(problem.span.source);
    return stop;
  });
}
