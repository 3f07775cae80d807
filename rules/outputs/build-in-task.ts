import type { Rule } from '../../src/lint/rule.js';

export default {
  id: 'build-in-task',
  group: 'outputs',
  severity: 'info',
  summary: 'a task compiles and links by itself, so everything is rebuilt on each run',
  explanation: `make skips work only for targets that are files. A task such as \`all\` or \`build\` that runs the
compiler itself compiles every source on every run, and \`make -j\` cannot compile them in parallel.

Give the program a rule of its own, with its sources or objects as prerequisites, and let the task depend on it. The rule
is silent for tools with a cache of their own, such as \`go\` and \`cargo\`, for tests, for a program that the task removes again, and
for one that several targets build with different flags.`,
  example: {
    wrong: '.PHONY: all\nall:\n\t$(CC) -o hello hello.c\n',
    right: '.PHONY: all\nall: hello\n\nhello: hello.c\n\t$(CC) -o $@ $^\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'default-pass',
  check({ model: { files, jobs, roles, spelling, toolchain }, report }) {
    for (const job of jobs) {
      if (!roles.isTask(job.target)) continue;
      const steps = toolchain.stepsOf(job).filter(({ command }) => !command.isConditional);
      const link = steps.find(({ isLink }) => isLink);
      const product = link?.call.outputs[0]?.path;
      const isCompiled = steps.some(({ sources }) => sources.some(({ path }) => files.inFreshClone(path).value));
      if (!link || product === undefined || !isCompiled) continue;
      // A probe or a test builds to see what happens, and variants must replace each other's program on every run.
      const runsItself =
        product === job.output && link.later.some(({ reads }) => reads.some(({ path }) => path === product));
      const isCheck = runsItself || ['inspect', 'test'].includes(roles.purposeOf(job.target) ?? '');
      const isVariant = files.writersOf(product).some((write) => write.job !== job);
      if (isCheck || isVariant || !files.leftBy(job).value.includes(product)) continue;
      const name = spelling.ofPath(product);
      report({
        at: job.span,
        message: `the task \`${job.target.name}\` compiles and links \`${product}\` by itself, so every run rebuilds all of it`,
        help:
          product === job.output
            ? `take \`${name}\` out of \`.PHONY\`, and list its sources and headers as prerequisites`
            : `move the commands to a rule \`${name}: SOURCES\`, and write \`${job.target.name}: ${name}\``,
        about: [product],
      });
    }
  },
} satisfies Rule;
