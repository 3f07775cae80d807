import { distance } from 'fastest-levenshtein';
import type { Include } from '../../src/eval/database.js';
import { isDepfile } from '../../src/eval/directives.js';
import { hasHole } from '../../src/eval/hole.js';
import { originOf } from '../../src/eval/origin.js';
import { baseName, directoryOf, relative, resolve } from '../../src/files/paths.js';
import type { Rule } from '../../src/lint/rule.js';
import { excuseForAbsence, followsFromSetting } from '../../src/model/files/absence.js';
import type { Build } from '../../src/model/build.js';

/** Named as a file that each user writes for themselves, or that is not published. */
const PERSONAL = /(?:^|[._/-])(?:local|custom|user|private|internal|site|secrets?|env)(?:[._/-]|$)/i;

function isMade(build: Build, { name }: Include): boolean {
  const { actions, rules } = build.graph.resolve(name);
  return actions.length > 0 || rules.length > 0;
}

/** A `$(shell …)` may have written it, or a condition that could not be decided may test for it. */
function isLookedAfter({ database: { facts } }: Build, { name, time }: Include): boolean {
  const mentions = (text: string): boolean =>
    text.includes(baseName(name)) || /^\s*(?:\.\/|sh |bash |git submodule|git clone)/.test(text);
  return facts.functionUses.some(
    (use) => use.name === 'shell' && use.occasion.time <= time && hasHole(use.result) && use.args.some(mentions),
  );
}

/** The name is wrong only because a variable is empty, which is for the user to set or another rule to report. */
function hasEmptyPart({ database: { facts } }: Build, { span }: Include): boolean {
  return [...facts.unsetReads.values()].some((reads) =>
    reads.some(({ occasion, isTest }) => occasion.statement === span && !isTest),
  );
}

/** `SDK ?= ../../sdk` is a guess at where the user keeps something; so is any such directory that is wholly absent. */
function isUnderGuessedDirectory(build: Build, { span }: Include): boolean {
  const { database, files } = build;
  const [, name = ''] = /include\s+\$[({](\w+)[)}]\//.exec(span.cooked) ?? [];
  const [only, second] = database.variables.get(name)?.assignments ?? [];
  const guess = only?.value.text.trim() ?? '';
  if (second || !guess.startsWith('..')) return false;
  const path = build.absolute(guess);
  const isAbsent = !guess.includes('$') && !files.exists(path) && !similarTo(build, { path });
  return only?.operator === '?=' || isAbsent;
}

function mayBeFoundElsewhere(build: Build, { name }: Include): boolean {
  const { files, directory, database, expander } = build;
  if (database.invocation.isOpen || /(?:^|\s)(?:-I|--include-dir)/.test(expander.query('$(MAKEFLAGS)') ?? ''))
    return true;
  if (build.isCalled) return false;
  // Nothing calls this makefile, so it may be meant for `make -f` from a directory above.
  return files.directoriesAbove(directory).some((above) => files.exists(resolve(above, name)));
}

function similarTo({ files }: Build, { path }: Pick<Include, 'path'>): string | undefined {
  const wanted = baseName(path).toLowerCase();
  return [...(files.list(directoryOf(path))?.keys() ?? [])].find((other) => distance(other.toLowerCase(), wanted) <= 2);
}

function helpFor(build: Build, include: Include): string {
  const { files, directory } = build;
  const { name, path, span } = include;
  const beside = resolve(directoryOf(originOf(span)?.span.source.path ?? path), name);
  if (files.exists(beside)) {
    return `write \`${relative(directory, beside)}\`: make looks from the directory where it runs, not from the including file`;
  }
  const similar = similarTo(build, include);
  if (similar) return `did you mean \`${relative(directory, resolve(directoryOf(path), similar))}\`?`;
  return 'correct the name, add a rule that makes the file, or write `-include` if it is optional';
}

export default {
  id: 'missing-include',
  group: 'syntax',
  severity: 'error',
  summary: 'an included file does not exist, and no rule makes it',
  explanation: `make stops when an \`include\` names a file that is not there and that it cannot make. The path counts
from the directory where make runs, not from the file that holds the \`include\`.

The rule is silent for \`-include\`, for paths outside the project, and for files that a fresh clone rightly lacks: those
of a submodule that is not checked out, those that a configure step writes, and those that git ignores. So it is
for a kit that users are to unpack in a directory above.`,
  example: {
    wrong: 'include setings.mk\n',
    right: 'include settings.mk\n',
    files: { 'settings.mk': 'CFLAGS = -O2\n' },
  },
  looksAt: 'every-branch',
  check({ build, report }) {
    const { includes, problems } = build.database;
    const missing = includes.filter(({ outcome, isOptional }) => outcome === 'missing' && !isOptional);
    if (build.isFragment || missing.length === 0) return;
    const isUnseen = ({ outcome, name, isOptional }: Include): boolean =>
      outcome === 'missing'
        ? !isOptional && !isDepfile(name) && excuseForAbsence(build, name) !== undefined
        : outcome !== 'read';
    const firstUnseen = includes.find(isUnseen)?.time ?? Infinity;
    const isStopped = problems.some(({ kind }) => kind === 'deliberate');
    const reported = new Set<Include['span']>();
    for (const include of missing) {
      const { name, span, time } = include;
      if (reported.has(span) || isMade(build, include)) continue;
      const isComputed = !span.text.split(/\s+/).includes(name);
      // Text that was not seen may set the variables in the name, or hold the rule for a generated file.
      if (isComputed && (firstUnseen < time || isStopped || hasEmptyPart(build, include))) continue;
      if (isUnderGuessedDirectory(build, include) && similarTo(build, include) === undefined) continue;
      if (firstUnseen < Infinity && !/\.ma?k$|[mM]akefile/.test(name)) continue;
      if (!build.isDefault && ((isComputed && followsFromSetting(build, name)) || PERSONAL.test(name))) continue;
      if (excuseForAbsence(build, name) || isLookedAfter(build, include) || mayBeFoundElsewhere(build, include))
        continue;
      reported.add(span);
      report({
        at: span,
        message: `\`${name}\` does not exist and no rule makes it, so make stops`,
        help: isDepfile(name)
          ? 'write `-include`: dependency files do not exist before the first build'
          : helpFor(build, include),
        about: [build.canonical(name)],
      });
    }
  },
} satisfies Rule;
