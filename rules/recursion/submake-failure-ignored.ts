import { hasHole } from '../../src/eval/hole.js';
import { insertAfter, type ProposedFix } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import type { Command, LostFate } from '../../src/recipe/command.js';
import { spanInLine, type Job, type JobLine } from '../../src/recipe/job.js';
import { isCleaningName } from '../../src/model/roles/cleaning.js';
import { describeLoss, isOutcomeChecked } from '../../src/model/shell/lost-failures.js';
import {
  describeSubMake,
  isQuery,
  isWatching,
  subMakesIn,
  type SubMakeCall,
} from '../../src/model/programs/sub-makes.js';

const OR_EXIT = ' || exit 1';

/** `|| exit 1` after each statement that loses a sub-make, if that makes them all count and changes nothing else. */
function exitOnFailure(job: Job, line: JobLine): ProposedFix | undefined {
  // Whoever reads the status means to go on after a failure.
  if (line.text.includes('$?')) return undefined;
  const before = line.script?.commands ?? [];
  const losses = before.flatMap(({ subMake, fate }) => (subMake && fate.kind === 'lost' ? [fate] : []));
  const statements = [...new Map(losses.map((fate) => [fate.end, fate])).values()].sort((a, b) => a.end - b.end);
  const ends = statements.map(({ end }) => end);
  const patched = job.reread(line, [0, ...ends].map((from, index) => line.text.slice(from, ends[index])).join(OR_EXIT));
  const addedEnds = new Set(ends.map((end, index) => end + OR_EXIT.length * (index + 1)));
  const after = patched.commands.filter(({ name, end }) => name !== 'exit' || !addedEnds.has(end));
  const isSound = before.every(({ name, subMake, fate }, index) => {
    const stops = after[index]?.fate.kind === 'stops';
    if (fate.kind === 'stops' || (subMake && fate.kind === 'lost')) return stops;
    // In `[ -d x ] && make`, the test fails in the ordinary course.
    return !stops || /^(?:cd|echo|printf|exit|false|)$/.test(name);
  });
  if (!isSound || patched.errors.length > 0 || after.length !== before.length) return undefined;
  const changes = statements.map((statement) => insertAfter(spanInLine(line, statement), OR_EXIT));
  return { title: 'Stop when a sub-make fails', changes };
}

/** In `make clean; make all`, it is the second that is wanted. */
function isTidyingUp({ job, subMake: { goals } }: SubMakeCall, fate: LostFate): boolean {
  const cleans = goals.length > 0 && goals.every(({ value }) => isCleaningName(value));
  return fate.to === 'list' && cleans && !isCleaningName(job.target.name);
}

/** In `make check; s=$?; make stop; exit $s`, the line ends with the status that matters. */
function isTearingDown({ line: { text }, command }: SubMakeCall): boolean {
  const kept = /\bexit\s+"?\$\{?(\w+)\}?"?[\s;]*$/.exec(text)?.[1];
  return kept !== undefined && !command.isInLoop && text.slice(0, command.start).includes(`${kept}=$?`);
}

/** Beside the directories that are known, a round for what unseen text may have added to the list. */
function isPossibleExtra({ database }: Build, { line, subMake }: SubMakeCall): boolean {
  const isKnown = (other: Command): boolean => other.subMake !== undefined && !hasHole(other.subMake.directory);
  return database.host.unknowns.presume(subMake.directory) === '' && line.script?.commands.some(isKnown) === true;
}

export default {
  id: 'submake-failure-ignored',
  group: 'recursion',
  severity: 'warning',
  summary: 'a sub-make can fail without make noticing',
  explanation: `make sees one exit status for each recipe line. A loop has the status of its last round, a \`;\` list that
of its last command, and a pipe that of its last stage; \`find -exec … \\;\` succeeds whatever it ran. So when an
earlier sub-make fails, the build goes on and reports success. \`set -e\` helps with lists and loops, but neither
inside a pipe nor on the left of \`&&\`.

Add \`|| exit 1\`, outside any parentheses, or give each directory a target of its own.

The rule is silent when the status is tested or collected, and when \`-\` or \`|| true\` shows that the failure is
ignored on purpose.`,
  example: {
    wrong: '.PHONY: all\nall:\n\tfor dir in lib app; do $(MAKE) -C $$dir; done\n',
    right: '.PHONY: all\nall:\n\tfor dir in lib app; do $(MAKE) -C $$dir || exit 1; done\n',
    files: { 'lib/Makefile': '.PHONY: all\nall:\n\t@echo lib\n', 'app/Makefile': '.PHONY: all\nall:\n\t@echo app\n' },
  },
  fix: 'safe',
  looksAt: 'each-recipe',
  silences: ['masked-failure', 'serial-submake-loop'],
  check({ build, report }) {
    const reported = new Set<JobLine>();
    for (const call of subMakesIn(build)) {
      const { job, line, command, subMake } = call;
      const { fate } = command;
      if (fate.kind !== 'lost' || reported.has(line) || isQuery(call) || subMake.optionNames.has('i')) continue;
      const isLeftRunning = fate.to === 'background' && !line.script?.commands.some(({ name }) => name === 'wait');
      if (isLeftRunning || line.script?.errors.length || isOutcomeChecked(line, command, fate)) continue;
      if (isTidyingUp(call, fate) || isTearingDown(call) || isWatching(call) || isPossibleExtra(build, call)) continue;
      if (fate.to === 'pipe' && line.script?.commands.some(({ name }) => name === 'more' || name === 'less')) continue;
      reported.add(line);
      const { reason, help } = describeLoss(fate, job);
      report({
        at: spanInLine(line, command),
        message: `if ${describeSubMake(subMake)} fails, \`${job.target.name}\` still succeeds: ${reason}`,
        help,
        fix: exitOnFailure(job, line),
      });
    }
  },
} satisfies Rule;
