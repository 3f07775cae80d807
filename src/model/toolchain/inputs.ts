// What `$<` and `$^` hand to a compiler that it should not get.
import { groupBy } from '../../common/group-by.js';
import { hasHole } from '../../eval/hole.js';
import { deepOriginOf } from '../../eval/origin.js';
import { textOf, type Span } from '../../eval/source.js';
import { directoryOf, extensionOf, isWithin, resolve, stemOf } from '../../files/paths.js';
import { spanInLine } from '../../recipe/job.js';
import { certain, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import type { CompilerInput } from '../programs/compiler-call.js';
import { fileKind, isSource } from '../programs/file-kinds.js';
import type { Step } from './steps.js';

export interface Automatic {
  /** With its dollar. */
  readonly name: string;
  /** Its whole value in the command. */
  readonly span: Span;
}

export type WrongInput = { readonly path: string; readonly automatic: Automatic | undefined } & (
  | { readonly kind: 'header-too' | 'header-alone' | 'header-to-come' | 'twice' }
  /** `wanted` is the source that is not compiled. */
  | { readonly kind: 'no-source' | 'same-source'; readonly wanted: string }
);

/** The automatic variable that put an input on the command line. */
function automaticBehind(step: Step, { word }: CompilerInput): Automatic | undefined {
  const { job, command } = step;
  const line = job.lineOf(command);
  const origin = job.rule.isBuiltIn ? undefined : deepOriginOf(step.spanOf(word));
  const pattern = origin ? /^\$+[({]?([<^+?])[)}]?$/ : /\$([<^])/;
  const name = pattern.exec(origin ? textOf(origin.span) : line.written.cooked)?.[1];
  const value = name === undefined ? '' : job.valueOf(name);
  const start = line.text.lastIndexOf(value, word.start + 1);
  if (name === undefined || start < 0 || start + value.length < word.end - 1) return undefined;
  return { name: `$${name}`, span: spanInLine(line, { start, end: start + value.length }) };
}

export class Inputs {
  private listed: ReadonlySet<string> | undefined;

  constructor(private readonly model: Model) {}

  wrongIn(step: Step): Answer<WrongInput | undefined> {
    if (step.call.tool === 'linker') return certain(undefined);
    const header = step.call.tool === 'driver' ? (this.header(step) ?? this.headerToCome(step)) : undefined;
    const wrong = header ?? this.otherThanSource(step) ?? this.givenTwice(step);
    return wrong ? certain(wrong) : this.sameSource(step);
  }

  private header(step: Step): WrongInput | undefined {
    const { job, call } = step;
    const header = call.inputs.find(({ kind }) => kind === 'header');
    if (!header || !['object', 'precompile', 'link'].includes(call.mode)) return undefined;
    if (step.has('forces-language', 'uses-modules', 'precompiles-headers')) return undefined;
    const found = { path: header.path, automatic: automaticBehind(step, header) };
    const isRefused = call.mode === 'object' && call.hasOutputOption;
    if (step.sources.length > 0) return found.automatic || isRefused ? { kind: 'header-too', ...found } : undefined;
    if (call.mode === 'link' && found.automatic?.name !== '$<') return undefined;
    const isObject = fileKind(job.output) === 'object';
    const isPrecompiled = job.output.split('/').some((part) => fileKind(part) === 'precompiled-header');
    const isCodeWanted =
      step.listedSources.length > 0
        ? isObject || fileKind(job.output) === 'other'
        : isObject && (job.target.parent !== undefined || this.hasOwnSource(job.output, header.path));
    const makesTarget = step.writesTarget || (isObject && !call.hasOutputOption);
    return isCodeWanted && makesTarget && !isPrecompiled ? { kind: 'header-alone', ...found } : undefined;
  }

  /** A source that is named like the object lies beside it, or beside the header. */
  private hasOwnSource(object: string, header: string): boolean {
    const { build } = this.model;
    const names = ['.c', '.cc', '.cpp'].map((ending) => stemOf(object) + ending);
    return [object, header].some((near) =>
      names.some((name) => build.files.exists(build.absolute(resolve(directoryOf(near), name)))),
    );
  }

  /** A clean build works; the depfiles then add headers to `$^`. */
  private headerToCome(step: Step): WrongInput | undefined {
    const { job, call, command, units } = step;
    const source = step.sources.find(({ path }) => path === units[0]?.path);
    const isCompile = call.mode === 'object' || (call.mode === 'link' && call.depfile !== undefined);
    if (!source || !isCompile || !call.hasOutputOption || !step.writesTarget) return undefined;
    if (!call.depfile && !job.lineOf(command).written.text.includes('$^')) return undefined;
    const automatic = automaticBehind(step, source);
    if (!automatic || automatic.name === '$<') return undefined;
    const { depfiles, code } = this.model.toolchain;
    this.listed ??= new Set(
      depfiles.writes
        .filter((write) => depfiles.isRead(write))
        .flatMap((write) => write.step.call.depfile?.targets ?? []),
    );
    const [header] = this.listed.has(job.target.name) ? units.flatMap(code.includedBy) : [];
    return header && { kind: 'header-to-come', path: header.path, automatic };
  }

  /** `$<` is a makefile, a directory or a precompiled header that is listed before the source. */
  private otherThanSource(step: Step): WrongInput | undefined {
    const { build } = this.model;
    const { job, call } = step;
    const [input] = call.inputs;
    if (!input || step.sources.length > 0 || (call.mode !== 'object' && call.mode !== 'link')) return undefined;
    const [source] = step.listedSources;
    const isMakefile = (): boolean =>
      [...build.database.sources].some(({ path }) => path === build.absolute(input.path));
    if (!source || !(input.kind === 'precompiled-header' || isWithin(input.path, job.output) || isMakefile()))
      return undefined;
    const automatic = automaticBehind(step, input);
    return automatic?.name === '$<'
      ? { kind: 'no-source', path: input.path, automatic, wanted: source.to.name }
      : undefined;
  }

  /** An automatic variable gives a link a source or object that it gets anyway, so its functions are defined twice. */
  private givenTwice(step: Step): WrongInput | undefined {
    const { code, units } = this.model.toolchain;
    if (!step.isLink || step.has('allows-duplicates')) return undefined;
    const parts = step.call.inputs.filter(({ kind, path }) => (isSource(kind) || kind === 'object') && !hasHole(path));
    for (const [path, given] of groupBy(parts, (input) => input.path)) {
      const automatic = given.length > 1 && given.map((input) => automaticBehind(step, input)).findLast(Boolean);
      if (automatic && units.behind(step, given).value.some((unit) => code.functionsOf(unit).length > 0))
        return { kind: 'twice', path, automatic };
    }
    return undefined;
  }

  private sameSource(step: Step): Answer<WrongInput | undefined> {
    const { job } = step;
    const [source, second] = step.sources;
    if (!source || second || job.target.isPhony || stemOf(source.path) === stemOf(job.output))
      return certain(undefined);
    const wanted =
      job.action.stem && source.path.includes(job.action.stem) ? undefined : this.ownSource(step, source.path);
    const automatic = wanted === undefined ? undefined : automaticBehind(step, source);
    if (wanted === undefined || automatic?.name !== '$<') return certain(undefined);
    const { value: isIncluded, doubts } = this.model.toolchain.code.includes(step.unitOf(source), wanted);
    const isRead = isIncluded || job.commands.some(({ reads }) => reads.some(({ path }) => path === wanted));
    return { value: isRead ? undefined : { kind: 'same-source', path: source.path, automatic, wanted }, doubts };
  }

  /** The source that is named like the target, if the rule lists it or serves several targets that have one. */
  private ownSource(step: Step, given: string): string | undefined {
    const { build } = this.model;
    const { rule, output, target } = step.job;
    const listed = step.listedSources.find((edge) => edge.rule === rule && stemOf(edge.to.name) === stemOf(output));
    if (listed) return build.canonical(listed.to.path);
    if (fileKind(output) !== 'object') return undefined;
    // Two lists of one length are meant to pair up.
    const sources = rule.prerequisites.filter((name) => isSource(fileKind(name)));
    const paired =
      sources.length > 1 && sources.length === rule.targets.length && sources[rule.targets.indexOf(target.name)];
    if (paired) return build.canonical(paired);
    const sibling = resolve(directoryOf(given), stemOf(output) + extensionOf(given));
    const isShared = rule.kind === 'pattern' || rule.targets.length > 1;
    return isShared && build.files.exists(build.absolute(sibling)) ? sibling : undefined;
  }
}
