import { unlistObjects } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { fileKind, groupBy, listOf, type Edge, type Target } from '../../src/model/index.js';

const isObject = ({ name }: Target): boolean => fileKind(name) === 'object';

export default {
  id: 'object-depends-on-object',
  group: 'toolchain',
  severity: 'warning',
  summary: 'a compiled object lists another object as a prerequisite',
  explanation: `An object is made from its source and the headers that the source includes. Calling a function of
another file does not make it depend on that file's object: the linker joins the two later. The extra prerequisite
recompiles the object after each edit of the other source, and keeps \`make -j\` from building them side by side.

List the other file's header instead, and list all the objects on the rule that links them.

The rule is silent when the recipe really uses the other object (\`ld -r\`, \`objcopy\`, \`cp\`), for Fortran, Ada and C++
modules, whose compilers read what an earlier compile wrote, and for order-only prerequisites.`,
  example: {
    wrong: 'app: main.o util.o\n\t$(CC) -o $@ $^\n\nmain.o: util.h util.o\nutil.o: util.h\n',
    right: 'app: main.o util.o\n\t$(CC) -o $@ $^\n\nmain.o: util.h\nutil.o: util.h\n',
    files: { 'main.c': '#include "util.h"\n', 'util.c': '#include "util.h"\n', 'util.h': 'int util(void);\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ model, report }) {
    const { units, needs, outputs } = model.toolchain;
    const symbolic = model.jobs.map(({ target }) => target).filter(({ isSymbolic }) => isSymbolic);
    for (const target of [...model.targets, ...symbolic]) {
      if (target.actions.length === 0 || !isObject(target)) continue;
      const objects = target.prerequisites.filter(
        ({ to, isOrderOnly, rule }) => !isOrderOnly && !rule.isBuiltIn && to !== target && isObject(to),
      );
      const unit = objects[0] && units.of(target).find(({ like }) => like.call.mode === 'object');
      if (!unit) continue;
      for (const [rule, listed] of groupBy(objects, (edge) => edge.rule)) {
        const needless = needs.needlessObjects(unit, listed);
        const [first, ...others] = needless.value;
        if (!first) continue;
        const spell = (edges: readonly Edge[]): string =>
          edges.map(({ to }) => model.spelling.ofPath(to.name)).join(' ');
        const unlisted = needless.value.filter(({ to }) => !outputs.isNeededBeyondObjects(to));
        const move = unlisted.length > 0 ? `, and list \`${spell(unlisted)}\` on the rule that links` : '';
        report({
          at: rule.prerequisitesSpan,
          restsOn: [needless],
          message: `\`${target.name}\` is not made from ${listOf(needless.value.map(({ to }) => to.name))}, so listing it there causes needless recompiles`,
          help: `remove \`${spell(needless.value)}\` here${move}; keep only the source and the headers that it includes`,
          fix: unlistObjects(model, [first, ...others]),
          about: [target.name],
        });
      }
    }
  },
} satisfies Rule;
