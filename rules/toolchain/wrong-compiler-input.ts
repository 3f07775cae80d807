import { deepOriginOf } from '../../src/eval/origin.js';
import { textOf, type Span } from '../../src/eval/source.js';
import { baseName, directoryOf, extensionOf, isWithin, resolve, withoutExtension } from '../../src/files/paths.js';
import { spanOfPrerequisite, type Edge } from '../../src/graph/target.js';
import { insertAfter, replace, type ProposedFix } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { Depfiles } from '../../src/model/toolchain/depfiles.js';
import { fileKind, isSource } from '../../src/model/programs/file-kinds.js';
import { spanInLine } from '../../src/recipe/job.js';
import {
  compiledBy,
  hasOption,
  sourcesOf,
  Toolchain,
  writesTarget,
  type Step,
} from '../../src/model/toolchain/toolchain.js';
import type { CompilerInput } from '../../src/model/programs/compiler-call.js';
import { joinAdjacent } from '../../src/model/toolchain/spans.js';

interface Automatic {
  readonly name: string;
  /** Its whole value in the command. */
  readonly span: Span;
}

const stemOf = (path: string): string => withoutExtension(baseName(path));

const sourceEdges = ({ job }: Step): Edge[] =>
  job.action.prerequisites.filter(({ to, isOrderOnly }) => !isOrderOnly && isSource(fileKind(to.name)));

/** The automatic variable that put an input on the command line. */
function automaticBehind({ job, command }: Step, { word }: CompilerInput): Automatic | undefined {
  const line = job.lineOf(command);
  const origin = job.rule.isBuiltIn ? undefined : deepOriginOf(job.spanOf(command, word));
  const pattern = origin ? /^\$+[({]?([<^+?])[)}]?$/ : /\$([<^])/;
  const name = pattern.exec(origin ? textOf(origin.span) : line.written.cooked)?.[1];
  const value = name === undefined ? '' : job.valueOf(name);
  const start = line.text.lastIndexOf(value, word.start + 1);
  if (name === undefined || start < 0 || start + value.length < word.end - 1) return undefined;
  return { name: `$${name}`, span: spanInLine(line, { start, end: start + value.length }) };
}

/** What to write in place of the automatic variable, so that only sources and objects remain. */
function withoutHeaders(step: Step, automatic: Automatic | undefined): string | undefined {
  const inputs = step.job.action.prerequisites.filter(
    ({ to, isOrderOnly }) => !isOrderOnly && fileKind(to.name) !== 'header',
  );
  const [source, second] = sourceEdges(step);
  if (!source || (second && step.call.mode === 'object')) return undefined;
  const isAlone = step.call.mode === 'object' || inputs.length === 1 || (automatic?.name === '$<' && !second);
  if (isAlone && source === step.job.action.prerequisites[0]) return '$<';
  const patterns = (isAlone ? [source] : inputs).map(({ to }) => `%${extensionOf(to.name)}`);
  return patterns.includes('%') ? undefined : `$(filter ${[...new Set(patterns)].join(' ')},$^)`;
}

/** The built-in recipe without the headers, under a rule line that lists the source. */
function ownRecipe({ job, command, call }: Step): ProposedFix | undefined {
  const rule = job.target.rules.find(({ prerequisites }) => prerequisites.includes(call.inputs[0]?.word.value ?? ''));
  if (!rule || rule.targets.length > 1 || !rule.span.source.path) return undefined;
  const headers = call.inputs.filter(({ kind }) => kind === 'header').map(({ path }) => `%${extensionOf(path)}`);
  const inputs = `$(filter-out ${[...new Set(headers)].join(' ')},$^)`;
  const recipe = job.lineOf(command).written.text.split('$^').join(inputs);
  if (headers.length === 0) return undefined;
  return { title: 'Add a recipe that leaves out the headers', changes: [insertAfter(rule.span, `\n\t${recipe}`)] };
}

function headerReport(step: Step, automatic: Automatic | undefined, message: string): Report {
  const { job, command } = step;
  const better = withoutHeaders(step, automatic);
  let help = better ? `pass only the source, with \`${better}\`` : 'compile the source that includes the header';
  if (job.rule.isBuiltIn)
    help = `the built-in rule passes all prerequisites; write a recipe that uses \`${better ?? '$<'}\``;
  const inPlace =
    automatic && better ? { title: `Use \`${better}\``, changes: [replace(automatic.span, better)] } : undefined;
  const fix = job.rule.isBuiltIn ? ownRecipe(step) : inPlace;
  return { at: automatic?.span ?? job.spanOf(command), message, help, fix, about: [job.target.name] };
}

/** A source that is named like the object lies beside it, or beside the header. */
function hasOwnSource({ files, directory }: Build, { job }: Step, header: string): boolean {
  return [job.output, header].some((near) =>
    ['.c', '.cc', '.cpp'].some((ending) =>
      files.exists(resolve(directory, `${directoryOf(near)}/${stemOf(job.output)}${ending}`)),
    ),
  );
}

function headerAsInput(build: Build, step: Step): Report | undefined {
  const { job, call } = step;
  const header = call.inputs.find(({ kind }) => kind === 'header');
  if (!header || hasOption(call, /^-x|^-fmodule|pch/) || !['object', 'precompile', 'link'].includes(call.mode))
    return undefined;
  const automatic = automaticBehind(step, header);
  if (sourcesOf(call).length > 0) {
    const isRefused = call.mode === 'object' && call.hasOutputOption;
    if (!automatic && !isRefused) return undefined;
    const harm = isRefused
      ? 'the compiler stops, as `-c -o` takes one input'
      : call.hasOutputOption
        ? 'clang stops, and gcc compiles it for nothing'
        : 'it leaves a precompiled header that hides later edits';
    return headerReport(
      step,
      automatic,
      `${automatic ? `\`${automatic.name}\`` : 'this command'} hands the header \`${header.path}\` to the compiler: ${harm}`,
    );
  }
  const kind = fileKind(job.output);
  const isCodeWanted =
    kind === 'object'
      ? sourceEdges(step).length > 0 || job.target.parent !== undefined || hasOwnSource(build, step, header.path)
      : kind === 'other' && sourceEdges(step).length > 0;
  const makesTarget = writesTarget(step) || (kind === 'object' && !call.hasOutputOption);
  if (
    (call.mode === 'link' && automatic?.name !== '$<') ||
    !isCodeWanted ||
    !makesTarget ||
    /\.[gp]ch\b/.test(job.output)
  )
    return undefined;
  const subject = automatic ? `\`${automatic.name}\` is` : 'the only input is';
  return headerReport(
    step,
    automatic,
    `${subject} the header \`${header.path}\`, so no source is compiled into \`${job.target.name}\``,
  );
}

/** `$<` is a makefile, a directory or a precompiled header that is listed before the source. */
function otherAsInput(build: Build, step: Step): Report | undefined {
  const { job, call } = step;
  const [input] = call.inputs;
  const [source] = sourceEdges(step);
  if (!input || !source || sourcesOf(call).length > 0 || !['object', 'link'].includes(call.mode)) return undefined;
  const absolute = build.absolute(input.path);
  const isMakefile = [...build.database.sources].some(({ path }) => path === absolute);
  const automatic =
    isMakefile || input.kind === 'precompiled-header' || isWithin(input.path, job.output)
      ? automaticBehind(step, input)
      : undefined;
  if (automatic?.name !== '$<') return undefined;
  return {
    at: automatic.span,
    message: `\`$<\` is the first prerequisite, \`${input.path}\`, so \`${source.to.name}\` is not compiled`,
    help: 'list the source first',
    about: [job.target.name],
  };
}

/** A clean build works; the depfiles then add headers to `$^`. */
function headersToCome(build: Build, step: Step): Report | undefined {
  const { job, call } = step;
  const [unit] = compiledBy(step);
  if (!unit || !call.hasOutputOption || !writesTarget(step) || !mayPassAll(step)) return undefined;
  const automatic = automaticBehind(step, unit.source);
  if (!automatic || automatic.name === '$<') return undefined;
  const depfiles = Depfiles.of(build);
  const isRead = depfiles.writes.some(
    ({ step: writer, paths }) =>
      writer.call.depfile?.targets.includes(job.target.name) && paths.some((path) => depfiles.readerOf(path)),
  );
  const header = compiledBy(step).flatMap((each) => Toolchain.of(build).includedBy(each))[0];
  if (!isRead || !header) return undefined;
  const message = `once the depfile is read, \`${automatic.name}\` also holds \`${header.path}\`, and the next rebuild hands that header to the compiler`;
  return headerReport(step, automatic, message);
}

function mayPassAll({ call, job, command }: Step): boolean {
  return (
    (call.mode === 'object' || call.mode === 'link') &&
    (call.depfile !== undefined || (call.mode === 'object' && job.lineOf(command).written.text.includes('$^')))
  );
}

/** `obj/%.o: src/%.c`, if one such pair takes each of the rule's targets to one of its sources. */
function patternFix(step: Step, own: Edge): ProposedFix | undefined {
  const { rule, target } = step.job;
  const stem = stemOf(target.name);
  const patternOf = (name: string): string => `${name.slice(0, -baseName(name).length)}%${extensionOf(name)}`;
  const [from, to] = [patternOf(own.to.name), patternOf(target.name)];
  const edges = sourceEdges(step).filter((edge) => edge.rule === rule);
  const [span, second] = joinAdjacent(edges.map(spanOfPrerequisite));
  const fits = (name: string): boolean =>
    to.replace('%', stemOf(name)) === name && edges.some((edge) => edge.to.name === from.replace('%', stemOf(name)));
  const isPattern = rule.kind === 'pattern' && step.job.action.stem === stem;
  if (
    !span ||
    second ||
    !(isPattern
      ? edges.every(({ to }) => patternOf(to.name) === from)
      : rule.kind === 'explicit' && rule.targets.length > 1 && rule.targets.every(fits))
  )
    return undefined;
  const text = isPattern ? from : `${to}: ${from}`;
  return { title: `Give each target its own source with \`${text}\``, changes: [replace(span, text)] };
}

/** The source that is named like the target, if the rule lists it or serves several targets that have one. */
function ownSource(build: Build, step: Step, given: string): string | undefined {
  const { rule, output, target } = step.job;
  const listed = sourceEdges(step).find((edge) => edge.rule === rule && stemOf(edge.to.name) === stemOf(output));
  if (listed) return build.canonical(listed.to.path);
  // Two lists of one length are meant to pair up.
  const sources = rule.prerequisites.filter((name) => isSource(fileKind(name)));
  const paired =
    sources.length > 1 && sources.length === rule.targets.length
      ? sources[rule.targets.indexOf(target.name)]
      : undefined;
  if (paired !== undefined && fileKind(output) === 'object') return build.canonical(paired);
  const sibling = resolve(directoryOf(given), stemOf(output) + extensionOf(given));
  const isShared = rule.kind === 'pattern' || rule.targets.length > 1;
  return isShared && fileKind(output) === 'object' && build.files.exists(build.absolute(sibling)) ? sibling : undefined;
}

function sameSource(build: Build, step: Step): Report | undefined {
  const { job, call } = step;
  const [source, second] = sourcesOf(call);
  if (!source || second || job.target.isPhony || stemOf(source.path) === stemOf(job.output)) return undefined;
  const own = ownSource(build, step, source.path);
  const automatic = own === undefined ? undefined : automaticBehind(step, source);
  if (own === undefined || automatic?.name !== '$<' || (job.action.stem && source.path.includes(job.action.stem)))
    return undefined;
  const toolchain = Toolchain.of(build);
  const isRead =
    job.commands.some(({ reads }) => reads.some(({ path }) => path === own)) ||
    toolchain.includedBy({ source, step }).some(({ path }) => path === own) ||
    toolchain.includes.linesOf(source.path).some(({ name }) => name === undefined);
  if (isRead) return undefined;
  const edge = sourceEdges(step).find(({ to }) => build.canonical(to.path) === own);
  return {
    at: automatic.span,
    message: `\`$<\` is the first prerequisite, \`${source.path}\`, so \`${job.target.name}\` is not compiled from \`${own}\``,
    help: 'give each target its own source with a pattern, as in `$(OBJECTS): obj/%.o: src/%.c`',
    fix: edge && patternFix(step, edge),
    related: [{ at: job.span, message: 'the prerequisites are listed here' }],
    about: [job.target.name, ...job.rule.targets],
  };
}

export default {
  id: 'wrong-compiler-input',
  group: 'toolchain',
  severity: 'error',
  summary: '`$<` or `$^` hands the compiler a header, or the same source for every object',
  explanation: `\`$<\` is the first prerequisite and \`$^\` is all of them, whatever they are. Three mistakes follow:

- A header is listed first, so \`$<\` is the header, and the object holds no code.
- Every object lists every source (\`$(OBJECTS): $(SOURCES)\`), so \`$<\` is the same file each time. Use a pattern:
  \`$(OBJECTS): %.o: %.c\`.
- \`$^\` includes headers, which the compiler refuses or precompiles. The built-in rule for \`app: app.c app.h\` does this
  too. With depfiles it shows only on a rebuild. Use \`$<\`, or \`$(filter %.c,$^)\`.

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
    'writes-outside-target',
  ],
  check({ build, report }) {
    for (const step of Toolchain.of(build).steps) {
      if (step.call.tool === 'linker') continue;
      const header =
        step.call.tool === 'driver' ? (headerAsInput(build, step) ?? headersToCome(build, step)) : undefined;
      const found = header ?? otherAsInput(build, step) ?? sameSource(build, step);
      if (found) report(found);
    }
  },
} satisfies Rule;
