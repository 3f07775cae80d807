// The files that an `include` insists on, that are not there and that no rule is for.
import type { Include } from '../../eval/database.js';
import { isDepfile } from '../../eval/directives.js';
import { originOf } from '../../eval/origin.js';
import { wordsOf } from '../../eval/words.js';
import { baseName, directoryOf, relative, resolve } from '../../files/paths.js';
import { closestTo } from '../../graph/near-miss.js';
import { aimed, answer, type Answer, type Doubt } from '../answer.js';
import type { Build } from '../build.js';
import type { Model } from '../model.js';
import { freshCloneDoubt, isMakefileName } from './absence.js';

export interface AbsentInclude extends Include {
  /** Whether make really looks for this file here, and nothing unseen has a rule for it. */
  readonly isAskedFor: Answer<boolean>;
  readonly isDepfile: boolean;
  /** The file of that name beside the makefile that holds the directive, as make would have to be told. */
  readonly besideIncluder: string | undefined;
  readonly near: string | undefined;
}

function similarTo({ files, directory }: Build, path: string): string | undefined {
  const [unquoted, others] = [baseName(path).replaceAll('"', ''), files.list(directoryOf(path))];
  const name = others?.has(unquoted) ? unquoted : closestTo(unquoted, others?.keys() ?? []);
  return name && relative(directory, resolve(directoryOf(path), name));
}

/** `SDK ?= ../../sdk` is a guess at where the user keeps something; so is any such directory that is wholly absent. */
function isUnderGuessedDirectory(build: Build, { span, path }: Include): boolean {
  const [, name = ''] = /include\s+\$[({](\w+)[)}]\//.exec(span.cooked) ?? [];
  const [only, second] = build.database.variables.get(name)?.assignments ?? [];
  const guess = only?.value.text.trim() ?? '';
  if (second || !guess.startsWith('..') || similarTo(build, path)) return false;
  const place = build.absolute(guess);
  return only?.operator === '?=' || (!guess.includes('$') && !build.files.exists(place) && !similarTo(build, place));
}

function mayBeFoundElsewhere({ files, directory, database, isCalled }: Build, { name }: Include): boolean {
  const searches = database.makeFlags.some((flag) => flag.startsWith('-I') || flag.startsWith('--include-dir'));
  // If nothing calls this makefile, it may be meant for `make -f` from a directory above.
  const isAbove = !isCalled && files.directoriesAbove(directory).some((above) => files.exists(resolve(above, name)));
  return database.invocation.isOpen === true || searches || isAbove;
}

function* doubtsAbout(
  { build, unseen }: Model,
  include: Include,
  unread: Include | undefined,
): Iterable<Doubt | false | undefined> {
  const { name, span, time } = include;
  const { problems, facts } = build.database;
  yield* unseen.placeOf(name).doubts;
  if (!wordsOf(span.text).includes(name)) {
    const isBlank = [...facts.unsetReads.values()]
      .flat()
      .some(({ occasion, isTest }) => occasion.statement === span && !isTest);
    yield (
      unread &&
      unread.time < time &&
      aimed('unread-text', `\`${unread.name}\` may set a variable in this name`, unread.span)
    );
    yield (
      (isBlank || problems.some(({ kind }) => kind === 'deliberate')) &&
      aimed('unknown-caller', 'the name waits for a setting', span)
    );
    yield* unseen.madeUp(name).doubts;
  }
  yield (
    unread &&
    unread !== include &&
    !isMakefileName(name) &&
    aimed('unread-text', `\`${unread.name}\` may have a rule for \`${name}\``, unread.span)
  );
  yield (
    isUnderGuessedDirectory(build, include) &&
    aimed('fresh-clone', `\`${name}\` is in a folder, such as an SDK, that the user has to supply`)
  );
  yield (
    !build.isDefault &&
    unseen.isPersonalFile(name) &&
    aimed('fresh-clone', `whoever switches this on writes \`${name}\``)
  );
  yield (
    mayBeFoundElsewhere(build, include) && aimed('unknown-caller', `make may be told to look for \`${name}\` elsewhere`)
  );
}

export function absentIncludesIn(model: Model): AbsentInclude[] {
  const { build } = model;
  const { includes } = build.database;
  const absent = includes.filter(({ outcome, isOptional, name }) => {
    const target = outcome === 'missing' && !isOptional ? build.graph.resolve(name) : undefined;
    return target?.actions.length === 0 && target.rules.length === 0;
  });
  if (absent.length === 0) return [];
  const unread = includes.find(({ outcome, name, isOptional }) =>
    outcome === 'missing' ? !isOptional && freshCloneDoubt(build, name) !== undefined : outcome !== 'read',
  );
  return absent.map((include) => {
    const { name, path, span } = include;
    const beside = resolve(directoryOf(originOf(span)?.span.source.path ?? path), name);
    return {
      ...include,
      isAskedFor: answer(true, doubtsAbout(model, include, unread)),
      isDepfile: isDepfile(name),
      besideIncluder: build.files.exists(beside) ? relative(build.directory, beside) : undefined,
      near: isDepfile(name) ? undefined : similarTo(build, path),
    };
  });
}
