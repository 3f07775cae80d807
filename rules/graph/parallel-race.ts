import { spanOfPrerequisite, type Target } from '../../src/graph/target.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { isTask } from '../../src/model/roles/tasks.js';
import { mayLackMoreThanSettings, mayLackRules } from '../../src/model/unseen/may-lack.js';
import type { Race } from '../../src/model/order/race.js';
import { racesIn } from '../../src/model/order/races.js';

function describe(build: Build, { kind, actor, other, path, meeting }: Race): Pick<Report, 'message' | 'help'> {
  const { parent, edges, isInOrder } = meeting;
  const [mine, theirs] = edges.map(({ to }) => to.name);
  const [first, second] = isInOrder ? [mine, theirs] : [theirs, mine];
  const opening = `\`make -j\` starts \`${first}\` and \`${second}\` together`;
  if (kind === 'removes') {
    return {
      message: `${opening}, so \`${actor.name}\` may remove ${path === undefined ? `what \`${other.name}\` builds` : `\`${path}\` while it is being built or used`}`,
      help: `keep \`${first}\` as a prerequisite of \`${parent.name}\`, and run \`$(MAKE) ${second}\` in its recipe`,
    };
  }
  const isFileItself = other.actions.length === 0;
  const user = isFileItself ? (other.parent ?? other) : other;
  const maker = build.canonical(actor.name) === path ? 'it is made' : `\`${actor.name}\` has made it`;
  const mend = isFileItself
    ? `${other.name}: ${actor.name} ;`
    : `${other.name}: ${kind === 'makes-directory' || (isTask(build, actor) && !isTask(build, other)) ? '| ' : ''}${actor.name}`;
  return {
    message: `${opening}, so \`${user.name}\` may need \`${path}${kind === 'makes-directory' ? '/' : ''}\` before ${maker}`,
    help: `state the order in a rule: \`${mend}\``,
  };
}

/** A file's recipe that writes a second file on the side is undeclared-output's to report. */
function isSideOutput(build: Build, { kind, actor, other }: Race): boolean {
  const descends = build.jobsOf(actor).some(({ commands }) => commands.some(({ subMake }) => subMake));
  return (
    kind === 'makes' && other.actions.length === 0 && other.rules.length === 0 && !descends && !isTask(build, actor)
  );
}

function isSerialForSomeGoals({ database }: Build): boolean {
  return [...database.sources].some(({ text }) => /^if.*MAKECMDGOALS.*\n(?:\s*#.*\n)*\s*\.NOTPARALLEL\s*:/m.test(text));
}

export default {
  id: 'parallel-race',
  group: 'graph',
  severity: 'warning',
  summary: 'only their order in a list keeps two prerequisites apart, and `-j` ignores it',
  explanation: `Without \`-j\`, make works through prerequisites from left to right. With \`-j\` it starts them all at once.
\`rebuild: clean all\` then deletes files while they are being built, and \`all: dirs app\` or \`all: lib app\` starts on the
program before its directory or its library is there.

Say what needs what: \`app: | dirs\`. To clean first, run \`$(MAKE) all\` in the recipe. The rule is silent when a chain of
prerequisites orders the two, when \`.WAIT\` (GNU make 4.4) stands between them, and under \`.NOTPARALLEL\`.`,
  example: {
    wrong: '.PHONY: all clean rebuild\nall: hello\n\nclean:\n\trm -f hello\n\nrebuild: clean all\n',
    right: '.PHONY: all clean rebuild\nall: hello\n\nclean:\n\trm -f hello\n\nrebuild: clean\n\t$(MAKE) all\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'every-branch',
  silences: ['no-rule-to-make'],
  check({ build, report }) {
    // Unseen text may hold the edge or the `.NOTPARALLEL`.
    const isUnsure = mayLackRules(build);
    if (build.concurrency.isSerial || (isUnsure && mayLackMoreThanSettings(build))) return;
    const places = new Map<Target, Report['at']>();
    const firstLists = new Map<string, Target>();
    for (const race of racesIn(build)) {
      const { actor, other, path, meeting } = race;
      const edge = meeting.edges.findLast(({ rule }) => !rule.isBuiltIn);
      if (!edge || isSideOutput(build, race) || (isUnsure && race.kind !== 'removes')) continue;
      if (isSerialForSomeGoals(build)) return;
      // A thing that several lists need too early is one mistake, and so is all that is wrong with one list.
      const cause = race.kind === 'removes' ? undefined : `${actor.name} ${path}`;
      if (cause && (firstLists.get(cause) ?? meeting.parent) !== meeting.parent) continue;
      if (cause) firstLists.set(cause, meeting.parent);
      const at = places.get(meeting.parent) ?? spanOfPrerequisite(edge);
      places.set(meeting.parent, at);
      const related = [actor, other].flatMap(({ rules: [rule], name }) =>
        rule ? [{ at: rule.targetsSpan, message: `the rule for \`${name}\`` }] : [],
      );
      report({
        at,
        ...describe(build, race),
        related,
        about: path === undefined || race.kind === 'removes' ? [] : [path],
      });
    }
  },
} satisfies Rule;
