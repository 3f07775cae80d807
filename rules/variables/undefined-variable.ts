import type { Rule } from '../../src/lint/rule.js';
import { isStandard, type Harm, type HarmKind } from '../../src/model/index.js';

const CONSEQUENCES: Readonly<Record<HarmKind, (harm: Harm) => string>> = {
  'no-prerequisites': ({ subject }) => `\`${subject}\` has no prerequisites`,
  'fewer-prerequisites': ({ subject }) => `it adds nothing to the prerequisites of \`${subject}\``,
  'no-target': () => 'the first rule has no target, and make drops it',
  'rooted-rule': ({ subject }) => `a rule names \`${subject}\`, at the root of the file system`,
  'rooted-glob': () => '`$(wildcard)` looks at the root of the file system',
  'no-program': ({ subject }) => `the command has no program and starts with \`${subject}\``,
  'target-not-run': ({ subject }) => `the target \`${subject}\` is not run`,
  'runs-folder': () => 'the recipe runs `./`, which is a directory',
  'no-redirection': () => 'the redirection has no file',
  'no-option-value': ({ subject }) => `\`${subject}\` has no value`,
  'no-operand': ({ subject }) => `\`${subject}\` lacks an operand`,
  'broken-path': ({ subject, path }) => `\`${subject}\` is given the path \`${path}\``,
};

export default {
  id: 'undefined-variable',
  group: 'variables',
  severity: 'warning',
  summary: 'a variable that is set nowhere is used where it must not be empty',
  explanation: `make reads a variable that was never set as empty, and says nothing. A rule then loses its prerequisites,
a path its folder, or a command its program, an operand or the value of an option.

Set the variable, or \`export\` it from the calling makefile. If users are meant to give it, say so in a comment or
stop with \`$(error)\` when it is missing.

The rule is silent for conventional settings such as \`DESTDIR\` and \`CFLAGS\`, for variables that are tested or
documented, for the arguments of a task (\`make migration name=x\`), and when a file that cannot be read may set
them.`,
  example: {
    wrong: 'report.txt: $(PARTS)\n\tcat $^ > $@\n',
    right: 'PARTS := intro.txt\nreport.txt: $(PARTS)\n\tcat $^ > $@\n',
    files: { 'intro.txt': '' },
  },
  looksAt: 'default-pass',
  merge: ([first]) => first,
  check({ model: { build, variables, unseen }, report }) {
    for (const [name, reads] of [...build.database.facts.unsetReads]) {
      if (!variables.neverSet.has(name) || isStandard(name)) continue;
      for (const read of reads) {
        const harm = variables.harmOf(read);
        if (!harm) continue;
        report({
          at: read.span,
          restsOn: [variables.roleOf(name), unseen.settingOf(name), unseen.ownerOf(read.span)],
          message: `\`${name}\` is set nowhere, so ${CONSEQUENCES[harm.kind](harm)}`,
          help: `set \`${name}\` above its first use, or export it from the makefile that calls this one`,
          harm: harm.kind === 'fewer-prerequisites' ? 'none-that-matters' : undefined,
          about: [name],
          rootCause: name,
        });
      }
    }
  },
} satisfies Rule;
