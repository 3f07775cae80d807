import { placeKey } from '../../src/eval/origin.js';
import { extensionOf } from '../../src/files/paths.js';
import { spanOfPrerequisite, type Target } from '../../src/graph/target.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import type { Job } from '../../src/recipe/job.js';
import { isForced, isNamedLikeCleaning, makesOwnTarget } from '../../src/model/roles/tasks.js';

/** They decide for themselves what is out of date, so they have to be asked every time. */
const BUILD_TOOLS =
  /^(?:cmake|ninja|meson|scons|bazel|cargo|go|zig|dune|stack|cabal|ghc|gprbuild|gnatmake|latexmk|mvn|gradlew?|ant|sbt|dotnet|npm|npx|yarn|pnpm|tsc|rebar3?|mix|swift|xcodebuild|docker|podman|rsync|sphinx-build)$/;
const USUAL_OUTPUT = /\.(?:pdf|dvi|html|png|svg|csv|class|jar)$/;
const MAX_OF_A_RULE = 5;

function decidesForItself({ commands, output }: Job): boolean {
  const writes = commands.filter((command) => command.writes.some(({ path }) => path === output));
  return (
    commands.some(({ subMake, name }) => subMake || BUILD_TOOLS.test(name) || name === 'cmp') ||
    (writes.length > 0 && writes.every(({ isConditional }) => isConditional))
  );
}

function isRemadeInVain(build: Build, target: Target): boolean {
  const jobs = build.jobsOf(target);
  const isAimedAt = ({ commands, output }: Job): boolean =>
    extensionOf(output) !== '' &&
    commands.some(
      ({ isModelled, words }) =>
        !isModelled && (USUAL_OUTPUT.test(output) || words.some(({ value }) => value === output)),
    );
  const writesFile = (job: Job): boolean => makesOwnTarget(job) && job.commands.some(({ writes }) => writes.length > 0);
  return jobs.some((job) => writesFile(job) || isAimedAt(job)) && !jobs.some(decidesForItself) && !isForced(target);
}

export default {
  id: 'phony-prerequisite',
  group: 'graph',
  severity: 'info',
  summary: 'a file depends on a phony target, so it is remade on every run',
  explanation: `A phony target always counts as just changed. A file that lists one is remade every time, and so is all that
depends on that file.

If the task only has to run first, put it after a \`|\`. If it builds something that the file is made from, list that
instead. The rule is silent for \`FORCE\`, and when the file's own recipe is a sub-make or another build tool, which has
to be asked every time.`,
  example: {
    wrong: 'hello: hello.c banner\n\t$(CC) -o $@ $<\n\n.PHONY: banner\nbanner:\n\t@echo building\n',
    right: 'hello: hello.c | banner\n\t$(CC) -o $@ $<\n\n.PHONY: banner\nbanner:\n\t@echo building\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'every-branch',
  check({ build, report }) {
    const counts = new Map<string, number>();
    const symbolic = build.jobs.map(({ target }) => target).filter(({ isSymbolic }) => isSymbolic);
    for (const target of [...build.targets, ...symbolic]) {
      if (target.isPhony || target.actions.length === 0) continue;
      const edge = target.prerequisites.find(({ to, isOrderOnly }) => to.isPhony && !isOrderOnly);
      const place = edge ? placeKey(edge.rule.span) : '';
      const count = counts.get(place) ?? 0;
      // Whoever cleans first wants a fresh build.
      if (!edge || count >= MAX_OF_A_RULE || isNamedLikeCleaning(edge.to.name)) continue;
      counts.set(place, count + 1);
      if (!isRemadeInVain(build, target)) continue;
      const { name } = edge.to;
      report({
        at: spanOfPrerequisite(edge),
        message: `\`${target.name}\` depends on the phony target \`${name}\`, so it is remade on every run`,
        help:
          extensionOf(name) === ''
            ? `write \`| ${name}\` if it only has to run first, or list the files that it makes`
            : `take \`${name}\` out of \`.PHONY\` if it is a file, or write \`| ${name}\``,
        about: [target.name],
      });
    }
  },
} satisfies Rule;
