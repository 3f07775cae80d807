// What the makefile may say without this pass having seen it.
import type { Include } from '../../eval/database.js';
import { isDepfile } from '../../eval/directives.js';
import { hasHole, mayEqual, UNKNOWN } from '../../eval/hole.js';
import { outlineOf } from '../../eval/outline.js';
import { wordsOf } from '../../eval/words.js';
import { excuseForAbsence } from '../files/absence.js';
import type { Build } from '../build.js';
import { isUnconfigured } from './unconfigured.js';

const SETTINGS_FILE = /(?:^|\/)(?:config[\w-]*\.ma?k|[mM]ake(?:file)?\.conf(?:ig)?|\.env)$/;

/** Like `mayLackDefinitions`, but an optional include that nothing brings about, such as `local.mk`, hides nothing. */
export function mayLackRules(build: Build): boolean {
  const { isOpen, guesses, includes, problems } = build.database;
  if (build.isFragment || isOpen || problems.length > 0 || guesses.some(({ mayDefine }) => mayDefine)) return true;
  if (isUnconfigured(build)) return true;
  return includes.some(({ outcome, name }) => {
    if (outcome === 'read' || isDepfile(name)) return false;
    if (outcome !== 'missing' || build.graph.resolve(name).actions.length > 0) return true;
    return ['configure', 'submodule'].includes(excuseForAbsence(build, name) ?? '');
  });
}

/** Like `mayLackRules`, but the settings from a configure step, or those that an `$(error)` asks for, hide no rules. */
export function mayLackMoreThanSettings(build: Build): boolean {
  const { isFragment, database } = build;
  const { invocation, guesses, includes, problems } = database;
  if (isFragment || invocation.isOpen || isUnconfigured(build) || guesses.some(({ mayDefine }) => mayDefine))
    return true;
  const isSettings = ({ outcome, name }: Include): boolean => outcome === 'missing' && SETTINGS_FILE.test(name);
  return (
    problems.some(({ kind }) => kind !== 'deliberate') ||
    includes.some((include) => include.outcome !== 'read' && !isDepfile(include.name) && !isSettings(include))
  );
}

/** A test for whether a rule whose targets are partly unknown may be for a name. */
export function unknownTargetsOf({ database }: Build): (name: string) => boolean {
  const vague = new Set(database.rules.flatMap(({ targets }) => targets.filter(hasHole)));
  const shapes = [...vague].map((target) => target.replace('%', UNKNOWN));
  return (name) => shapes.some((shape) => mayEqual(shape, name));
}

/** The targets of rule lines inside conditionals, taken or not. Undefined when a branch not taken may define any. */
export function conditionalTargetsOf({ database, expander }: Build): Set<string> | undefined {
  const names = new Set<string>();
  for (const source of database.sources) {
    for (const { statement, code, depth, span } of outlineOf(source)) {
      if (depth === 0) continue;
      if (statement.kind === 'rule' && statement.separator) {
        const targets = expander.query(code.slice({ start: 0, end: statement.separator.start }));
        for (const name of wordsOf(targets ?? '')) names.add(name);
      } else if (statement.kind === 'directive' && statement.keyword.endsWith('include')) {
        const isTaken = database.includes.some(({ span: at }) => at.source === source && at.start === span.start);
        if (!isTaken && !/dep|\.d\b/i.test(code.cooked)) return undefined;
      } else if (statement.kind === 'rule' && code.cooked.includes('eval')) return undefined;
    }
  }
  return names;
}
