import type { Include } from '../../eval/database.js';
import { isDepfile } from '../../eval/directives.js';
import type { UnsetRead } from '../../eval/facts.js';
import { hasHole } from '../../eval/hole.js';
import { baseName } from '../../files/paths.js';
import type { Build } from '../build.js';
import { Depfiles } from './depfiles.js';
import { mayLackRules } from '../unseen/may-lack.js';

const isNamedLikeSettings = (name: string): boolean =>
  !name.startsWith('..') && /conf|version|settings|local|user|custom|override|env/i.test(baseName(name));

/** Unseen text may add flags or header lists. An optional `local.mk` that no recipe mentions adds none. */
export function mayLackSettings(build: Build): boolean {
  if (!build.mayLackDefinitions) return false;
  const isMentioned = (name: string): boolean =>
    build.jobs.some(({ lines }) => lines.some(({ text }) => text.includes(name)));
  return (
    mayLackRules(build) ||
    build.database.includes.some(
      ({ name, outcome, isOptional }) =>
        outcome !== 'read' && !isDepfile(name) && (!isOptional || !isNamedLikeSettings(name) || isMentioned(name)),
    )
  );
}

/** The same for header lists alone. What `configure` writes holds none, unless a rule line awaits its variables. */
export function mayLackHeaderLists(build: Build): boolean {
  if (!mayLackSettings(build)) return false;
  const { invocation, rules, guesses, includes, problems, facts } = build.database;
  if (build.isFragment || invocation.isOpen || guesses.some(({ mayDefine }) => mayDefine)) return true;
  // Unseen flags may write the depfiles that are included.
  if (Depfiles.of(build).included.length > 0) return true;
  const isSettings = ({ name, outcome }: Include): boolean => outcome === 'missing' && isNamedLikeSettings(name);
  const shapesRules = ({ occasion: { purpose }, isTest }: UnsetRead): boolean =>
    !isTest && ['prerequisites', 'targets', 'directive', 'template'].includes(purpose);
  return (
    rules.some(({ targets }) => targets.some(hasHole)) ||
    problems.some(({ kind }) => kind !== 'deliberate') ||
    !includes.every((each) => each.outcome === 'read' || isDepfile(each.name) || isSettings(each)) ||
    [...facts.unsetReads.values()].some((reads) => reads.some(shapesRules))
  );
}
