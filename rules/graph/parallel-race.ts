import type { Report, Rule } from '../../src/lint/rule.js';
import { spanOfPrerequisite, type Model, type Race, type Target } from '../../src/model/index.js';

type Wording = Pick<Report, 'message' | 'help'>;

function removal({ actor, other, path, meeting }: Race, first: string, second: string): Wording {
  const lost = path === undefined ? `what \`${other.name}\` builds` : `\`${path}\` while it is being built or used`;
  return {
    message: `\`${actor.name}\` may remove ${lost}`,
    help: `keep \`${first}\` as a prerequisite of \`${meeting.parent.name}\`, and run \`$(MAKE) ${second}\` in its recipe`,
  };
}

function handover({ build, roles }: Model, { kind, actor, other, path }: Race): Wording {
  const hasRecipe = other.actions.length > 0;
  const user = hasRecipe ? other : (other.parent ?? other);
  const made = build.canonical(actor.name) === path ? 'it is made' : `\`${actor.name}\` has made it`;
  const isOrderOnly = kind === 'makes-directory' || (roles.isTask(actor) && !roles.isTask(other));
  const needs = hasRecipe ? `${isOrderOnly ? '| ' : ''}${actor.name}` : `${actor.name} ;`;
  return {
    message: `\`${user.name}\` may need \`${path}${kind === 'makes-directory' ? '/' : ''}\` before ${made}`,
    help: `state the order in a rule: \`${other.name}: ${needs}\``,
  };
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
  check({ model, report }) {
    const lists = new Map<string | Race, Target>();
    for (const race of model.order.races()) {
      const { kind, actor, other, path, meeting } = race;
      const edge = meeting.edges.findLast(({ rule }) => !rule.isBuiltIn);
      if (!edge) continue;
      const [first, second] = meeting.isInOrder ? meeting.edges : [meeting.edges[1], meeting.edges[0]];
      const { message, help } =
        kind === 'removes' ? removal(race, first.to.name, second.to.name) : handover(model, race);
      // A thing that several lists need too early is one mistake, and so is all that is wrong with one list.
      const thing = kind === 'removes' ? race : `${actor.name} ${path}`;
      if (!lists.has(thing)) lists.set(thing, meeting.parent);
      report({
        at: spanOfPrerequisite(edge),
        restsOn: [model.order.meetingOf(actor, other)],
        rootCause: lists.get(thing),
        message: `\`make -j\` starts \`${first.to.name}\` and \`${second.to.name}\` together, so ${message}`,
        help,
        related: [actor, other].flatMap(({ rules: [rule], name }) =>
          rule ? [{ at: rule.targetsSpan, message: `the rule for \`${name}\`` }] : [],
        ),
        about: kind === 'removes' || path === undefined ? [] : [path],
      });
    }
  },
} satisfies Rule;
