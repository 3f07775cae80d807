// Edits for sub-makes.
import type { MakeByName, SubMakeCall } from '../model/index.js';
import { spanInLine, type Job, type JobLine } from '../recipe/job.js';
import { insertAfter, insertBefore, replace, type ProposedFix } from './changes.js';

const OR_EXIT = ' || exit 1';

/** None where `make -n` would then run more than the sub-make. */
export function useMakeVariable({ line, command }: SubMakeCall, word: MakeByName): ProposedFix | undefined {
  const { at, name, isInVariable, companion, awaitsMakefile } = word;
  if (companion) return undefined;
  // make looks for `$(MAKE)` in the recipe line alone, so inside a variable it takes a `+` as well.
  const changes = !isInVariable
    ? [replace(at, '$(MAKE)')]
    : command.words[0]?.start === 0
      ? [replace(at, '+$(MAKE)')]
      : [insertBefore(line, '+'), replace(at, '$(MAKE)')];
  return { title: 'Use $(MAKE)', changes, isUnsafe: awaitsMakefile || name !== 'make' };
}

/** `|| exit 1` after each statement that loses a sub-make, if that makes them all count and changes nothing else. */
function exitsFor(line: JobLine, job: Job): ProposedFix | undefined {
  // Whoever reads the status means to go on after a failure.
  if (line.text.includes('$?')) return undefined;
  const before = line.script?.commands ?? [];
  const losses = before.flatMap(({ subMake, fate }) => (subMake && fate.kind === 'lost' ? [fate] : []));
  const statements = [...new Map(losses.map((fate) => [fate.end, fate])).values()].sort((a, b) => a.end - b.end);
  const ends = statements.map(({ end }) => end);
  const patched = job.reread(line, [0, ...ends].map((from, index) => line.text.slice(from, ends[index])).join(OR_EXIT));
  const addedEnds = new Set(ends.map((end, index) => end + OR_EXIT.length * (index + 1)));
  const after = patched.commands.filter(({ name, end }) => name !== 'exit' || !addedEnds.has(end));
  const isSound = before.every(({ name, traits, subMake, fate }, index) => {
    const stops = after[index]?.fate.kind === 'stops';
    if (fate.kind === 'stops' || (subMake && fate.kind === 'lost')) return stops;
    // In `[ -d x ] && make`, the test fails in the ordinary course.
    return !stops || traits.has('idles') || name === 'false';
  });
  if (!isSound || patched.errors.length > 0 || after.length !== before.length) return undefined;
  const changes = statements.map((statement) => insertAfter(spanInLine(line, statement), OR_EXIT));
  return { title: 'Stop when a sub-make fails', changes };
}

const fixes = new WeakMap<JobLine, ProposedFix | undefined>();

/** All rounds of a loop share it, so it is worked out once for a line. */
export function exitOnFailure(line: JobLine, job: Job): ProposedFix | undefined {
  if (!fixes.has(line)) fixes.set(line, exitsFor(line, job));
  return fixes.get(line);
}
