import type { Rule } from '../../src/lint/rule.js';
import { spanInLine, type SubMake, type SubMakeLack } from '../../src/model/index.js';

function describe({ kind, word, makefile }: SubMakeLack, { directory }: SubMake): [message: string, help: string] {
  switch (kind) {
    case 'directory':
      return [
        `the sub-make's directory \`${directory}\` does not exist`,
        'correct the name, or create the directory first',
      ];
    case 'makefile':
      return [
        `the sub-make's makefile \`${makefile}\` does not exist`,
        directory === '.' ? 'correct the name' : `correct the name; make looks for it from \`${directory}\``,
      ];
    case 'any-makefile':
      return [
        `there is no makefile in \`${directory}\` for the sub-make to read`,
        'correct the directory, or name the makefile with `-f`',
      ];
    case 'goal':
      return [
        `\`${makefile}\` has no rule for \`${word?.value}\`, so the sub-make stops`,
        `name a target that it has, or add a rule for \`${word?.value}\` there`,
      ];
  }
}

export default {
  id: 'unknown-submake-target',
  group: 'recursion',
  severity: 'error',
  summary: 'a sub-make names a directory, makefile, target or option that is not there',
  explanation: `The sub-make stops with "No such file or directory", "No rule to make target" or "invalid option". This
mostly follows a rename, or a goal such as \`check\` that is passed to every directory while one of them calls it
\`test\`. The option that changes directory is a capital \`-C\`.

mklint reads the makefile that the sub-make would read, with its includes and make's built-in rules. The rule is silent
when something may create the directory or makefile first, when the call is guarded or its failure is ignored, and for
submodules that are not checked out. The finding is info where a loop goes on to other folders that do have the goal.`,
  example: {
    wrong: '.PHONY: check\ncheck:\n\t$(MAKE) -C lib check\n',
    right: '.PHONY: check\ncheck:\n\t$(MAKE) -C lib test\n',
    files: { 'lib/Makefile': '.PHONY: test\ntest:\n\t@echo passed\n' },
  },
  looksAt: 'every-branch',
  check({ model: { programs, files }, report }) {
    for (const call of programs.subMakes) {
      const { line, command, subMake } = call;
      const [option] = subMake.invalidOptions;
      if (option) {
        report({
          at: spanInLine(line, option),
          message: `make has no option \`${option.value}\`, so the sub-make stops`,
          help: option.value.startsWith('-c') ? 'to change directory, write `-C`' : 'see `make --help` for the options',
        });
        continue;
      }
      const lack = files.lackOf(call);
      if (!lack) continue;
      const [message, help] = describe(lack, subMake);
      report({
        at: spanInLine(line, lack.word ?? command),
        restsOn: [lack.isLacking],
        corroboration: lack.near !== undefined,
        harm: programs.roundsPassedOver(call).some((it) => it.command === command) ? 'meant' : undefined,
        message,
        help: lack.near ? `did you mean \`${lack.near}\`?` : help,
      });
    }
  },
} satisfies Rule;
