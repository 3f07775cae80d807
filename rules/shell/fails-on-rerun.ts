import type { Report, Rule } from '../../src/lint/rule.js';
import type { Rerun } from '../../src/model/index.js';

function describe({ kind, use: { path } }: Rerun, task: string): Pick<Report, 'message' | 'help'> {
  const again = `a second \`make ${task}\``;
  if (kind === 'link')
    return {
      message: `${again} fails, because the link \`${path}\` exists by then`,
      help: 'add `-f` to `ln`, or `-fn` for a link to a folder',
    };
  if (kind === 'folder')
    return { message: `${again} fails, because the folder \`${path}\` exists by then`, help: 'write `mkdir -p`' };
  return {
    message: `${again} copies the folder into its earlier copy \`${path}\``,
    help: 'end the source with `/.`, to copy what the folder holds',
  };
}

export default {
  id: 'fails-on-rerun',
  group: 'shell',
  severity: 'info',
  summary: 'a task works once, and fails or nests a copy when it is run again',
  explanation: `A task such as \`install\` runs every time that it is asked for. \`ln -s\` and \`mkdir\` fail with "File exists" on the
second run, and \`cp -r doc dest/doc\` then writes \`dest/doc/doc\`.

Write \`ln -sf\`, \`mkdir -p\` and \`cp -r doc/. dest/doc\`. The rule is silent when the task tests for the path or removes it,
and when the command may fail.`,
  example: {
    wrong: '.PHONY: stage\nstage:\n\tmkdir out\n',
    right: '.PHONY: stage\nstage:\n\tmkdir -p out\n',
  },
  looksAt: 'default-pass',
  check({ model, report }) {
    for (const job of model.jobs) {
      for (const rerun of model.shell.rerunsIn(job)) {
        const { kind, command } = rerun.value;
        report({
          at: job.spanOf(command),
          restsOn: [rerun],
          rootCause: kind,
          ...describe(rerun.value, job.target.name),
        });
      }
    }
  },
} satisfies Rule;
