// What stays under `/usr` when the packager gives another prefix.
import { deepOriginOf } from '../../eval/origin.js';
import { textOf, type Span } from '../../eval/source.js';
import { isWithin, normalize } from '../../files/paths.js';
import type { Word } from '../../recipe/command.js';
import { FIXED_FOLDERS, PREFIX_VARIABLES } from '../names.js';
import { filesAmong } from './changes.js';
import type { Package } from './packaging.js';
import { isUsualFolder, liesUnder } from './places.js';
import { spanOfStep, spanOfText, type Step } from './run.js';
import { INSTALL, type Trial } from './trial.js';

export const GIVEN_PREFIX = '/given-as-prefix';
const USUAL_PREFIX = /\/usr(?:\/local)?(?![\w.-])/;
const PATHS = /(?<![\w./-])\/usr(?:\/[\w.+-]+)+/g;
const LONGEST_PREFIX = 60;

export interface FixedPrefix {
  /** Files go there; the compiler looks there; or text names what is installed under the prefix. */
  readonly kind: 'installs' | 'searches' | 'names';
  readonly at: Span;
  readonly path: string;
  /** `/usr` or `/usr/local`. */
  readonly prefix: string;
  /** The makefile's variable for the prefix, if it has one. */
  readonly variable: string | undefined;
}

/** The usual names, and any other variable that is set to just a prefix. */
export function prefixVariablesOf({ build }: Trial): string[] {
  const others = build.database.facts.assignments
    .filter(
      ({ value }) => value.cooked.length < LONGEST_PREFIX && /(?:^|[)}])\/?usr(?:\/local)?\/?\s*$/.test(value.cooked),
    )
    .map(({ name }) => name);
  return [...new Set([...PREFIX_VARIABLES, ...others])];
}

const prefixOf = (path: string): string => USUAL_PREFIX.exec(path)?.[0] ?? '';

export function* fixedPrefixesIn({ model, plain, overridden, stagingVariable }: Package): Iterable<FixedPrefix> {
  const variable = prefixVariablesOf(plain).find((it) => it !== stagingVariable && model.variables.names.isSet(it));
  const found = (kind: FixedPrefix['kind'], step: Step, word: Word, path: string): FixedPrefix => {
    const prefix = prefixOf(path);
    return { kind, at: spanOfText(step, word, prefix), path, prefix, variable };
  };
  const files = filesAmong(overridden.changes(INSTALL).all);
  const moved = files.filter(({ path }) => isWithin(GIVEN_PREFIX, path)).map(({ path }) => path);
  for (const { step, word, path } of files) {
    // A sub-makefile may have a name of its own for the prefix.
    const isOwnPrefix = (): boolean => step.build !== overridden.build && !isWrittenWithFolder(step, word, path);
    if (isWithin('/usr', path) && !liesUnder(FIXED_FOLDERS, path) && !isOwnPrefix())
      yield found('installs', step, word, path);
  }
  if (moved.length === 0 || variable === undefined) return;

  for (const step of overridden.steps) {
    const { traits, writes, removes, words } = step.command;
    if (removes.length > 0 || (traits.has('idles') && writes.length === 0) || traits.has('checks')) continue;
    for (const word of words.slice(1)) {
      for (const [path] of word.value.matchAll(PATHS)) {
        const given = GIVEN_PREFIX + path.slice(prefixOf(path).length);
        if (!isUsualFolder(path) && moved.some((it) => isWithin(given, it))) yield found('names', step, word, path);
      }
    }
  }
  const usual = normalize(plain.build.expander.query(`$(${variable})`)?.trim() ?? '');
  for (const step of plain.steps) {
    for (const word of step.command.compiler?.options ?? []) {
      const [, path = ''] = /^-[IL](\/usr(?:\/local)?\/(?:include|lib|lib64))\/?$/.exec(word.value) ?? [];
      const origin = prefixOf(path) === usual ? deepOriginOf(spanOfStep(step, word)) : undefined;
      if (origin && textOf(origin.span) === word.value) yield found('searches', step, word, path);
    }
  }
}

function isWrittenWithFolder(step: Step, word: Word, path: string): boolean {
  const origin = deepOriginOf(spanOfText(step, word, prefixOf(path)));
  return origin !== undefined && /^\/\w/.test(origin.span.source.text.slice(origin.span.end, origin.span.end + 2));
}
