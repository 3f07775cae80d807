// A makefile may leave most of its includes out until a configure step has run.
import { oncePer } from '../../common/once.js';
import { isDepfile } from '../../eval/directives.js';
import { outlineOf } from '../../eval/outline.js';
import { excuseForAbsence } from '../files/absence.js';
import type { Build } from '../build.js';

function skipsIncludesBesides({ database: { sources, includes } }: Build, name: string): boolean {
  return [...sources].some((source) =>
    outlineOf(source).some(({ statement, code, span }) => {
      if (statement.kind !== 'directive' || statement.keyword !== 'include') return false;
      if (code.cooked.includes(name) || isDepfile(code.cooked)) return false;
      return !includes.some(({ span: at }) => at.source === source && at.start === span.start);
    }),
  );
}

/** A conditional looked in vain for what a configure step writes, and more than that file went unread. */
export const isUnconfigured = oncePer((build: Build): boolean =>
  build.database.facts.functionUses.some(
    ({ name, args: [file = ''], result, occasion }) =>
      name === 'wildcard' &&
      result === '' &&
      occasion.purpose === 'condition' &&
      /^[\w./-]+$/.test(file) &&
      excuseForAbsence(build, file) === 'configure' &&
      skipsIncludesBesides(build, file),
  ),
);
