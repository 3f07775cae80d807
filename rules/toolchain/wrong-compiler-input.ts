import { inputsWithoutHeaders, leaveOutHeaders, pairByPattern } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { textOf, type Model, type Step, type WrongInput } from '../../src/model/index.js';

function harmOf({ call }: Step): string {
  if (!call.hasOutputOption) return 'it leaves a precompiled header that hides later edits';
  return call.mode === 'object'
    ? 'the compiler stops, as `-c -o` takes one input'
    : 'clang stops, and gcc compiles it for nothing';
}

function messageOf(step: Step, wrong: WrongInput): string {
  const [path, target] = [`\`${wrong.path}\``, `\`${step.job.target.name}\``];
  const automatic = wrong.automatic && `\`${wrong.automatic.name}\``;
  switch (wrong.kind) {
    case 'header-too':
      return `${automatic ?? 'this command'} hands the header ${path} to the compiler: ${harmOf(step)}`;
    case 'header-alone':
      return `${automatic ?? 'the only input'} is the header ${path}, so no source is compiled into ${target}`;
    case 'header-to-come':
      return `once the depfile is read, ${automatic} also holds ${path}, and the next rebuild hands that header to the compiler`;
    case 'twice':
      return `${automatic} already holds ${path}, so the link gets it twice and stops at "multiple definition"`;
    case 'no-source':
      return `\`$<\` is the first prerequisite, ${path}, so \`${wrong.wanted}\` is not compiled`;
    case 'same-source':
      return `\`$<\` is the first prerequisite, ${path}, so ${target} is not compiled from \`${wrong.wanted}\``;
  }
}

function mendOf(model: Model, step: Step, wrong: WrongInput): Omit<Report, 'at' | 'message'> {
  const { job } = step;
  if (wrong.kind === 'no-source') return { help: `list \`${model.spelling.ofPath(wrong.wanted)}\` first` };
  if (wrong.kind === 'twice')
    return { help: `pass \`${wrong.path}\` once: keep \`${wrong.automatic?.name}\`, and remove the other` };
  if (wrong.kind === 'same-source') {
    const pattern = model.toolchain.lists.patternOf(job.target.name, wrong.wanted);
    const targets = job.rule.kind === 'pattern' ? '' : `${textOf(job.rule.targetsSpan).trim()}: `;
    const isAlone = job.rule.kind === 'explicit' && job.rule.targets.length === 1;
    return {
      help: isAlone
        ? `list \`${model.spelling.ofPath(wrong.wanted)}\` first`
        : `give each target its own source: \`${targets}${pattern}\``,
      fix: pairByPattern(model, step, wrong.wanted),
      related: [{ at: job.span, message: 'the prerequisites are listed here' }],
      about: [job.target.name, wrong.wanted, ...job.rule.targets],
    };
  }
  const better = inputsWithoutHeaders(step, wrong.automatic);
  const own = better ? `pass only the source, with \`${better}\`` : 'compile the source that includes the header';
  const builtIn = `the built-in rule passes all prerequisites; write a recipe that uses \`${better ?? '$<'}\``;
  // gcc gets through a link that is given a header, and depfiles add theirs only for a rebuild.
  const worksAtFirst = wrong.kind === 'header-to-come' || (wrong.kind === 'header-too' && step.call.mode === 'link');
  return {
    harm: worksAtFirst ? 'needs-a-trigger' : undefined,
    help: job.rule.isBuiltIn ? builtIn : own,
    fix: leaveOutHeaders(step, wrong.automatic),
  };
}

export default {
  id: 'wrong-compiler-input',
  group: 'toolchain',
  severity: 'error',
  summary: '`$<` or `$^` hands the compiler a header, or the same source for every object',
  explanation: `\`$<\` is the first prerequisite and \`$^\` is all of them, whatever they are. Four mistakes follow:

- A header is listed first, so \`$<\` is the header, and the object holds no code.
- Every object lists every source (\`$(OBJECTS): $(SOURCES)\`), so \`$<\` is the same file each time. Use a pattern:
  \`$(OBJECTS): %.o: %.c\`.
- \`$^\` includes headers, which the compiler refuses or precompiles. The built-in rule for \`app: app.c app.h\` does this
  too. With depfiles it shows only on a rebuild. Use \`$<\`, or \`$(filter %.c,$^)\`.
- A source or object is in \`$^\` and is written out as well, so the link fails with "multiple definition of …".

The rule is silent for precompiled headers, and when \`-x\` says how to read the file.`,
  example: {
    wrong: 'main.o: main.c util.h\n\t$(CC) -c -o $@ $^\n',
    right: 'main.o: main.c util.h\n\t$(CC) -c -o $@ $<\n',
    files: { 'main.c': '#include "util.h"\n', 'util.h': 'int util(void);\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  silences: [
    'compile-mode-mismatch',
    'multi-target-recipe',
    'coarse-prerequisites',
    'link-depends-on-header',
    'missing-output-flag',
    'unlinked-source',
    'writes-outside-target',
  ],
  check({ model, report }) {
    for (const step of model.toolchain.steps) {
      const input = model.toolchain.inputs.wrongIn(step);
      if (!input.value) continue;
      report({
        at: input.value.automatic?.span ?? step.spanOf(),
        restsOn: [input],
        message: messageOf(step, input.value),
        about: [step.job.target.name],
        ...mendOf(model, step, input.value),
      });
    }
  },
} satisfies Rule;
