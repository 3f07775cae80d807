import { lineAt, mentionsOf, nameReadBy, namesOf } from '../../src/eval/mentions.js';
import { textOf, type Span } from '../../src/eval/source.js';
import type { Assignment } from '../../src/eval/variable.js';
import { groupBy } from '../../src/common/group-by.js';
import { asOneFinding } from '../../src/lint/merging.js';
import { replace } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import {
  isPlainName,
  isStandard,
  isTaskArgument,
  isWellKnown,
  READ_BY_MAKE,
} from '../../src/model/variables/conventions.js';
import { isDocumented } from '../../src/model/variables/documentation.js';
import { isFaintSlip, NearNames, slipBetween } from '../../src/model/variables/slips.js';
import { stretch, textBefore } from '../../src/model/variables/surroundings.js';
import { readsAny } from '../../src/model/variables/carriers.js';

type Setting = Pick<Assignment, 'name' | 'nameSpan' | 'operator' | 'modifiers'>;

const MAX_UNSURE_SLIPS = 2;

function reportOf(at: Span, name: string, meant: string, message: string): Report {
  const offset = textOf(at).indexOf(name);
  const changes = offset < 0 ? [] : [replace(stretch(at, offset, name.length), meant)];
  const fix = { title: `Write ${meant}`, changes, suitsEveryUse: true };
  return { at, message, help: `write \`${meant}\``, about: [name, meant], fix };
}

function inUses(uses: readonly Span[], name: string, meant: string): Report[] {
  const message = `\`${name}\` is set nowhere, so it is empty; it looks like a slip for \`${meant}\``;
  return asOneFinding(
    uses.filter((use) => textOf(use).includes(name)).map((use) => reportOf(use, name, meant, message)),
  );
}

function inSettings(settings: readonly Setting[], name: string, meant: string): Report[] {
  const message = `\`${name}\` is set and never used, while the build reads \`${meant}\``;
  return asOneFinding(settings.map(({ nameSpan }) => reportOf(nameSpan, name, meant, message)));
}

/** A name that several conditionals test, and nothing else reads, is the user's to give. */
function isChoice(uses: readonly Span[]): boolean {
  return uses.length > 1 && uses.every((use) => ['condition', 'else'].includes(lineAt(use)?.statement.kind ?? ''));
}

/** Those that were evaluated, and those of other branches. */
function settingsIn({ database }: Build, isWanted: (name: string) => boolean): Setting[] {
  const written = [...namesOf(database).settings].flatMap(([name, lines]) =>
    (isWanted(name) ? lines : []).flatMap(({ statement, code }) =>
      statement.kind === 'assignment' && code.slice(statement.name).text === name
        ? { ...statement, name, nameSpan: code.span(statement.name) }
        : [],
    ),
  );
  return [...database.facts.assignments.filter(({ name }) => isWanted(name)), ...written];
}

/** Where each name is read that nothing sets. */
function unsetUsesIn({ database }: Build): Map<string, Span[]> {
  const names = namesOf(database);
  const isUnset = (name: string): boolean => isPlainName(name) && !names.isSet(name);
  const uses = new Map<string, Span[]>();
  for (const [name, mentions] of groupBy(mentionsOf(database), ({ part }) => nameReadBy(part) ?? '')) {
    if (isUnset(name))
      uses.set(
        name,
        mentions.map(({ span }) => span),
      );
  }
  for (const [name, reads] of database.facts.unsetReads) {
    if (isUnset(name) && !uses.has(name))
      uses.set(
        name,
        reads.map(({ span }) => span),
      );
  }
  return uses;
}

function slipsInSettings(build: Build, unset: ReadonlyMap<string, readonly Span[]>): Report[] {
  const { database } = build;
  const names = namesOf(database);
  const near = new NearNames([...READ_BY_MAKE, ...unset.keys(), ...names.settings.keys()]);
  const isSuspect = (name: string): boolean =>
    !database.facts.readNames.has(name) && isPlainName(name) && !isWellKnown(name);
  return [...groupBy(settingsIn(build, isSuspect), ({ name }) => name)].flatMap(([name, settings]) => {
    const isExported = names.mayRead(name) || settings.some(({ modifiers }) => modifiers.includes('export'));
    if (isExported && !READ_BY_MAKE.some((other) => slipBetween(name, other) === 'swap')) return [];
    const isMeant = (other: string): boolean => {
      const slip = slipBetween(name, other);
      if (/^(?:VPATH|SHELL)$/.test(other)) return !names.settings.has(other) && /swap|gap|case/.test(slip ?? '');
      if (!names.isRead(other)) return false;
      if (isStandard(other)) return slip === 'swap' || !database.exportsAll;
      if (build.mayLackDefinitions && slip !== 'swap') return false;
      const uses = unset.get(other);
      if (!uses) return slip !== 'letter' && slip !== 'case' && settings.every(({ operator }) => operator === '+=');
      if (slip === 'plural' && isChoice(uses)) return false;
      // One use against one setting is reported at the use.
      return isWellKnown(other) || uses.length > 1 || uses.some((use) => !textOf(use).includes(other));
    };
    // `CCFLAGS +=` adds to something, and `CFLAGS` is there to be added to.
    const isAddedTo = (other: string): boolean =>
      isStandard(other) &&
      names.isRead(other) &&
      !build.mayLackDefinitions &&
      !database.exportsAll &&
      settings.every(({ operator }) => operator === '+=');
    const meant = near.of(name).find(isMeant) ?? (isExported ? undefined : near.of(name, isFaintSlip).find(isAddedTo));
    return meant === undefined ? [] : inSettings(settings, name, meant);
  });
}

function slipsInUses(build: Build, unset: ReadonlyMap<string, readonly Span[]>, explained: Set<string>): Report[] {
  const names = namesOf(build.database);
  const near = new NearNames([...names.settings.keys(), ...READ_BY_MAKE, 'DESTDIR']);
  return [...unset].flatMap(([name, uses]) => {
    if (explained.has(name) || isWellKnown(name)) return [];
    const isMeant = (other: string): boolean => {
      const slip = slipBetween(name, other);
      if (slip === 'swap') return true;
      // Unseen text may have a spelling of its own, such as `LD_FLAGS`.
      if (slip === 'separator' && build.mayLackDefinitions && !names.settings.has(other)) return false;
      if (!names.settings.has(other)) return slip !== 'case' && slip !== 'letter' && !names.tested.has(name);
      // `FOO = $(foo)` takes a setting over under another name.
      if (names.settings.get(other)?.some(({ code }) => readsAny(code.cooked, new Set([name])))) return false;
      // Nobody lists one variable twice in a row.
      if (uses.every((use) => textBefore(use).endsWith(`$(${other}) `))) return false;
      if (!names.mayRead(other)) return slip !== 'plural' || !(build.database.isOpen || isChoice(uses));
      if (names.tested.has(name) || isTaskArgument(build, name)) return false;
      // A template's table may have entries left out, and `MODEL` is no slip for `MODE`.
      if (uses.every(({ source }) => source.evalCall) && slip === 'case') return false;
      if (slip === 'gap' && name.startsWith(other) && name.at(-1) !== other.at(-1)) return false;
      if (build.mayLackDefinitions) return slip === 'gap' && name.length > 5 && name.length < other.length;
      return slip !== 'letter' || name.length > 5;
    };
    const meant = near.of(name).find(isMeant);
    if (meant === undefined || names.maySet(name) || isDocumented(build, name)) return [];
    return inUses(uses, name, meant);
  });
}

/** One name is never read, and a name very like it never set. */
function faintSlips(build: Build, unset: ReadonlyMap<string, readonly Span[]>, explained: Set<string>): Report[] {
  const { database } = build;
  const names = namesOf(database);
  if (build.mayLackDefinitions || database.exportsAll) return [];
  const near = new NearNames(names.settings.keys());
  return [...unset].flatMap(([name, uses]) => {
    if (explained.has(name) || names.tested.has(name)) return [];
    const unread = near.of(name, isFaintSlip).find((other) => !explained.has(other) && !names.mayRead(other));
    if (unread === undefined || names.maySet(name)) return [];
    if (isStandard(name) && name !== 'LFLAGS')
      return inSettings(
        settingsIn(build, (other) => other === unread),
        unread,
        name,
      );
    return isDocumented(build, name) ? [] : inUses(uses, name, unread);
  });
}

export default {
  id: 'misspelled-variable',
  group: 'variables',
  severity: 'warning',
  summary: "a variable's name is a slip away from the one meant",
  explanation: `make accepts any name. A misspelt reference is empty, and a misspelt assignment sets a variable that
nothing reads, so flags or files go missing without a word.

Correct the name. The rule is silent when both names are set and used, and for names that differ by a digit or a
short qualifier, as \`CSRCS\` and \`ASRCS\` do.`,
  example: {
    wrong: 'CFLGAS := -O2\nmain.o: main.c\n',
    right: 'CFLAGS := -O2\nmain.o: main.c\n',
    files: { 'main.c': '' },
  },
  fix: 'unsafe',
  looksAt: 'whole-build',
  silences: ['undefined-variable', 'ignored-flags', 'unused-variable'],
  check({ build, report }) {
    const unset = unsetUsesIn(build);
    const explained = new Set<string>();
    for (const find of [slipsInSettings, slipsInUses, faintSlips]) {
      const all = find(build, unset, explained);
      // So many are no slips: they are the names that the unseen text sets.
      if (find === slipsInUses && build.mayLackDefinitions && all.length > MAX_UNSURE_SLIPS) continue;
      for (const found of all) {
        report(found);
        for (const name of found.about ?? []) explained.add(name);
      }
    }
  },
} satisfies Rule;
