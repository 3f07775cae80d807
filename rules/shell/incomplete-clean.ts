import { removeAlso } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { directoryOf, extensionOf, fileKind, groupBy, listOf, resolve } from '../../src/model/index.js';

const MOST_OBJECTS_BY_NAME = 3;

/** Many objects or depfiles of one folder become a glob. */
function shortened(paths: readonly string[]): string[] {
  const globFor = (path: string): string =>
    ['object', 'depfile'].includes(fileKind(path)) ? resolve(directoryOf(path), `*${extensionOf(path)}`) : path;
  return [...groupBy(paths, globFor)].flatMap(([glob, alike]) => (alike.length > MOST_OBJECTS_BY_NAME ? glob : alike));
}

export default {
  id: 'incomplete-clean',
  group: 'shell',
  severity: 'info',
  summary: '`clean` removes some of what the build makes, and leaves the rest',
  explanation: `A program or object that is added to the build is easily forgotten in \`clean\`. It then survives
\`make clean\`, so a rebuild with other flags keeps the old file, or the file ends up in a commit.

Add it to \`clean\`, ideally through the variable that its rule uses.

The rule checks what the default goal makes and what other tasks compile, with the \`.d\` files of \`-MMD\`. A file that
another task only needs counts if git ignores it, or if that task builds something.

The rule is silent when another task such as \`distclean\` removes the file, and for downloads, settings and files that
are checked in.`,
  example: {
    wrong: '.PHONY: all clean\nall: pack unpack\n\nclean:\n\trm -f pack\n',
    right: '.PHONY: all clean\nall: pack unpack\n\nclean:\n\trm -f pack unpack\n',
    files: { 'pack.c': 'int main(void) { return 0; }\n', 'unpack.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'unsafe',
  looksAt: 'default-pass',
  check({ model: { shell, spelling }, report }) {
    const removal = shell.cleaning.mainRemoval;
    if (!removal) return;
    const { job, command } = removal;
    for (const left of shell.leftProducts) {
      const paths = left.map(({ value }) => value.path);
      const names = shortened(paths).map((path) => spelling.ofPath(path));
      report({
        at: job.spanOf(command),
        restsOn: left,
        message: `\`make ${job.target.name}\` leaves ${listOf(paths)}, which the build makes`,
        help: `add \`rm -f ${names.join(' ')}\` to \`${job.target.name}\``,
        related: [{ at: left[0].value.maker.span, message: `\`${left[0].value.path}\` is made here` }],
        about: paths,
        fix: { title: 'Remove them too', changes: removeAlso(job, command, names) },
      });
    }
  },
} satisfies Rule;
