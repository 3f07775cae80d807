import type { Rule } from '../../src/lint/rule.js';
import { dependenciesOf, type Job, type Model } from '../../src/model/index.js';

/** The jobs of the default goal that are seen to write their targets. */
function buildingJobs({ build, jobs, files }: Model): Job[] {
  const goal = build.graph.defaultGoal;
  const needed = goal ? dependenciesOf(goal).add(goal) : new Set();
  return jobs
    .filter(({ target }) => needed.has(target) && !target.isPhony && !target.isIntermediate)
    .filter((job) => files.writersOf(job.output).some((write) => write.job === job));
}

export default {
  id: 'stale-clean',
  group: 'shell',
  severity: 'info',
  summary: '`clean` removes a path that is never built, and leaves the file that is',
  explanation: `When objects move to another directory or a program is renamed, \`clean\` is easily forgotten. \`rm -f\`
does not complain, so the old files stay, and a "clean" build is not one.

Name the files through the same variables in the rules and in \`clean\`.

The rule reports only when it sees both: a removed name that nothing makes, and a built file of the same name or kind
that no cleaning target removes.`,
  example: {
    wrong: 'out/app.o: app.c\n\tmkdir -p out\n\t$(CC) -c $< -o $@\n\n.PHONY: clean\nclean:\n\trm -f app.o\n',
    right: 'out/app.o: app.c\n\tmkdir -p out\n\t$(CC) -c $< -o $@\n\n.PHONY: clean\nclean:\n\trm -f out/app.o\n',
    files: { 'app.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'default-pass',
  silences: ['incomplete-clean'],
  check({ model, report }) {
    const { shell, spelling, unseen } = model;
    if (shell.cleaning.ownRemovals.length === 0) return;
    for (const maker of buildingJobs(model)) {
      const path = maker.output;
      const removed = shell.cleaning.removes(path);
      const former = removed.value ? undefined : shell.formerNameOf(maker);
      if (!former) continue;
      const { job, command } = former.value;
      report({
        at: job.spanOf(command),
        restsOn: [removed, former, unseen.placeOf(path)],
        message: `\`${job.target.name}\` removes \`${former.value.path}\`, which the build never makes, and leaves \`${path}\``,
        help: `remove \`${spelling.ofPath(path)}\` instead, ideally through the variable that its rule uses`,
        related: [{ at: maker.span, message: `\`${path}\` is made here` }],
        about: [path],
      });
    }
  },
} satisfies Rule;
