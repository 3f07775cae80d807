import { hasHole } from '../../src/eval/hole.js';
import type { Rule } from '../../src/lint/rule.js';
import { foreachCallsIn } from '../../src/recipe/expansions.js';
import { spanInLine, type Job } from '../../src/recipe/job.js';
import { isQuery, subMakesOf, type SubMakeCall } from '../../src/model/programs/sub-makes.js';

/** The job's sub-makes, grouped by the shell loop or `$(foreach)` that repeats them. */
function loopsOf(job: Job): SubMakeCall[][] {
  const loops = new Map<string, SubMakeCall[]>();
  for (const call of subMakesOf(job)) {
    const { line, command } = call;
    const foreach = foreachCallsIn(line).find(({ start, end }) => start <= command.start && command.start < end);
    if ((!foreach && !command.isInLoop) || isQuery(call)) continue;
    const key = `${line.written.start} ${foreach?.span.start ?? 'loop'}`;
    const loop = loops.get(key) ?? [];
    loops.set(key, loop);
    loop.push(call);
  }
  return [...loops.values()];
}

/** Rounds in one directory, such as one for each configuration, would get in each other's way. */
function visitsSeveralDirectories(calls: readonly SubMakeCall[]): boolean {
  const [first] = calls;
  if (!first) return false;
  const { command, subMake } = first;
  const rounds = command.isInLoop ? calls.filter((call) => call.command.start === command.start) : calls;
  if (new Set(rounds.map((call) => call.subMake.directory)).size > 1) return true;
  return command.isInLoop && hasHole(subMake.directory) && ![...subMake.variables.values()].some(hasHole);
}

export default {
  id: 'serial-submake-loop',
  group: 'recursion',
  severity: 'info',
  summary: 'a loop over sub-makes defeats `-j` and `-k`',
  explanation: `To make, a loop is one command. It cannot build two of the directories at once under \`-j\`, nor go on to
the next one under \`-k\`.

Give each directory a phony target, and say with prerequisites which must come first (\`app: lib\`).

The rule is silent under \`.NOTPARALLEL\`, and for a loop that builds one directory in several ways.`,
  example: {
    wrong: 'DIRS = lib app\n\n.PHONY: all\nall:\n\tfor dir in $(DIRS); do $(MAKE) -C $$dir || exit 1; done\n',
    right: 'DIRS = lib app\n\n.PHONY: all $(DIRS)\nall: $(DIRS)\n\n$(DIRS):\n\t$(MAKE) -C $@\n',
    files: { 'lib/Makefile': '.PHONY: all\nall:\n\t@echo lib\n', 'app/Makefile': '.PHONY: all\nall:\n\t@echo app\n' },
  },
  looksAt: 'every-branch',
  check({ build, report }) {
    if (build.database.specials.has('.NOTPARALLEL')) return;
    for (const job of build.jobs) {
      for (const calls of loopsOf(job)) {
        const [first] = calls;
        const isCorrect = calls.every(({ command: { fate } }) => fate.kind === 'stops' || fate.kind === 'handled');
        if (!first || !isCorrect || !visitsSeveralDirectories(calls)) continue;
        if (/\bxargs\b.*\s-P|\bwait\b/s.test(first.line.text)) continue;
        report({
          at: spanInLine(first.line, first.command),
          message: `\`${job.target.name}\` runs its sub-makes one after another, even under \`make -j\``,
          help: 'make each directory a phony target whose recipe is `$(MAKE) -C $@`, and list them as prerequisites',
        });
      }
    }
  },
} satisfies Rule;
