import type { Rule } from '../../src/lint/rule.js';

export default {
  id: 'home-path',
  group: 'variables',
  severity: 'info',
  summary: "a path lies inside someone's home directory",
  explanation: `A path such as \`/home/ada/lib\` exists on one machine only, so the build fails for everyone else.

Use a path relative to the project, \`$(HOME)\`, or a variable that users can set. The rule is silent for paths in
containers and on other hosts.`,
  example: {
    wrong: 'CPPFLAGS := -I/home/ada/clock/include\nmain.o: main.c\n',
    right: 'CPPFLAGS := -Iinclude\nmain.o: main.c\n',
    files: { 'main.c': '' },
  },
  looksAt: 'every-branch',
  check({ model, report }) {
    for (const { at, home } of model.text.homePaths) {
      const message = `\`${home}\` is one person's home directory, which other machines lack`;
      report({ at, pointsAtValue: true, message, help: 'use a path relative to the project, or `$(HOME)`' });
    }
  },
} satisfies Rule;
