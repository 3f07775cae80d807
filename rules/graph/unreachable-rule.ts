import type { Report, Rule } from '../../src/lint/rule.js';
import {
  extensionOf,
  isSource,
  fileKind,
  listOf,
  type Assignment,
  type IdlePattern,
  type MakeRule,
  type Misdirected,
  type Model,
} from '../../src/model/index.js';

function idlePattern({ toolchain, files }: Model, idle: IdlePattern): Report {
  const { rule, meant } = idle;
  const instead =
    meant.actions.length > 0 ? `make's built-in rule makes \`${meant.name}\`` : `nothing remakes \`${meant.name}\``;
  const worded = (why: string, help: string): Report => ({
    at: rule.span,
    message: `this rule never applies, since ${why}; ${instead}`,
    help,
    about: [meant.name],
  });
  if (idle.reason === 'chain') {
    const shortcut = `%${extensionOf(meant.name)}: %${extensionOf(idle.source)}`;
    return worded(
      'make prefers one step to a chain of rules',
      `cancel the built-in rule with a line \`${shortcut}\` that has no recipe`,
    );
  }
  if (idle.reason === 'shape') {
    const pattern = toolchain.lists.patternOf(meant.name, idle.source);
    return worded(
      `no object and source of the build fit its patterns`,
      `write it as \`${pattern}\`, or list the objects by the names that it makes`,
    );
  }
  const [first = '', second] = idle.absent;
  const near = idle.isFixed && second === undefined ? files.nearMiss(first) : undefined;
  const help = idle.isFixed
    ? near
      ? `write \`${near.name}\` for \`${first}\`, or remove it from the rule`
      : `remove \`${idle.absent.join(' ')}\` from the rule`
    : `remove \`%${extensionOf(first)}\` from the rule, and list such files on the targets that have one`;
  return worded(`it needs ${listOf(idle.absent)}, which ${second ? 'are' : 'is'} not there`, help);
}

function strayRule({ spelling }: Model, { what, name, meant }: Misdirected<MakeRule>): Report {
  return {
    at: what.targetsSpan,
    message: `nothing needs \`${name}\`: the build uses \`${meant.name}\`, which gets ${what.recipe ? 'another recipe' : 'none of these prerequisites'}`,
    help: `name the object as the build does: \`${spelling.ofPath(meant.name)}\``,
    about: [meant.name],
    rootCause: what.span.source,
  };
}

function strayVariable({ spelling }: Model, { what, name, meant }: Misdirected<Assignment>): Report {
  const isOnSource = isSource(fileKind(name));
  const example = name.includes('%') ? 'the objects as the build names them, such as ' : '';
  return {
    at: what.span,
    message: `\`${what.name}\` is set for \`${name}\`, which ${isOnSource ? 'no recipe makes' : 'the build never makes'}, so \`${meant.name}\` does not get it`,
    help: `set it for ${example}\`${spelling.ofPath(meant.name)}\``,
    about: [what.name],
  };
}

function emptyTask({ what, name, meant }: Misdirected<Assignment>): Report {
  const isListed = meant.prerequisites.some(({ to }) => to.name === name);
  return {
    at: what.span,
    message: `\`${what.name}\` is set only for \`${name}\`, which has no recipe and no prerequisites, so nothing gets it`,
    help: isListed
      ? `set it for \`${meant.name}\`, whose prerequisites then all get it`
      : `say what it builds, as in \`${name}: ${meant.name}\``,
    about: [what.name],
  };
}

export default {
  id: 'unreachable-rule',
  group: 'graph',
  severity: 'warning',
  summary: 'a rule or target-specific variable never applies',
  explanation: `make silently skips a pattern rule when one of its prerequisites does not exist, and uses a built-in
rule instead: your flags and header lists are then ignored. It also takes \`a.o\` and \`src/a.o\` for two targets, so
a rule or a target-specific variable for one does nothing for the other.

Correct the name or the pattern, as the finding's help says. These are reported:

- a pattern rule that lists a missing file, has the wrong folder or extension, or loses to a shorter built-in rule;
- a rule for an object that the build knows by another path;
- a target-specific variable that is set for such a path, for a typo of a target, for a source instead of its object,
  or for a task that builds nothing.

The rule is silent for a pattern rule whose targets can be asked for by name, such as \`%.s: %.c\`, for a kind of file
that the project does not have yet, and for an include that other makefiles share.`,
  example: {
    wrong: 'app: main.o\n\t$(CC) -o $@ $^\n\n%.o: %.c old.h\n\t$(CC) -DFAST -c -o $@ $<\n',
    right: 'app: main.o\n\t$(CC) -o $@ $^\n\n%.o: %.c\n\t$(CC) -DFAST -c -o $@ $<\n',
    files: { 'main.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'default-pass',
  silences: ['missing-header-dependency', 'ignored-flags'],
  check({ model, report }) {
    const { idlePatterns, strayNames } = model.toolchain;
    const { objectRules, variables, emptyTasks } = strayNames;
    for (const idle of idlePatterns.all) report({ ...idlePattern(model, idle.value), restsOn: [idle] });
    for (const stray of objectRules) report({ ...strayRule(model, stray.value), restsOn: [stray] });
    for (const stray of variables) report({ ...strayVariable(model, stray.value), restsOn: [stray] });
    for (const task of emptyTasks) report({ ...emptyTask(task.value), restsOn: [task] });
  },
} satisfies Rule;
