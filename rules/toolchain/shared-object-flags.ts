import type { Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/model/index.js';

export default {
  id: 'shared-object-flags',
  group: 'toolchain',
  severity: 'warning',
  summary: 'two targets need the same object compiled with different flags',
  explanation: `A target-specific variable (\`app: CFLAGS += -DFAST\`) also applies to the target's prerequisites. But an
object that two targets share is compiled once, with the flags of whichever asks first, and make does not recompile it
when the flags differ. One of the two programs then holds code that was built for the other.

Give each variant its own objects, such as \`fast/%.o\` and \`plain/%.o\`. If the flags are meant only for the link, mark
them \`private\`.

The rule is silent for alternative goals that build the same program, such as \`debug\` and \`release\`, and when the
flags that differ cannot change the object.`,
  example: {
    wrong: '.PHONY: all\nall: app fast\n\nfast: CFLAGS += -O3\n\napp fast: main.o\n\t$(CC) -o $@ $^\n',
    right:
      '.PHONY: all\nall: app fast\n\nfast: CFLAGS += -O3\n\napp fast: %: %-main.o\n\t$(CC) -o $@ $^\n\n%-main.o: main.c\n\t$(CC) $(CFLAGS) -c -o $@ $<\n',
    files: { 'main.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'every-branch',
  check({ model, report }) {
    const { clashes, uncompared } = model.toolchain.variants;
    const help = 'give each variant its own objects, in a directory of its own or under another name';
    const message = 'so many targets hand variables down to this one that its flags may depend on which builds first';
    if (uncompared.value) report({ at: uncompared.value, restsOn: [uncompared], message, help });
    for (const clash of clashes) {
      const { object, giver, rival, assignment, rivalAssignment, added, dropped, others } = clash;
      const thus = added.length > 0 ? `with ${listOf(added)}` : `without ${listOf(dropped)}`;
      const otherwise = others.length > 0 ? `with ${listOf(others)}` : 'without';
      report({
        at: assignment.span,
        message: `\`${object.name}\` is compiled ${thus} for \`${giver.name}\` and ${otherwise} for \`${rival.name}\`, but there is one such file, so whichever builds first wins`,
        help,
        related: rivalAssignment ? [{ at: rivalAssignment.span, message: 'the other flags are set here' }] : [],
        about: [object.name],
      });
    }
  },
} satisfies Rule;
