import { moveLibraries } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { listOf, PARTS_OF_LIBC, STUB_LIBRARIES, type Extent } from '../../src/model/index.js';

export default {
  id: 'library-order',
  group: 'toolchain',
  severity: 'warning',
  summary: 'a library comes before the objects that need it',
  explanation: `The GNU linker reads its arguments once, left to right, and takes from a library only what is needed so
far. A library that stands before the objects is skipped, and the link fails with "undefined reference to …". Shared
libraries are treated that way on Ubuntu and wherever \`--as-needed\` is on, so the same makefile works on one machine
and fails on the next.

Put \`-l\` options after the objects. make's built-in rule puts \`LDFLAGS\` before the objects and \`LDLIBS\` after them,
so libraries belong in \`LDLIBS\`. Of two archives, the one that calls the other comes first.

The rule is silent when the library is named again later, when it shares a \`--start-group\` with the objects, under
\`--whole-archive\`, for a shared library under \`--no-as-needed\`, and where the linker takes libraries in any order,
as on macOS. For \`-lpthread\`, \`-ldl\` and \`-lrt\`, which are now part of the C library, and for stubs such
as \`-lnosys\`, the finding is info.`,
  example: {
    wrong: 'app: main.o\n\t$(CC) -o $@ -lz $^\n',
    right: 'app: main.o\n\t$(CC) -o $@ $^ -lz\n',
    files: { 'main.c': '#include <zlib.h>\nint main(void) { return !zlibVersion(); }\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ model, report }) {
    const { steps, links, lists } = model.toolchain;
    for (const link of steps) {
      if (link.call.mode !== 'link' || !links.heedsOrder(link)) continue;
      const { target, rule } = link.job;
      const early = links.tooEarlyIn(link);
      if (early.value) {
        const { libraries, object } = early.value;
        const names = libraries.map((it) => (link.call.libraries.includes(it) ? `-l${it.name}` : it.name));
        // What a moved library needs in turn has to stay behind it.
        const isMoved = ({ start }: Extent): boolean =>
          [...libraries, ...link.call.libraries].some(
            ({ word, end }) => start >= Math.max(word.start, libraries[0].word.start) && start < end,
          );
        const moved = lists.asWritten(
          link,
          link.command.words.filter(
            (word) => isMoved(word) && word.start < (links.lastObjectOf(link)?.word.start ?? 0),
          ),
        );
        report({
          at: link.spanOf(libraries[0].word),
          pointsAtValue: rule.isBuiltIn,
          restsOn: [early],
          message: `the linker reads ${listOf(names)} before \`${object.path}\`, while nothing needs it yet, and may leave it out`,
          harm: libraries.every(({ name }) => PARTS_OF_LIBC.includes(name) || STUB_LIBRARIES.includes(name))
            ? 'none-that-matters'
            : undefined,
          help: rule.isBuiltIn
            ? `move \`${moved}\` to \`LDLIBS\`, which the built-in rule places after the objects`
            : `move \`${moved}\` to the end of the command, after the objects and sources`,
          fix: moveLibraries(model, link, libraries),
          about: [target.name],
        });
        continue;
      }
      const system = links.beforeItsArchive(link);
      const [passed, user] = system.value ?? links.passedArchive(link) ?? [];
      if (!passed || !user) continue;
      report({
        at: link.spanOf(passed.word),
        restsOn: [system],
        harm: PARTS_OF_LIBC.includes(passed.name) ? 'none-that-matters' : undefined,
        message: `the linker reads \`${passed.word.value}\` before \`${user.word.value}\`, which needs it, and does not go back`,
        help: system.value
          ? `move \`${lists.asWritten(link, [passed.word])}\` to the end of the command`
          : `put \`${passed.word.value}\` after \`${user.word.value}\``,
        about: [target.name],
      });
    }
  },
} satisfies Rule;
