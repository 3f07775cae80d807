import type { FunctionUse } from '../../src/eval/facts.js';
import { lineAt, mentionsOf, nameReadBy } from '../../src/eval/mentions.js';
import { originOf, placeKey } from '../../src/eval/origin.js';
import { groupBy } from '../../src/common/group-by.js';
import { replace } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { isInProse, stretch, textAfter } from '../../src/model/variables/surroundings.js';

const MANY_RUNS = 3;
const DIFFERS_EACH_TIME =
  /\b(?:mktemp|uuidgen|urandom|RANDOM|openssl rand)\b|\bdate\b(?!.*\s-[dr])(?:\s*$|.*%[sNSTcM])/;

/** How often one run of make expands it. Goals that nothing needs are taken for alternatives. */
function runsOf(build: Build, uses: readonly FunctionUse[]): number {
  const goalOf = ({ occasion: { target: name } }: FunctionUse): string | undefined => {
    let target = name === undefined ? undefined : build.targetAt(build.canonical(name));
    while (target?.parent) target = target.parent;
    return target?.name;
  };
  const byGoal = groupBy(uses, goalOf);
  const inGoals = [...byGoal].map(([goal, { length }]) => (goal === undefined ? 0 : length));
  return (byGoal.get(undefined)?.length ?? 0) + inGoals.reduce((a, b) => Math.max(a, b));
}

/** A clock for messages is meant to be read anew. */
function isOnlyShown({ database }: Build, name: string): boolean {
  return mentionsOf(database).every(
    ({ part, span }) => nameReadBy(part) !== name || (isInProse(span) && !/^[^;]*[>|]/.test(textAfter(span))),
  );
}

export default {
  id: 'repeated-shell',
  group: 'variables',
  severity: 'info',
  summary: '`X = $(shell …)` runs its command at every use',
  explanation: `A variable set with \`=\` is expanded at each use, so its \`$(shell)\` runs again each time. That slows
the build, and a timestamp or temporary name differs from one use to the next.

Assign with \`:=\`. The rule is silent when the command runs once or twice, depends on the target, reads what the build
makes, or stores its own result with \`$(eval)\`.`,
  example: {
    wrong: 'NOW = $(shell date +%s)\n.PHONY: save\nsave:\n\tmkdir -p $(NOW)\n\tcp Makefile $(NOW)\n',
    right: 'NOW := $(shell date +%s)\n.PHONY: save\nsave:\n\tmkdir -p $(NOW)\n\tcp Makefile $(NOW)\n',
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ build, report }) {
    const calls = build.database.facts.functionUses.filter(({ name }) => name === 'shell');
    for (const uses of groupBy(calls, ({ span }) => placeKey(span)).values()) {
      const [
        {
          span,
          args: [command = ''],
        },
      ] = uses;
      const written = uses.length > 1 && originOf(span)?.span;
      const line = written ? lineAt(written) : undefined;
      if (line?.statement.kind !== 'assignment' || uses.some(({ args }) => args[0] !== command)) continue;
      const { code, statement } = line;
      const differs = DIFFERS_EACH_TIME.test(command);
      if (statement.operator !== '=' && statement.operator !== (differs ? '?=' : '+=')) continue;
      if (/\$[({]?[@<^*?\d]|\beval\b/.test(code.cooked.replaceAll('$$', ''))) continue;
      const runs = runsOf(build, uses);
      const isBuilt = (word: string): boolean => Boolean(build.targetAt(build.canonical(word))?.actions.length);
      if (runs < (differs ? 2 : MANY_RUNS) || command.split(/\s+/).some((it) => /[./]/.test(it) && isBuilt(it)))
        continue;
      const name = code.slice(statement.name).text;
      if (differs && isOnlyShown(build, name)) continue;
      const changes = statement.operator === '=' ? [replace(stretch(code, statement.operatorStart, 1), ':=')] : [];
      report({
        at: span,
        message: `\`${name}\` runs its command at every use${differs ? ', and the result may differ each time' : ''}`,
        help: 'assign with `:=`, which runs it once',
        fix: { title: 'Use :=', changes, suitsEveryUse: true },
      });
    }
  },
} satisfies Rule;
