import { addOutputOption } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { isGlob, type FileUse, type Model, type Step } from '../../src/model/index.js';

function advice({ toolchain }: Model, step: Step, output: FileUse): string {
  const { job, call, sources } = step;
  const [source, second] = sources;
  if (source && call.mode !== 'link' && (second || source.word.isGlob || isGlob(job.target.name))) {
    const pattern = toolchain.lists.patternOf(job.target.name, source.path);
    return `\`-o\` takes one source, so write the rule as \`${pattern}\`, compile with \`-c $< -o $@\`, and list the objects on the target that needs them`;
  }
  const option = call.directory === '.' ? '-o $@' : '-o $(abspath $@)';
  return toolchain.outputs.isTakenElsewhere(step, output)
    ? `add \`${option}\`, and write \`${job.target.name}\` in the recipes that now read \`${output.path}\``
    : `add \`${option}\`; without it the recipe runs on every build, and whatever needs the target cannot find it`;
}

export default {
  id: 'missing-output-flag',
  group: 'toolchain',
  severity: 'error',
  summary: 'a compile or link has no `-o`, so its file is not the target',
  explanation: `Without \`-o\`, a compiler names the object after the source and puts it in the current directory, and
a linker or assembler writes \`a.out\`. When that is not the target, make never sees the target appear: the recipe runs
again on every build, and the steps that need the file cannot find it.

Add \`-o $@\`, which names the target whatever it is.

The rule is silent when the default name is the target, when \`cd\` or a later \`mv\` gets the file there, when a later
command uses the file, and for tasks such as \`all\` or \`run\`.`,
  example: {
    wrong: 'app: src/main.o\n\t$(CC) -o $@ $^\n\n%.o: %.c\n\t$(CC) -c $<\n',
    right: 'app: src/main.o\n\t$(CC) -o $@ $^\n\n%.o: %.c\n\t$(CC) -c $< -o $@\n',
    files: { 'src/main.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'safe',
  looksAt: 'every-branch',
  silences: ['missing-file', 'writes-outside-target', 'broken-depfiles'],
  check({ model, report }) {
    const { steps, outputs } = model.toolchain;
    for (const step of steps) {
      const { job, call } = step;
      const [output] = call.outputs;
      if (!output || call.hasOutputOption || call.inputs.length === 0 || job.action.alsoMakes.length > 0) continue;
      const provided = outputs.isProvidedFor(step, output);
      if (provided.value || !outputs.suitsTarget(step)) continue;
      const tool = call.tool === 'driver' ? (call.mode === 'link' ? 'linker' : 'compiler') : call.tool;
      report({
        at: step.spanOf(),
        restsOn: [provided],
        message: `the ${tool} writes \`${output.path}\`, not the target \`${job.target.name}\``,
        help: advice(model, step, output),
        fix: addOutputOption(model, step, output),
        about: [job.target.name, job.output],
      });
    }
  },
} satisfies Rule;
