import type { Report, Rule } from '../../src/lint/rule.js';
import type { Model, StaleGlob } from '../../src/model/index.js';

function describe({ build }: Model, { text, loss }: StaleGlob): Pick<Report, 'message' | 'help'> {
  if (!loss)
    return {
      message: `\`${text}\` stands for the files that exist already, so this rule is not used for a new one`,
      help: 'write a pattern rule with `%` in place of `*`, and compute the list of files from the sources',
    };
  const { target, gained, product } = loss;
  const cause = `\`${text}\` lists only files that exist already, and the build itself makes \`${product}\``;
  if (build.canonical(gained) === build.canonical(target.name))
    return {
      message: `${cause}, so from the second build on \`${target.name}\` is among its own prerequisites`,
      help: `leave it out with \`$(filter-out ${target.name},…)\`, or write it to another directory`,
    };
  return {
    message: `${cause}, so on a clean tree \`${target.name}\` is made without \`${gained}\``,
    help: 'compute the list from the sources, as in `$(patsubst %.c,%.o,$(wildcard *.c))`, or name the built files',
  };
}

export default {
  id: 'glob-of-generated-files',
  group: 'graph',
  severity: 'warning',
  summary: 'a wildcard lists files that the build itself makes',
  explanation: `\`*\`, \`$(wildcard …)\` and \`$(shell find …)\` are expanded while make reads the makefile, before anything is
built. On a clean tree they miss the files that the build is about to make, and after you add a source they miss its
output. The build then gives different results the first and the second time.

Glob the sources, and compute the names of the outputs from them. The rule is silent for included dependency files, for
\`clean\`, and when the target also depends on the generated file by name.`,
  example: {
    wrong: 'hello: *.o\n\t$(CC) -o $@ $^\n',
    right: 'hello: $(patsubst %.c,%.o,$(wildcard *.c))\n\t$(CC) -o $@ $^\n',
    files: { 'main.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'default-pass',
  silences: ['no-rule-to-make'],
  check({ model, report }) {
    for (const glob of model.order.staleGlobs()) {
      const { text, at, products, loss } = glob;
      report({
        at,
        restsOn: [model.unseen.placeOf(text)],
        ...describe(model, glob),
        related: loss?.rule ? [{ at: loss.rule.span, message: 'the list is used here' }] : [],
        about: [text, model.build.canonical(text), ...products],
      });
    }
  },
} satisfies Rule;
