import { namesOf } from '../../src/eval/mentions.js';
import { textOf } from '../../src/eval/source.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { defaultMakefile } from '../../src/recipe/sub-make.js';
import { isConventional, isPlainName, isReadByKbuild, isTaskArgument } from '../../src/model/variables/conventions.js';
import { isDocumented } from '../../src/model/variables/documentation.js';
import { isInSharedInclude } from '../../src/model/unseen/shared-include.js';
import { harmOfEmptiness } from '../../src/model/variables/emptiness.js';

/** Each costs a look at every rule. */
const MAX_JUDGED_READS = 8;

const isOnRejectedLine = ({ database }: Build, name: string): boolean =>
  database.problems.some(({ kind, span }) => kind !== 'deliberate' && textOf(span).includes(name));

/** The makefile of a sub-directory may call back up, with the variable on the command line. */
function isPassedFromBelow({ files, directory }: Build, name: string): boolean {
  const passes = (line: string): boolean => /\$[({]MAKE[)}]/.test(line) && line.includes(` ${name}=`);
  return [...(files.list(directory) ?? [])].some(([folder, kind]) => {
    const makefile = kind === 'directory' && defaultMakefile(files, `${directory}/${folder}`);
    const text = (makefile && files.text(`${directory}/${folder}/${makefile}`)) || '';
    return (
      text.includes('..') &&
      text
        .replace(/\\\n\s*/g, ' ')
        .split('\n')
        .some(passes)
    );
  });
}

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
documented, for the usual arguments of a task (\`make migration name=x\`), and when a file that cannot be read may set
them.`,
  example: {
    wrong: 'report.txt: $(PARTS)\n\tcat $^ > $@\n',
    right: 'PARTS := intro.txt\nreport.txt: $(PARTS)\n\tcat $^ > $@\n',
    files: { 'intro.txt': '' },
  },
  looksAt: 'whole-build',
  check({ build, report }) {
    const { unsetReads } = build.database.facts;
    if (build.mayLackDefinitions || isReadByKbuild(build.database)) return;
    for (const [name, reads] of [...unsetReads]) {
      if (!isPlainName(name) || isConventional(name) || reads.some(({ isTest }) => isTest)) continue;
      const names = namesOf(build.database);
      if (names.maySet(name) || names.tested.has(name) || isTaskArgument(build, name)) continue;
      for (const read of reads.slice(0, MAX_JUDGED_READS)) {
        // A computed name is a table, in which most entries may be left out.
        const harm = textOf(read.span).startsWith(name, 2) ? harmOfEmptiness(build, read) : undefined;
        if (
          harm === undefined ||
          isDocumented(build, name) ||
          isOnRejectedLine(build, name) ||
          isPassedFromBelow(build, name) ||
          isInSharedInclude(build, read.span)
        )
          continue;
        const help = `set \`${name}\` above its first use, or export it from the makefile that calls this one`;
        report({ at: read.span, message: `\`${name}\` is set nowhere, so ${harm}`, help, about: [name] });
        break;
      }
    }
  },
} satisfies Rule;
