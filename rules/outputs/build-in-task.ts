import type { Rule } from '../../src/lint/rule.js';

export default {
  id: 'build-in-task',
  group: 'outputs',
  severity: 'info',
  summary: 'a task compiles and links by itself, so everything is rebuilt on each run',
  explanation: `make skips work only for targets that are files. A task such as \`all\` or \`build\` that runs the
compiler itself compiles every source on every run, and \`make -j\` cannot compile them in parallel.

Give the program a rule of its own, with its sources or objects as prerequisites, and let the task depend on it. The rule
is silent for tools with a cache of their own, such as \`go\` and \`cargo\`, and for a program that the task removes again.`,
  example: {
    wrong: '.PHONY: all\nall:\n\t$(CC) -o hello hello.c\n',
    right: '.PHONY: all\nall: hello\n\nhello: hello.c\n\t$(CC) -o $@ $^\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'default-pass',
  check({ model: { build, files, jobs, roles, spelling, toolchain }, report }) {
    for (const job of jobs) {
      if (!roles.isTask(job.target)) continue;
      const steps = toolchain.stepsOf(job).filter(({ command }) => !command.isConditional);
      const link = steps.find(({ isLink }) => isLink);
      const product = link?.call.outputs[0]?.path;
      const isCompiled = steps.some(({ sources }) => sources.some(({ path }) => files.inFreshClone(path).value));
      if (!link || product === undefined || !isCompiled) continue;
      // A probe or a check builds only to see what happens, and a variant may replace a program that has a rule.
      const hasRule = build.targetAt(product)?.actions.length && product !== job.output;
      if (hasRule || !files.leftBy(job).value.includes(product) || roles.purposeOf(job.target) === 'inspect') continue;
      const name = spelling.ofPath(product);
      report({
        at: job.span,
        message: `the task \`${job.target.name}\` compiles and links \`${product}\` by itself, so every run rebuilds all of it`,
        help:
          product === job.output
            ? `take \`${name}\` out of \`.PHONY\`, and list its sources and headers as prerequisites`
            : `move the commands to a rule \`${name}: SOURCES\`, and write \`${job.target.name}: ${name}\``,
        about: [product],
        rootCause: product,
      });
    }
  },
} satisfies Rule;
