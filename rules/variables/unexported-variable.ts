import { appendLine, handToShell, insertBefore } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { groupBy, listOf, originOf, placeKey, type MissingExport } from '../../src/model/index.js';

/** More names than this are one habit, such as an included `.env` without `export`. */
const FEW = 3;

function describe(
  { kind, assignment: { name }, at, program, isInShellCall }: MissingExport,
  names: readonly string[],
): Omit<Report, 'at'> {
  const others = names.filter((other) => other !== name);
  const likewise = others.length > 0 ? `; likewise ${listOf(others)}` : '';
  const reader = program ? `\`${program}\`` : 'the shell';
  const message =
    kind === 'too-early'
      ? `before make 4.4, \`$(shell)\` does not get exported variables, so ${reader} runs without this makefile's \`${name}\`${likewise}`
      : `\`${name}\` is a make variable and is not exported, so ${reader} does not see it${likewise}`;
  if (isInShellCall) {
    const settings = names.map((each) => `${each}="$(${each})"`).join(' ');
    const fix = { title: 'Pass it to the command', changes: [handToShell(at, settings)], suitsEveryUse: true };
    return { message, help: `start the command with \`export ${settings};\``, fix };
  }
  const source = originOf(at)?.span.source;
  const line = `export ${names.join(' ')}`;
  const fix = source && { title: `Add \`${line}\``, changes: [appendLine(source, line)] };
  return { message, help: `add the line \`${line}\` below the assignment`, fix };
}

export default {
  id: 'unexported-variable',
  group: 'variables',
  severity: 'warning',
  summary: 'a command needs a make variable in its environment, and does not get it',
  explanation: `make keeps its variables to itself unless they are exported. \`$$NAME\` in a recipe is the shell's variable,
and is empty although the makefile sets \`NAME\`. Likewise a \`PYTHONPATH\` or \`CGO_ENABLED\` that nothing exports or reads
never reaches its program. Write \`export NAME\`. The shell keeps its own too: \`GOOS=linux && go build\` needs \`export\`.

Before make 4.4, not even an exported variable reaches \`$(shell …)\`, so \`go list\` or \`pkg-config\` there runs with other
settings than in the recipes. Set the variable in the command itself.

The rule is silent when the environment has the variable anyway, when the recipe sets it, sources a file or gives a
fallback, and when the makefile requires make 4.4.`,
  example: {
    wrong: 'REGION := north\n.PHONY: show\nshow:\n\techo "$$REGION"\n',
    right: 'export REGION := north\n.PHONY: show\nshow:\n\techo "$$REGION"\n',
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  silences: ['unused-variable'],
  // One `export` line serves every recipe, but each `$(shell)` needs its own.
  merge: ([first, ...others]) => {
    const places = [...groupBy([first, ...others], ({ at }) => placeKey(at)).values()].map(([it]) => it);
    const changes = first.variant === 'shell' ? places.flatMap(({ fix }) => fix?.changes ?? []) : first.fix?.changes;
    return {
      ...first,
      related: [...(first.related ?? []), ...places.slice(1).map(({ at }) => ({ at, message: 'and here' }))],
      fix: first.fix && changes && { ...first.fix, changes },
    };
  },
  check({ model: { variables }, report }) {
    for (const setting of variables.shellSettings) {
      const { name, at, program } = setting.value;
      report({
        at,
        restsOn: [setting],
        message: `this sets \`${name}\` in the shell alone, so \`${program}\` does not see it`,
        help: `write \`export\` before \`${name}=\``,
        fix: { title: 'Export it', changes: [insertBefore(at, 'export ')] },
        about: [name],
      });
    }
    for (const alike of groupBy(variables.missingExports, ({ value }) => value.isInShellCall).values()) {
      const all = [...new Set(alike.map(({ value }) => value.assignment.name))];
      for (const missing of alike) {
        const { at, assignment, isInShellCall } = missing.value;
        const { name, span } = assignment;
        report({
          at,
          restsOn: [missing],
          related: [{ at: span, message: `\`${name}\` is set here` }],
          about: [name],
          variant: isInShellCall ? 'shell' : 'recipe',
          rootCause: all.length > FEW ? alike : `${isInShellCall} ${name}`,
          ...describe(missing.value, all.length > FEW ? all : [name]),
        });
      }
    }
  },
} satisfies Rule;
