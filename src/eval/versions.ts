// Where the versions of make differ. Linting accepts what any of them accepts; a plan is that of make 4.3.
import type { Statement } from '../../grammar/ast.js';

export const DEFAULT_VERSION = '4.3';

const FEATURES_OF_4_3 =
  'target-specific order-only second-expansion else-if shortest-stem undefine oneshell nocomment grouped-target ' +
  'extra-prereqs';
const FEATURES_OF_THE_SYSTEM = 'archives jobserver output-sync check-symlink load';

/** `.FEATURES` by `MAKE_VERSION`, for the versions that people have. macOS ships 3.81. */
export const FEATURES: ReadonlyMap<string, string> = new Map([
  [DEFAULT_VERSION, `${FEATURES_OF_4_3} ${FEATURES_OF_THE_SYSTEM}`],
  ['4.4.1', `${FEATURES_OF_4_3} notintermediate shell-export jobserver-fifo ${FEATURES_OF_THE_SYSTEM}`],
  ['3.81', 'target-specific order-only second-expansion else-if archives jobserver check-symlink'],
]);

/** To make 4.3, `unexport X = y` is a list of names, and after a target's colon a list of prerequisites. */
export function asBefore44(statement: Statement): Statement {
  const assignment = statement.kind === 'rule' ? statement.assignment : statement;
  if (assignment?.kind !== 'assignment' || !assignment.modifiers.includes('unexport')) return statement;
  const { name, value } = assignment;
  if (statement.kind !== 'rule')
    return { kind: 'directive', keyword: 'unexport', operands: { start: name.start, end: value.end } };
  const prerequisites = { start: statement.separator?.end ?? 0, end: value.end };
  return { ...statement, assignment: undefined, prerequisites };
}
