// The evaluation that `expand`, `why` and `graph` look at: the one that linting starts with.
import { Explorer } from '../eval/branches/explorer.js';
import type { Host, Invocation } from '../eval/database.js';
import type { Observer } from '../eval/expander.js';
import { isDepfile } from '../eval/directives.js';
import { asLimit } from '../eval/limits.js';
import { asSetting } from '../lint/wording.js';
import { Build } from '../model/build.js';
import { firstOf, type Places } from './wording.js';

export interface Subject {
  readonly host: Host;
  readonly invocation: Invocation;
  readonly places: Places;
}

export interface Answer {
  /** They may hold holes. */
  readonly lines: readonly string[];
  /** What the reader should know before trusting the lines. */
  readonly notes: readonly string[];
  /** As for `plan`. 1: make would stop. 3: something is unknown, or a limit was reached. */
  readonly status: 0 | 1 | 3;
}

const NOTES_OF_A_KIND = 3;

function caveats(build: Build, explorer: Explorer, places: Places): string[] {
  const { problems, guesses, includes } = build.database;
  const unread = includes.filter((each) => each.outcome !== 'read' && !each.isOptional && !isDepfile(each.name));
  const guessed = guesses.filter(({ reason, mayDefine }) => mayDefine || reason.includes('condition'));
  return [
    problems.map(({ span, message }) => places.before(span, `make would stop here: ${message}`)),
    unread.map(({ span, name }) => places.before(span, `\`${name}\` could not be read; it may define more`)),
    explorer.premises.map((premise) => `assuming that ${asSetting(premise, build)}`),
    guessed.map(({ span, reason }) => places.before(span, reason)),
  ].flatMap((notes) => firstOf([...new Set(notes)], NOTES_OF_A_KIND, (note) => note));
}

/** Evaluates the makefile and asks `question` of it. A limit that is reached on the way is the answer. */
export function ask(subject: Subject, question: (build: Build) => Answer, observer?: Observer): Answer {
  const { host, invocation, places } = subject;
  try {
    const explorer = new Explorer(host, invocation, observer);
    const pass = explorer.first();
    if (pass.expander.database.limit) throw pass.expander.database.limit;
    const build = new Build(pass);
    const notes = caveats(build, explorer, places);
    const answer = question(build);
    return { ...answer, notes: [...notes, ...answer.notes] };
  } catch (error) {
    const limit = asLimit(error, undefined);
    if (!limit) throw error;
    return { lines: [], notes: [places.before(limit.span, `a limit was reached: ${limit.message}`)], status: 3 };
  }
}
