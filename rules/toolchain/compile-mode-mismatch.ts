import { addCompileOnly, moveCompileOnly, remove } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { deepOriginOf, isLinkable, listOf, type Model, type Step } from '../../src/model/index.js';

function objectWithoutC({ toolchain }: Model, step: Step): Report | undefined {
  const object = toolchain.outputs.objectWanted(step);
  if (object.value === undefined) return undefined;
  return {
    at: step.spanOf(),
    restsOn: [object],
    message: `without \`-c\` the compiler tries to link \`${step.sources[0]?.path}\` into a program, instead of making the object \`${object.value}\``,
    help: 'add `-c`, which stops after compiling',
    fix: addCompileOnly(step),
  };
}

function programAsObject({ toolchain }: Model, step: Step): Report | undefined {
  if (!toolchain.outputs.isProgramByAccident(step)) return undefined;
  return {
    at: step.spanOf(),
    harm: 'none-that-matters',
    message: `without \`-c\`, \`${step.job.output}\` is a whole program, and no object that could be linked`,
    help: 'add `-c` to make an object, or give the program a name without `.o`',
  };
}

function linkWithC(model: Model, step: Step): Report | undefined {
  const { job, call } = step;
  if (!call.modeWord || !model.toolchain.outputs.isLinkWanted(step)) return undefined;
  const at = step.spanOf(call.modeWord);
  const outcome = call.inputs.every(({ kind }) => isLinkable(kind))
    ? 'this command links nothing and writes no file'
    : `\`${call.outputs[0]?.path ?? job.target.name}\` is only an object, which cannot be run`;
  const isInVariable = job.rule.isBuiltIn || (deepOriginOf(at)?.references.length ?? 0) > 0;
  return {
    at,
    message: `\`-c\` stops the compiler before linking, so ${outcome}`,
    help: isInVariable
      ? 'take `-c` out of the variable, and write it in the recipes that compile objects'
      : 'remove `-c`',
    fix: isInVariable ? moveCompileOnly(model, at) : { title: 'Remove `-c`', changes: [remove(at)] },
  };
}

function severalSources(step: Step): Report | undefined {
  if (step.sources.length < 2 || !step.call.hasOutputOption || step.has('combines-sources')) return undefined;
  return {
    at: step.spanOf(),
    message: `\`-c -o\` makes one object from one source, but the compiler gets ${listOf(step.sources.map(({ path }) => path))} and stops`,
    help: 'compile each source to its own object with a pattern rule, or remove `-c` to build a program',
  };
}

export default {
  id: 'compile-mode-mismatch',
  group: 'toolchain',
  severity: 'error',
  summary: '`-c` is missing from a compile, or given to a link',
  explanation: `\`-c\` tells the compiler to stop once it has an object. Without it, a rule for an object tries to link
a whole program, and fails with "undefined reference to" \`main\` or to a function of another file. With it, a link
does nothing and still succeeds. \`-c\` together with \`-o\` takes exactly one source.

Write \`-c\` in the recipes that make objects, and keep it out of variables such as \`CFLAGS\` that the link uses too.

The rule is silent for \`-r\`, \`-S\` and \`-E\`, and for a program that is merely named like an object. Only when such
a program has the very name of its source's object, and no recipe uses it, is it reported as info.`,
  example: {
    wrong: 'app: main.o\n\t$(CC) -o $@ $^\n\n%.o: %.c\n\t$(CC) -o $@ $<\n',
    right: 'app: main.o\n\t$(CC) -o $@ $^\n\n%.o: %.c\n\t$(CC) -c -o $@ $<\n',
    files: { 'main.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  silences: ['unlinked-source', 'writes-outside-target', 'library-order', 'ignored-flags'],
  check({ model, report }) {
    for (const step of model.toolchain.steps) {
      const { tool, mode } = step.call;
      if (tool !== 'driver' || (mode !== 'link' && mode !== 'object')) continue;
      const found =
        mode === 'link'
          ? (objectWithoutC(model, step) ?? programAsObject(model, step))
          : (linkWithC(model, step) ?? severalSources(step));
      if (found) report({ ...found, about: [step.job.target.name] });
    }
  },
} satisfies Rule;
