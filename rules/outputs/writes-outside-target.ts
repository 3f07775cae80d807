import { asPattern } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { baseName, extensionOf, type Model, type Product } from '../../src/model/index.js';

function helpFor({ build, spelling }: Model, { job, use, isMoved, isNamesake }: Product): string {
  const { target, output, action } = job;
  const isIntoFolder = isMoved && !isNamesake && extensionOf(use.path) === '' && use.path.startsWith('..');
  const path = isIntoFolder ? `${use.path}/${baseName(output)}` : use.path;
  const hasOwnRule = build.targetAt(path)?.actions.some(({ rule }) => !rule.isBuiltIn);
  const isDoubled = target.isSymbolic && !isNamesake;
  if (hasOwnRule || isDoubled) return 'write to `$@`, with nothing added to it';
  const name = spelling.ofPath((action.stem ? asPattern(path, action.stem) : undefined) ?? path);
  const andUses = build.concurrency.parentsOf(target).length > 0 ? ', here and where it is listed,' : '';
  return `name the target \`${name}\`${andUses} and write to \`$@\`${isMoved ? ' with no move' : ''}`;
}

export default {
  id: 'writes-outside-target',
  group: 'outputs',
  severity: 'warning',
  summary: 'a recipe writes some other path, and never its target',
  explanation: `make decides whether to run a rule by looking at the file named before the colon. If the recipe puts its
result somewhere else, that file never appears. The rule then runs every time, and so does everything that depends on
it.

Name the target after the file that is really written, directory included, and write to \`$@\`. The rule is silent for
tasks, when a \`cd\` or a later \`mv\` gets the file to \`$@\`, when \`VPATH\` finds it, and when a script or an
unknown program may write it. A target called \`view\` or \`test\` does not count as a task if its recipe links a
program of that name.`,
  example: {
    wrong: 'libtone.so: tone.c\n\tmkdir -p lib\n\t$(CC) -shared -fPIC -o lib/$@ $<\n',
    right: 'lib/libtone.so: tone.c\n\tmkdir -p lib\n\t$(CC) -shared -fPIC -o $@ $<\n',
    files: { 'tone.c': 'int pitch(void) { return 440; }\n' },
  },
  looksAt: 'every-branch',
  silences: ['missing-file'],
  check({ model, report }) {
    const { jobs, roles } = model;
    for (const job of jobs) {
      const { target, output } = job;
      const stray = roles.strayProductOf(job);
      if (!stray.value || roles.isForced(target)) continue;
      const { command, use, isMoved, isNamesake } = stray.value;
      const deed = isMoved
        ? `moves \`${output}\` away to \`${use.path}\``
        : `writes \`${use.path}\` but never its target \`${output}\``;
      const runsIt = job.commands.some(({ reads }) => reads.some((it) => it.via === 'program' && it.path === use.path));
      const isAlias = !isNamesake && roles.isAlias(target) && command.compiler !== undefined;
      const orTask =
        extensionOf(output) === '' || isAlias ? `; or, if \`${target.name}\` is a task, list it under \`.PHONY\`` : '';
      report({
        at: job.spanOf(command, use.word),
        restsOn: [stray],
        corroboration: isNamesake,
        message: `the recipe ${deed}, so make runs it again every time`,
        // What builds a program and runs it is meant to run every time.
        harm: (runsIt && orTask) || isAlias ? 'meant' : undefined,
        help: helpFor(model, stray.value) + orTask,
        related: [{ at: job.span, message: 'the target is named here' }],
        about: [target.name, output],
      });
    }
  },
} satisfies Rule;
