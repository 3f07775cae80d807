import { hasHole } from '../../src/eval/hole.js';
import { deepOriginOf, originOf } from '../../src/eval/origin.js';
import type { Span } from '../../src/eval/source.js';
import { extensionOf } from '../../src/files/paths.js';
import { insertAfter, type ProposedFix } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/common/wording.js';
import { fileKind, isLinkable } from '../../src/model/programs/file-kinds.js';
import {
  hasOption,
  sourcesOf,
  stepsOf,
  Toolchain,
  writesTarget,
  type Step,
} from '../../src/model/toolchain/toolchain.js';
import { remove } from '../../src/model/toolchain/spans.js';

const PROGRAM_EXTENSIONS = ['', '.exe', '.out', '.elf', '.so', '.dll', '.dylib'];
/** A shared library, a partial link, or code that is placed at an address. */
const DELIBERATE_LINK = /^-shared$|^-Wl,.*-r\b|^-Wl,-T|^-T(?:text|data|bss)/;

function objectWithoutC(toolchain: Toolchain, step: Step): Report | undefined {
  const { job, command, call } = step;
  const [source, second] = sourcesOf(call);
  const [program] = command.words;
  if (!source || !program || call.hasUnknownArguments || hasOption(call, DELIBERATE_LINK)) return undefined;
  const isOnlyStep = job.commands.every((other) => other === command || (!other.compiler && other.isModelled));
  const output = call.hasOutputOption ? call.outputs[0]?.path : isOnlyStep ? job.output : undefined;
  if (output === undefined) return undefined;
  // An ending of the project's own, such as `.pico`, stands for an object if the file is linked.
  const isObjectByUse = (): boolean =>
    output === job.output &&
    fileKind(output) === 'other' &&
    !PROGRAM_EXTENSIONS.includes(extensionOf(output)) &&
    job.action.stem !== undefined &&
    !hasOption(call, /^-(?:nostdlib|bundle|dynamiclib)$/) &&
    toolchain.isLinked(job.target);
  if (fileKind(output) !== 'object' && !isObjectByUse()) return undefined;
  // Some people call their programs `name.o`.
  const isWhole =
    second !== undefined || call.inputs.length > 1 || toolchain.mentions({ source, step }, /\bmain\s*\(/) !== false;
  const isLinkedHere = job.commands.some((other) => other.compiler?.inputs.some(({ path }) => path === output));
  if (job.target.isPhony && !isLinkedHere) return undefined;
  if (isWhole && !isLinkedHere && !job.target.isSymbolic && !toolchain.isLinked(job.target)) return undefined;
  const changes = [insertAfter(job.spanOf(command, program), ' -c')];
  const last = command.words.at(-1) ?? program;
  const isPlain = originOf(job.spanOf(command, program))?.endsFlush === true;
  return {
    at: job.spanOf(command),
    message: `without \`-c\` the compiler tries to link \`${source.path}\` into a program, instead of making the object \`${output}\``,
    help: 'add `-c`, which stops after compiling',
    fix: second
      ? undefined
      : { title: 'Add `-c`', changes: isPlain ? changes : [insertAfter(job.spanOf(command, last), ' -c')] },
  };
}

/** Takes `-c` out of a variable, and gives it to each recipe that had it from there and makes an object. */
function moveToCompiles(toolchain: Toolchain, at: Span): ProposedFix | undefined {
  const place = deepOriginOf(at)?.span;
  const changes = [];
  for (const { job, command, call } of toolchain.steps) {
    const [program] = command.words;
    const from = call.modeWord && deepOriginOf(job.spanOf(command, call.modeWord))?.span;
    const isSame = from?.source === place?.source && from?.start === place?.start;
    const isCompile = sourcesOf(call).length > 0 && call.outputs.every(({ path }) => fileKind(path) === 'object');
    if (!program || !isSame || !isCompile || job.rule.isBuiltIn) continue;
    const after = job.spanOf(command, program);
    if (!originOf(after)?.endsFlush) return undefined;
    changes.push(insertAfter(after, ' -c'));
  }
  return place && { title: 'Move `-c` to the compiles', changes: [remove(place), ...changes], suitsEveryUse: true };
}

function linkWithC(toolchain: Toolchain, step: Step): Report | undefined {
  const { job, command, call } = step;
  if (!call.modeWord || call.inputs.length === 0) return undefined;
  const hasNoSource = call.inputs.every(({ kind }) => isLinkable(kind));
  const [output] = call.outputs;
  const isRun =
    job.commands.some(({ reads }) => reads.some(({ via, path }) => via === 'program' && path === output?.path)) &&
    stepsOf(job).length === 1;
  // Assembly that needs no linking can go straight to `objcopy`.
  const isImage = extensionOf(job.output) === '.elf' && call.inputs.every(({ kind }) => kind === 'assembly');
  const isProgram =
    writesTarget(step) &&
    !isImage &&
    !hasHole(job.output) &&
    !job.target.isSymbolic &&
    PROGRAM_EXTENSIONS.includes(extensionOf(job.output)) &&
    job.commands.every((other) => other === command || !other.compiler) &&
    !(toolchain.isLinked(job.target) && fileKind(job.output) === 'other');
  const linksNothing = hasNoSource && !call.hasUnknownArguments;
  if (linksNothing ? fileKind(job.output) === 'object' : !isProgram && !isRun) return undefined;
  const at = job.spanOf(command, call.modeWord);
  const outcome = hasNoSource
    ? 'this command links nothing and writes no file'
    : `\`${output?.path ?? job.target.name}\` is only an object, which cannot be run`;
  const isInVariable = job.rule.isBuiltIn || (deepOriginOf(at)?.references.length ?? 0) > 0;
  return {
    at,
    message: `\`-c\` stops the compiler before linking, so ${outcome}`,
    help: isInVariable
      ? 'take `-c` out of the variable, and write it in the recipes that compile objects'
      : 'remove `-c`',
    fix: isInVariable ? moveToCompiles(toolchain, at) : { title: 'Remove `-c`', changes: [remove(at)] },
  };
}

function severalSources({ job, command, call }: Step): Report | undefined {
  const sources = sourcesOf(call).map(({ path }) => path);
  if (sources.length < 2 || !call.hasOutputOption || hasOption(call, /^--?combine$/)) return undefined;
  return {
    at: job.spanOf(command),
    message: `\`-c -o\` makes one object from one source, but the compiler gets ${listOf(sources)} and stops`,
    help: 'compile each source to its own object with a pattern rule, or remove `-c` to build a program',
  };
}

export default {
  id: 'compile-mode-mismatch',
  group: 'toolchain',
  severity: 'error',
  summary: '`-c` is missing from a compile, or given to a link',
  explanation: `\`-c\` tells the compiler to stop once it has an object. Without it, a rule for an object tries to link a
whole program, and fails for lack of \`main\` or of the other files. With it, a link does nothing and still succeeds.
\`-c\` together with \`-o\` takes exactly one source.

Write \`-c\` in the recipes that make objects, and keep it out of variables such as \`CFLAGS\` that the link uses too.

The rule is silent for \`-r\`, \`-S\` and \`-E\`, and for a program that is merely named like an object.`,
  example: {
    wrong: 'app: main.o\n\t$(CC) -o $@ $^\n\n%.o: %.c\n\t$(CC) -o $@ $<\n',
    right: 'app: main.o\n\t$(CC) -o $@ $^\n\n%.o: %.c\n\t$(CC) -c -o $@ $<\n',
    files: { 'main.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  silences: ['writes-outside-target', 'library-order', 'ignored-flags'],
  check({ build, report }) {
    const toolchain = Toolchain.of(build);
    for (const step of toolchain.steps) {
      const { tool, mode } = step.call;
      if (tool !== 'driver' || (mode !== 'link' && mode !== 'object')) continue;
      const found =
        mode === 'link' ? objectWithoutC(toolchain, step) : (linkWithC(toolchain, step) ?? severalSources(step));
      if (found) report({ ...found, about: [step.job.target.name] });
    }
  },
} satisfies Rule;
