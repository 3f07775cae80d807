import { spellPrerequisites, takesAllPrerequisites } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import {
  directoryOf,
  groupBy,
  spanOfPrerequisite,
  type Edge,
  type Model,
  type Race,
  type Target,
} from '../../src/model/index.js';

type Wording = Pick<Report, 'message' | 'help'>;

function removal(model: Model, { actor, other, path, meeting }: Race, first: Edge, second: Edge): Wording {
  const lost = path === undefined ? `what \`${other.name}\` builds` : `\`${path}\` while it is being built or used`;
  const { prerequisites, name } = meeting.parent;
  // All that follows a removal has to wait for it, and a removal for all that comes before it.
  const from = meeting.isInOrder ? prerequisites.indexOf(first) + 1 : prerequisites.indexOf(second);
  const later = spellPrerequisites(model, prerequisites.slice(from));
  // A sub-make would not get the target's own variables.
  // Nor may it run the removal once more.
  const removesAgain =
    meeting.isInOrder && prerequisites.slice(from).some(({ to }) => model.build.concurrency.waitingFor(actor).has(to));
  const canRecurse =
    !removesAgain && model.roles.isTask(meeting.parent) && !model.build.database.targetVariables.has(name);
  const help = canRecurse
    ? `take \`${later}\` off the prerequisites of \`${name}\` and start its recipe with \`$(MAKE) ${later}\`, or add`
    : 'add';
  return { message: `\`${actor.name}\` may remove ${lost}`, help: `${help} the line \`.NOTPARALLEL:\`` };
}

/** One rule for each Fortran object that uses a module too early, if `other` is one of them. */
function moduleOrder({ toolchain, spelling }: Model, other: Target): string | undefined {
  const byUser = groupBy(toolchain.fortran.unordered, ({ user }) => user);
  if (!byUser.has(other)) return undefined;
  const lines = [...byUser].map(([{ name, actions }, needs]) => {
    const bar = actions.some(({ rule }) => takesAllPrerequisites(rule)) ? '| ' : '';
    const makers = new Set(needs.map(({ maker }) => spelling.ofPath(maker.name)));
    return `\`${spelling.ofPath(name)}: ${bar}${[...makers].join(' ')}\``;
  });
  return `state the order of the modules at the end of the makefile: ${lines.join(', ')}`;
}

function handover(model: Model, { kind, actor, other, path }: Race): Wording {
  const { build, roles, spelling } = model;
  const [action] = other.actions;
  const user = action ? other : (other.parent ?? other);
  const made = build.canonical(actor.name) === path ? 'it is made' : `\`${actor.name}\` has made it`;
  const isFolder = kind === 'makes-directory';
  const message = `\`${user.name}\` may need \`${path}${isFolder ? '/' : ''}\` before ${made}`;
  const modules = path?.endsWith('.mod') ? moduleOrder(model, other) : undefined;
  if (modules) return { message, help: modules };
  if (isFolder && action?.rule.isBuiltIn === false) {
    const folder = directoryOf(build.canonical(other.name)) === path ? '$(@D)' : spelling.ofPath(`${path}/`);
    return { message, help: `start each recipe that writes there with \`@mkdir -p ${folder}\`` };
  }
  const isOrderOnly =
    isFolder || (roles.isTask(actor) && !roles.isTask(other)) || (action && takesAllPrerequisites(action.rule));
  const first = spelling.ofPath(actor.name);
  const needs = action ? `${isOrderOnly ? '| ' : ''}${first}` : `${first} ;`;
  return { message, help: `state the order in a rule: \`${spelling.ofPath(other.name)}: ${needs}\`` };
}

export default {
  id: 'parallel-race',
  group: 'graph',
  severity: 'warning',
  summary: 'prerequisites must run in the order listed, and `make -j` runs them in parallel',
  explanation: `Without \`-j\`, make works through prerequisites from left to right. With \`-j\` it starts them all at
once. \`rebuild: clean all\` then deletes files while they are being built, and \`all: dirs app\` or \`all: lib app\`
starts on the program before its directory or its library is there. This race condition makes a parallel build fail
only now and then. It also hits a Fortran source that is compiled before the modules that it uses.

Say what needs what: \`app: | dirs\`. To clean first, run \`$(MAKE) all\` in the recipe. The rule is silent when a chain
of prerequisites orders the two, when \`.WAIT\` (GNU make 4.4) stands between them, and under a bare
\`.NOTPARALLEL:\`. In make 4.4, \`.NOTPARALLEL: all\` orders only the prerequisites of \`all\`.`,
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
      const { message, help } = kind === 'removes' ? removal(model, race, first, second) : handover(model, race);
      // A thing that several lists need too early is one mistake, and so is all that is wrong with one list.
      const thing = kind === 'removes' ? race : `${actor.name} ${path}`;
      if (!lists.has(thing)) lists.set(thing, meeting.parent);
      report({
        at: spanOfPrerequisite(edge),
        restsOn: [model.order.meetingOf(actor, other)],
        rootCause: lists.get(thing),
        message: `\`make -j\` starts \`${first.to.name}\` and \`${second.to.name}\` together, so ${message}${model.order.versionNote}`,
        help,
        related: [actor, other].flatMap(({ rules: [rule], name }) =>
          rule ? [{ at: rule.targetsSpan, message: `the rule for \`${name}\`` }] : [],
        ),
        about: ['.NOTPARALLEL', ...(kind === 'removes' || path === undefined ? [] : [path])],
      });
    }
  },
} satisfies Rule;
