import { namesOwnTarget } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { fileKind, spanOfPrerequisite } from '../../src/model/index.js';

export default {
  id: 'undeclared-output',
  group: 'outputs',
  severity: 'warning',
  summary: 'a recipe also writes a file that another rule needs, and no rule declares it',
  explanation: `make knows only the files named before a colon. A second file that a recipe writes on the side, such as
the header from \`bison -d\`, is there only if that recipe happened to run first. With \`-j\`, with another goal, or once the
file is deleted, make stops with "No rule to make target".

Declare both files: \`a.c a.h &: a.y\` (GNU make 4.3), a pattern rule with two targets, or an extra line \`a.h: a.c ;\`.
mklint takes a missing file for a script's output when the script gets its name as an argument or visibly writes it.
The rule is silent when nothing lists the second file as a prerequisite.`,
  example: {
    wrong: 'main.o: main.c parse.h\n\nparse.c: parse.y\n\tbison -d -o $@ $<\n',
    right: 'main.o: main.c parse.h\n\nparse.c parse.h &: parse.y\n\tbison -d -o parse.c $<\n',
    files: { 'main.c': '#include "parse.h"\n', 'parse.y': '%%\nstart: ;\n' },
  },
  looksAt: 'default-pass',
  silences: ['no-rule-to-make'],
  check({ model: { targets, files, spelling, unseen }, report }) {
    for (const file of targets) {
      const { name, parent: user } = file;
      if (!user || file.isPhony || file.rules.length + file.actions.length > 0 || fileKind(name) === 'depfile')
        continue;
      const write = files.sideWriteOf(file);
      const edge = write.value && user.prerequisites.find(({ to }) => to === file);
      if (!write.value || !edge) continue;
      const { job, command, use } = write.value;
      const [main, side] = [job.target.name, use.path].map((path) => spelling.ofPath(path));
      // In a grouped rule, `$@` is whichever file was asked for first.
      const canBeGrouped = job.action.stem === undefined && !namesOwnTarget(job.rule);
      const orGroup = canBeGrouped ? `, or start the rule with \`${main} ${side} &:\` (GNU make 4.3)` : '';
      report({
        at: job.spanOf(command, use.word),
        restsOn: [write, unseen.placeOf(name)],
        message: `the recipe for \`${job.output}\` also writes \`${use.path}\`, which \`${user.name}\` needs, but make does not know how to get it`,
        help: `add the line \`${side}: ${main} ;\`${orGroup}`,
        related: [{ at: spanOfPrerequisite(edge), message: 'needed here' }],
        about: [name, use.path],
      });
    }
  },
} satisfies Rule;
