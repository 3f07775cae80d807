// The names that are read and never set, or set and never read, and the name that each may be a slip for.
import { groupBy } from '../../common/group-by.js';
import { lineAt, mentionsOf, nameReadBy, nameSetBy, type NameIndex } from '../../eval/mentions.js';
import { textOf, type Span } from '../../eval/source.js';
import type { Assignment } from '../../eval/variable.js';
import type { Model } from '../model.js';
import { namesReadAt } from './carriers.js';
import { isConventional, isPlainName, isStandard, isWellKnown } from './conventions.js';
import { LEX_FLAGS, READ_BY_MAKE } from '../names.js';
import { meantAmong, meantByCondition } from './loose-slips.js';
import { isFaintSlip, NearNames, slipBetween, type Slip } from './slips.js';

export interface NearMiss {
  readonly meant: string;
  /** Chance or habit would hardly give the two names, whatever else the build may hold. */
  readonly isTelling: boolean;
}

export type Setting = Pick<Assignment, 'name' | 'nameSpan' | 'operator' | 'modifiers'>;

/** A slip that does not explain the name, one that may, and one that is telling. */
type Verdict = false | 'possible' | 'telling';

/** A name this long is seldom a slip away from another by chance. */
const LONG_NAME = 9;
/** A makefile with more near misses than this just names things closely. */
const FEW = 2;
/** make reads these without a reference. */
const READ_UNSEEN = ['VPATH', 'SHELL'];

const slipOf = (name: string, other: string): Slip | 'faint' | undefined =>
  slipBetween(name, other) ?? (name !== other && isFaintSlip(name, other) ? 'faint' : undefined);

export class LooseEnds {
  /** Where each name is read that no branch sets. */
  readonly unset = new Map<string, Span[]>();
  /** Where each name is set that this pass never read. */
  readonly unread: ReadonlyMap<string, readonly Setting[]>;
  readonly ofSettings = new Map<string, NearMiss>();
  readonly ofUses = new Map<string, NearMiss>();
  private readonly names: NameIndex;

  constructor(private readonly model: Model) {
    const { database } = model.build;
    const names = (this.names = model.variables.names);
    const isUnset = (name: string): boolean => !names.isSet(name) && isPlainName(name);
    for (const [name, mentions] of groupBy(mentionsOf(database), ({ part }) => nameReadBy(part) ?? ''))
      if (isUnset(name))
        this.unset.set(
          name,
          mentions.map(({ span }) => span),
        );
    for (const [name, reads] of database.facts.unsetReads)
      if (isUnset(name) && !this.unset.has(name))
        this.unset.set(
          name,
          reads.map(({ span }) => span),
        );
    const isUnread = (name: string): boolean => !database.facts.readNames.has(name) && isPlainName(name);
    const written = [...names.settings].flatMap(([name, lines]) =>
      (isUnread(name) ? lines : []).flatMap(({ statement, code }) =>
        statement.kind === 'assignment' && code.slice(statement.name).text === name
          ? { ...statement, name, nameSpan: code.span(statement.name) }
          : [],
      ),
    );
    const evaluated = database.facts.assignments.filter(({ name }) => isUnread(name));
    this.unread = groupBy<Setting, string>([...evaluated, ...written], ({ name }) => name);
    this.pairUp();
  }

  private pairUp(): void {
    const near = new NearNames([...this.names.settings.keys(), ...READ_BY_MAKE, 'DESTDIR', ...this.unset.keys()]);
    const best = (name: string, judge: (other: string) => Verdict): NearMiss | undefined => {
      const rank = (other: string): number => ({ swap: 0, faint: 2 })[slipOf(name, other) as string] ?? 1;
      const others = near.of(name, () => true).filter((other) => slipOf(name, other) ?? this.lostLetter(name, other));
      const meant = others.sort((a, b) => rank(a) - rank(b)).find(judge);
      return meant === undefined ? undefined : { meant, isTelling: judge(meant) === 'telling' };
    };
    for (const [name, settings] of this.unread) {
      const miss = !isWellKnown(name) && best(name, (other) => this.judgeSetting(name, settings, other));
      if (miss) this.ofSettings.set(name, miss);
    }
    const explained = new Set([...this.ofSettings.values()].map(({ meant }) => meant));
    for (const [name, uses] of this.unset) {
      if (explained.has(name) || (isWellKnown(name) && name !== LEX_FLAGS)) continue;
      const miss = best(name, (other) => this.judgeUse(name, uses, other));
      if (miss) this.ofUses.set(name, miss);
    }
    for (const misses of [this.ofSettings, this.ofUses]) {
      const weak = [...misses].filter(([name, { meant, isTelling }]) => isTelling && !this.isBeyondDoubt(name, meant));
      for (const [name, { meant }] of weak.length > FEW ? weak : []) misses.set(name, { meant, isTelling: false });
    }
    this.pairUpLoosely(explained);
  }

  /** Where the emptiness itself breaks the build, that is the better evidence, and a guess at the name adds nothing. */
  private pairUpLoosely(explained: ReadonlySet<string>): void {
    const { build, variables } = this.model;
    const unread = [...this.unread.keys()].filter((name) => !this.ofSettings.has(name) && !this.names.mayRead(name));
    const guesses = new Map<string, NearMiss>();
    for (const [name, uses] of this.unset) {
      if (explained.has(name) || this.ofUses.has(name) || isWellKnown(name)) continue;
      const compared = meantByCondition(this.model, name);
      const meant = compared ?? this.withLetter(name, uses) ?? meantAmong(unread, name);
      if (meant === undefined || build.database.facts.unsetReads.get(name)?.some((it) => variables.harmOf(it)))
        continue;
      if (compared) this.ofUses.set(name, { meant, isTelling: !build.isFragment && !build.database.isOpen });
      else guesses.set(name, { meant, isTelling: false });
    }
    if (guesses.size <= FEW) for (const [name, miss] of guesses) this.ofUses.set(name, miss);
  }

  /** `REF_FLAGS` for `REF_CFLAGS`, unless it is a hook that stands beside that. */
  private withLetter(name: string, uses: readonly Span[]): string | undefined {
    if (!name.includes('_') || this.names.tested.has(name)) return undefined;
    const stem = name.slice(0, name.lastIndexOf('_') + 1);
    const [only, second] = [...this.names.evaluated].filter((it) => it.startsWith(stem) && this.lostLetter(name, it));
    const isHook = only !== undefined && uses.some((use) => this.standsBeside(use, only));
    return second === undefined && !isHook && !isConventional(stem) ? only : undefined;
  }

  /** Its line reads or sets the other variable too. */
  private standsBeside(use: Span, other: string): boolean {
    const line = lineAt(use);
    return line !== undefined && (nameSetBy(line) === other || namesReadAt(line.body ?? line.code).includes(other));
  }

  private isBeyondDoubt(name: string, other: string): boolean {
    return slipBetween(name, other) === 'swap' || (this.unread.has(name) && isStandard(other));
  }

  private lostLetter(name: string, other: string): boolean {
    if (other.length !== name.length + 1 || name.length < 5) return false;
    return [...other].some((letter, at) => /[A-Z]/i.test(letter) && other.slice(0, at) + other.slice(at + 1) === name);
  }

  /** `name` is set and never read: was it meant to be `other`? */
  private judgeSetting(name: string, settings: readonly Setting[], other: string): Verdict {
    const { names } = this;
    const { database, isFragment } = this.model.build;
    const slip = slipOf(name, other) ?? 'faint';
    const isExported = names.mayRead(name) || settings.some(({ modifiers }) => modifiers.includes('export'));
    if (isExported && !(slip === 'swap' && isStandard(other))) return false;
    if (READ_UNSEEN.includes(other))
      return (
        !names.settings.has(other) && ['swap', 'gap', 'case'].includes(slip) && (isFragment ? 'possible' : 'telling')
      );
    if (!names.isRead(other)) return false;
    const uses = this.unset.get(other);
    // `+=` adds to something, and the other name is there to be added to.
    const onlyAdds = settings.every(({ operator }) => operator === '+=');
    if (slip === 'faint') {
      const isForMake =
        isStandard(other) && other !== LEX_FLAGS && (isFaintSlip(name, other) || isFaintSlip(other, name));
      return (
        (isForMake ? onlyAdds || uses !== undefined : onlyAdds && !uses && this.lostLetter(name, other)) && 'possible'
      );
    }
    const isAlone = !isFragment && !database.exportsAll;
    if (isStandard(other)) return slip === 'swap' || isAlone ? 'telling' : 'possible';
    if (!uses) {
      if (!onlyAdds || slip === 'letter' || slip === 'case') return false;
      return slip === 'swap' || (isAlone && name.length >= LONG_NAME) ? 'telling' : 'possible';
    }
    // Of a name that is never read and one that is never set, the use is to blame unless more speaks for its spelling.
    const isBacked = isWellKnown(other) || uses.length > 1 || uses.some((use) => !textOf(use).includes(other));
    if (!isBacked || (slip === 'plural' && this.isChoice(uses))) return false;
    return slip === 'swap' ? 'telling' : this.isSurelyUnread(name) && 'possible';
  }

  /** `name` is read and never set: was it meant to be `other`? */
  private judgeUse(name: string, uses: readonly Span[], other: string): Verdict {
    const { names } = this;
    const { build, variables } = this.model;
    const slip = slipOf(name, other);
    const lines = names.settings.get(other);
    if (!slip || (!lines && !READ_BY_MAKE.includes(other) && other !== 'DESTDIR')) return false;
    if (slip === 'faint')
      return lines !== undefined && !this.ofSettings.has(other) && this.isSurelyUnread(other) && 'possible';
    if (name === LEX_FLAGS) return false;
    if (slip === 'swap') return 'telling';
    const telling = build.isFragment ? 'possible' : 'telling';
    const isTested = names.tested.has(name);
    if (!lines) {
      if (slip === 'case') return uses.every((use) => variables.useAt(use).isProgram) && 'possible';
      // Unseen text may have a spelling of its own, such as `LD_FLAGS`.
      return slip !== 'letter' && !isTested && (slip === 'separator' ? 'possible' : telling);
    }
    // `FOO = $(foo)` takes a setting over under another name, and nobody lists one variable twice in a row.
    if (lines.some(({ code }) => namesReadAt(code).includes(name))) return false;
    if (uses.every((use) => variables.useAt(use).previousWord === `$(${other})`)) return false;
    if (uses.every((use) => variables.useAt(use).site === 'value' && this.standsBeside(use, other))) return false;
    if (!names.mayRead(other))
      return slip === 'plural' && (build.database.isOpen || this.isChoice(uses)) ? 'possible' : telling;
    // A template's table may have entries left out, and `MODEL` is no slip for `MODE`.
    if (slip === 'case' && uses.every(({ source }) => source.evalCall)) return false;
    if (slip === 'gap' && name.startsWith(other) && name.at(-1) !== other.at(-1)) return false;
    if (slip === 'letter' && name.length <= 5) return false;
    const isDropped = slip === 'gap' && name.length > 5 && name.length < other.length;
    const isLong = name.length >= LONG_NAME && (slip === 'gap' || slip === 'plural');
    return !isTested && (isDropped || isLong) ? telling : 'possible';
  }

  private isSurelyUnread(name: string): boolean {
    const { value, doubts } = this.model.unseen.readingOf(name);
    return !value && doubts.length === 0;
  }

  /** Several conditionals test it, and nothing else reads it. */
  private isChoice(uses: readonly Span[]): boolean {
    return uses.length > 1 && uses.every((use) => ['condition', 'else'].includes(lineAt(use)?.statement.kind ?? ''));
  }
}
