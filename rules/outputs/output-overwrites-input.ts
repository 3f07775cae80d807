import type { Report, Rule } from '../../src/lint/rule.js';
import { writesOf, type Overwrite, type Write } from '../../src/model/index.js';

function describe({ job, use }: Write, overwrite: Overwrite): Pick<Report, 'message' | 'help'> {
  switch (overwrite.kind) {
    case 'emptied':
      return {
        message: `\`${overwrite.name}\` is emptied for writing before \`${overwrite.reader.name}\` can read it, and its contents are lost`,
        help: `write to another file and \`mv\` that over it${overwrite.name === use.path && use.path !== job.output ? ', or write to `$@`' : ''}`,
      };
    case 'same-file':
      return {
        message: `\`${use.path}\` is both the input and the output of this command`,
        help: 'write to `$@`, and name the target after the new file',
      };
    case 'matches-glob':
      return {
        message: `once \`${use.path}\` exists, \`${overwrite.glob.value}\` matches it, so it is both an input and the output`,
        help: 'name the inputs with `$^`, or give the output another ending',
      };
    case 'prerequisite':
      return {
        message: `this command overwrites \`${use.path}\`, which is a prerequisite of \`${job.target.name}\``,
        help: overwrite.lacksOutput
          ? `put \`$@\` before \`${use.word.value}\`: the first name there is the output`
          : 'write to `$@` instead',
      };
  }
}

export default {
  id: 'output-overwrites-input',
  group: 'outputs',
  severity: 'error',
  summary: 'a command overwrites its own input, or a prerequisite of its rule',
  explanation: `The shell empties the file after \`>\` before the command starts, so \`sort list > list\` loses the list. A
compiler takes the word after \`-o\` for its output, so \`cc -o main.c util.c\` destroys \`main.c\`. \`ar\` and \`tar -cf\` do the
same with their first name.

Write to \`$@\`. The rule is silent for tools that are made to work in place, such as \`sed -i\`, \`sort -o\` and \`strip\`, for a
temporary file that is moved over the original, and for tasks that refresh a file on purpose.`,
  example: {
    wrong: 'hello: hello.c util.c\n\t$(CC) -o $^\n',
    right: 'hello: hello.c util.c\n\t$(CC) -o $@ $^\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n', 'util.c': 'int util;\n' },
  },
  looksAt: 'every-branch',
  silences: ['unlinked-source', 'writes-outside-target'],
  check({ model, report }) {
    for (const job of model.jobs) {
      for (const write of job.rule.isBuiltIn ? [] : writesOf(job)) {
        const overwrite = model.order.overwriteBy(write);
        if (!overwrite) continue;
        const at = job.spanOf(write.command, write.use.word);
        report({ at, restsOn: [overwrite], about: [job.target.name], ...describe(write, overwrite.value) });
      }
    }
  },
} satisfies Rule;
