import { oncePer } from '../../common/once.js';
import type { MakeRule } from '../../eval/database.js';
import type { Purpose, UnsetRead } from '../../eval/facts.js';
import { hasHole, isWhollyUnknown } from '../../eval/hole.js';
import { namesOf, namesReadIn } from '../../eval/mentions.js';
import type { OutlineLine } from '../../eval/outline.js';
import { originOf } from '../../eval/origin.js';
import type { Span } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import { isWithin } from '../../files/paths.js';
import type { Edge, Target } from '../../graph/target.js';
import { aimed, answer, general, type Answer, type Doubt } from '../answer.js';
import type { Build } from '../build.js';
import type { Model } from '../model.js';
import { isStandard } from '../variables/conventions.js';
import { holdsWord } from '../variables/slips.js';
import { gapsOf, isPersonalFile, isSettingsFile, lookForConfiguration, rejectedLinesOf, type Gap } from './gaps.js';
import { OtherBranches } from './other-branches.js';
import { mayBe, ShapeIndex } from './shape-index.js';

/** `every-branch` asks about the makefile as a whole. `this-pass` leaves out the branches that are known to be skipped. */
export type Reach = 'every-branch' | 'this-pass';

type Doubts = Iterable<Doubt | false | undefined>;

/** What a special target lists, and which of that holds holes. */
interface Listing {
  readonly listed: ReadonlySet<string>;
  readonly unknown: readonly string[];
}

const SHAPES_RULES: readonly Purpose[] = ['targets', 'directive', 'template'];

const branchesOf = {
  'every-branch': oncePer((build: Build) => new OtherBranches(build, false)),
  'this-pass': oncePer((build: Build) => new OtherBranches(build, true)),
};

const unreadOf = oncePer((build: Build): Gap[] => {
  const gaps = gapsOf(build);
  const look = lookForConfiguration(build);
  const skipped = look && branchesOf['every-branch'](build);
  if (!skipped || (skipped.sources.size === 0 && skipped.gaps.every(({ holds }) => holds !== 'anything'))) return gaps;
  const reason = `the makefile leaves its includes out until a configure step has written \`${look.file}\``;
  return [...gaps, { holds: 'anything', doubt: general('fresh-clone', reason, look.span) }];
});

const rejectedOf = oncePer(rejectedLinesOf);

/** What this pass did read under a name that is partly unknown. */
const vagueOf = oncePer(({ database }: Build) => {
  const [rules, settings] = [new ShapeIndex<MakeRule>(), new ShapeIndex<Span>()];
  for (const rule of database.rules) for (const name of rule.targets) if (hasHole(name)) rules.add(name, rule);
  for (const { name, span } of database.facts.assignments) if (hasHole(name)) settings.add(name, span);
  return { rules, settings };
});

/** The reads, while rules were being made, of variables that nothing sets. */
const blanksOf = oncePer(({ database }: Build): UnsetRead[] =>
  [...database.facts.unsetReads]
    .flatMap(([name, reads]) => (database.variables.has(name) ? [] : reads))
    .filter(({ isTest, occasion }) => !isTest && occasion.target === undefined && occasion.purpose !== 'condition'),
);

/**
 * What text that this pass did not read could say, name by name. An unread depfile gives no doubt here: it sets no
 * variable, defines no rule, and is not there to order a first build.
 */
export class Unseen {
  private readonly lists = new Map<string, Listing>();

  constructor(readonly model: Model) {}

  /** Whether this pass gave the variable a value. `matters` picks the assignments of other branches by their text. */
  settingOf(name: string, matters: (assignment: string, line: OutlineLine) => boolean = () => true): Answer<boolean> {
    const { build } = this;
    const names = namesOf(build.database);
    const isSet = build.database.variables.has(name) || names.evaluated.has(name);
    const branches = branchesOf['every-branch'](build);
    const skipped = branches.settings.of(name).find((line) => matters((line.body ?? line.code).text, line));
    const [vague] = vagueOf(build).settings.of(name);
    const [nameless] = vagueOf(build).settings.nameless;
    const doesWithout = isSet || isStandard(name);
    const gaps = [...unreadOf(build), ...(doesWithout ? [] : branches.gaps)];
    return answer(isSet, [
      skipped && aimed('unread-text', `another branch sets \`${name}\``, skipped.code),
      vague && aimed('hole', `a variable whose name is partly unknown may be \`${name}\``, vague),
      !names.isSet(name) && names.maySet(name) && aimed('hole', `a computed name may be \`${name}\``),
      ...this.signsOf(name, [...gaps, ...(isSet ? [] : rejectedOf(build))]),
      ...gaps.map(
        ({ holds, doubt, isSampled }) =>
          !(holds === 'extras' && doesWithout) && !(isSampled && !isStandard(name)) && doubt,
      ),
      nameless && general('hole', 'a variable of unknown name is set', nameless),
    ]);
  }

  /** Whether any branch of the makefiles reads, tests or exports the variable. */
  readingOf(name: string): Answer<boolean> {
    const { build } = this;
    const { database } = build;
    const names = namesOf(database);
    const branches = branchesOf['every-branch'](build);
    const reader = [...branches.sources].find((source) => namesReadIn(source).has(name));
    const gaps = [...unreadOf(build), ...branches.gaps];
    const exportsAll = database.exportsAll || database.specials.has('.EXPORT_ALL_VARIABLES');
    return answer(names.isRead(name), [
      !names.isRead(name) && names.mayRead(name) && aimed('hole', `a computed name may be \`${name}\``),
      reader &&
        aimed('unread-text', `another branch includes a file that reads \`${name}\``, {
          source: reader,
          start: 0,
          end: 0,
        }),
      ...this.signsOf(name, [...gaps, ...rejectedOf(build)]),
      ...gaps.map(({ holds, doubt }) => holds !== 'extras' && doubt),
      exportsAll && general('unknown-program', 'every variable is exported, so any command may read it'),
    ]);
  }

  /** Whether this pass has a rule for the name, written out or by a pattern. */
  ruleFor(name: string, reach: Reach = 'every-branch'): Answer<boolean> {
    const { build } = this;
    const { rules, actions } = build.graph.resolve(name);
    const branches = branchesOf[reach](build);
    const [skipped] = branches.rules.of(name);
    const [vague] = vagueOf(build).rules.of(name);
    const nameless = vagueOf(build).rules.nameless[0] ?? branches.rules.nameless[0];
    const listing = branches.words.get(name);
    return answer(rules.length + actions.length > 0, [
      skipped && aimed('unread-text', `another branch has a rule for \`${name}\``, skipped.span),
      vague && aimed('hole', `a target that is partly unknown may be \`${name}\``, vague.targetsSpan),
      listing &&
        aimed('unread-text', `another branch lists \`${name}\`, and a rule may be made from that`, listing.code),
      ...this.signsOf(name, rejectedOf(build)),
      ...this.unreadRules(branches, ({ occasion }) => SHAPES_RULES.includes(occasion.purpose)),
      nameless && general('hole', 'the targets of this rule are unknown', nameless.span),
    ]);
  }

  /** The target's prerequisites. Give the one that seems to be missing, and the doubts are aimed at it. */
  prerequisitesOf(target: Target, wanted?: string, reach: Reach = 'every-branch'): Answer<readonly Edge[]> {
    const { build } = this;
    const branches = branchesOf[reach](build);
    const doubtOf = (cause: Doubt['cause'], reason: string, names: readonly string[], at: Span | undefined): Doubts =>
      names.map((name) => {
        if (wanted === undefined || isWhollyUnknown(name)) return general(cause, reason, at);
        return mayBe(name, wanted) && aimed(cause, reason, at);
      });
    const unknown = target.prerequisites.map(({ to }) => to.name).filter(hasHole);
    const isOwn = ({ occasion }: UnsetRead): boolean =>
      SHAPES_RULES.includes(occasion.purpose) || target.rules.some(({ time }) => time === occasion.time);
    const more = `may add prerequisites to \`${target.name}\``;
    return answer(target.prerequisites, [
      ...doubtOf('hole', `a prerequisite of \`${target.name}\` is unknown`, unknown, target.rules[0]?.span),
      ...branches.rules
        .of(target.name)
        .flatMap((it) => [...doubtOf('unread-text', `another branch ${more}`, it.prerequisites, it.span)]),
      ...vagueOf(build)
        .rules.of(target.name)
        .filter((rule) => rule.kind !== 'pattern' && !target.rules.includes(rule))
        .flatMap((it) => [
          ...doubtOf('hole', `a rule whose target is partly unknown ${more}`, it.prerequisites, it.span),
        ]),
      ...this.unreadRules(branchesOf['this-pass'](build), isOwn),
    ]);
  }

  /** Whether a special target such as `.PHONY` is declared, for `target` if one is given. */
  special(name: string, target?: string, reach: Reach = 'every-branch'): Answer<boolean> {
    const { build } = this;
    const { listed, unknown } = this.listOf(name);
    const isForAll = listed.size === 0 && name !== '.PHONY' && name !== '.PRECIOUS';
    const isDeclared = build.database.specials.has(name) && (target === undefined || isForAll || listed.has(target));
    const mayList = (names: readonly string[]): boolean =>
      target === undefined || names.some((it) => mayBe(it, target));
    const skipped = branchesOf[reach](build)
      .rules.of(name)
      .find(({ prerequisites }) => prerequisites.length === 0 || mayList(prerequisites));
    const vague = target === undefined ? [] : unknown.filter((it) => mayList([it]));
    return answer(isDeclared, [
      skipped && aimed('unread-text', `another branch declares \`${name}\``, skipped.span),
      ...vague.map((it) => (isWhollyUnknown(it) ? general : aimed)('hole', `\`${name}\` lists a name that is unknown`)),
      ...this.unreadRules(branchesOf['this-pass'](build), () => false),
    ]);
  }

  /** The absolute path. A fragment does not know where it runs. */
  placeOf(path: string): Answer<string> {
    const place = this.build.absolute(path);
    const reason = `\`${path}\` depends on where this makefile is run from, or on what is there by then`;
    return answer(place, [this.build.isFragment && place !== path && aimed('unknown-caller', reason)]);
  }

  /** Whether the text may hold a value that was chosen only to enter a branch. */
  madeUp(text: string): Answer<boolean> {
    const folded = text.toLowerCase();
    const made = this.build.assumptions.find(({ value }) =>
      wordsOf(value.toLowerCase()).some((word) => (word.length > 2 ? folded.includes(word) : holdsWord(folded, word))),
    );
    const reason = `the value of \`${made?.subject}\` was chosen only to enter a branch`;
    return answer(made !== undefined, [made && aimed('made-up-setting', reason, made.condition)]);
  }

  /** Whether this is the pass with make's defaults. Any other may join settings that no user would: a general doubt. */
  get defaults(): Answer<boolean> {
    const { isDefault, assumptions } = this.build;
    const reason = 'this holds only under settings that were chosen to enter a branch';
    return answer(isDefault, [!isDefault && general('made-up-setting', reason, assumptions[0]?.condition)]);
  }

  /** Whether the text serves this makefile alone. An include from outside make's directory serves others too. */
  ownerOf(span: Span): Answer<boolean> {
    const { directory, database } = this.build;
    const path = originOf(span)?.span.source.path ?? directory;
    const include = isWithin(directory, path) ? undefined : database.includes.find((each) => each.path === path);
    const reason = 'other makefiles include this file too, and each uses only a part of it';
    return answer(!include, [include && general('unknown-caller', reason, include.span)]);
  }

  /** By its name it holds settings, and so no rules. */
  isSettingsFile(path: string): boolean {
    return isSettingsFile(path);
  }

  /** By its name or its folder's, each user writes their own. */
  isPersonalFile(path: string): boolean {
    return isPersonalFile(path);
  }

  private get build(): Build {
    return this.model.build;
  }

  private listOf(special: string): Listing {
    let listing = this.lists.get(special);
    if (!listing) {
      const names = this.build.graph.listedBy(special);
      this.lists.set(special, (listing = { listed: new Set(names), unknown: names.filter(hasHole) }));
    }
    return listing;
  }

  private signsOf(name: string, gaps: readonly Gap[]): Doubt[] {
    return gaps
      .filter(({ likeness }) => likeness !== undefined && holdsWord(likeness, name))
      .map(({ doubt }) =>
        aimed(doubt.cause, `${doubt.reason}, and there are signs that it names \`${name}\``, doubt.at),
      );
  }

  /** Settings define no rules, but a rule line may be waiting for one of them: `awaits` picks the reads that count. */
  private unreadRules(branches: OtherBranches, awaits: (read: UnsetRead) => boolean): Doubts {
    const { build } = this;
    const gaps = [...unreadOf(build), ...rejectedOf(build), ...branches.gaps];
    const stop = build.database.problems.find(({ kind }) => kind === 'deliberate');
    const settings =
      gaps.find(({ holds }) => holds === 'settings')?.doubt ??
      (stop && general('unknown-caller', 'make stops here until it is given a setting', stop.span));
    return [
      ...gaps.map(({ holds, doubt }) => holds === 'anything' && doubt),
      settings && blanksOf(build).some(awaits) && settings,
    ];
  }
}
