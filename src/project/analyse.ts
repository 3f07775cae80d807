// Decides from where each named makefile is evaluated, and gathers the findings.
import type { Host, Invocation, MakefileSource } from '../eval/database.js';
import { createHost, withRoomForHoles } from '../eval/host.js';
import { showHoles } from '../eval/hole.js';
import type { LimitReached } from '../eval/limits.js';
import { originOf } from '../eval/origin.js';
import { baseName, directoryOf, isWithin, relative } from '../files/paths.js';
import { outweighs } from '../lint/weight.js';
import type { Bound } from '../lint/bounds.js';
import type { FileOutcome, Finding, Withheld } from '../lint/finding.js';
import { RootLinter, type Root } from '../lint/lint-root.js';
import { rangeOf } from '../lint/positions.js';
import type { Rule } from '../lint/rule.js';
import type { Build } from '../model/build.js';
import type { Analysis, AnalysisRequest, InternalError, UnreadInclude } from './analysis.js';
import { Bundles } from './bundles.js';
import {
  Calls,
  ComputedIncludes,
  leansOnMakefileAbove,
  makefilesAbove,
  makefilesAround,
  standsAlone,
} from './context.js';
import { foreignReason, otherMakeReason } from './dialect.js';
import { environmentFor } from './env-script.js';
import { unreadIncludesOf } from './notices.js';
import { isPasted, isReadFromAbove, isSelfSufficient, isWholeVariant } from './whole.js';

const MAX_DIRECTORIES_OF_A_MAKEFILE = 20;

const depthOf = (path: string): number => path.split('/').length;
const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export const byPlace = (a: Finding | Withheld, b: Finding | Withheld): number =>
  compare(a.file, b.file) || a.line - b.line || a.column - b.column || compare(a.rule, b.rule);

class Analyser {
  private host: Host;
  private readonly named: ReadonlySet<string>;
  /** The named files that no pass has read yet. */
  private readonly pending: Set<string>;
  private readonly candidates: Set<string>;
  private readonly visited = new Set<string>();
  private readonly included = new Set<string>();
  private readonly includedFromAbove = new Set<string>();
  private readonly bundles: Bundles;
  private readonly unreadIncludes = new Map<string, UnreadInclude>();
  private readonly pasted: string[] = [];
  private around: string[] | undefined;
  private readonly foreign = new Map<string, boolean>();
  private readonly calls = new Calls();
  private readonly computedIncludes = new ComputedIncludes();
  private readonly seenSources = new Set<MakefileSource>();
  private readonly findings = new Map<string, Finding>();
  private readonly withheld = new Map<string, Withheld>();
  private readonly bounds = new Map<string, Analysis['bounds'][number]>();
  private readonly outcomes = new Map<string, FileOutcome>();
  private readonly internalErrors = new Map<string, InternalError>();

  constructor(private readonly request: AnalysisRequest) {
    const { files, makefiles } = request;
    this.host = createHost(files, request.allowShell);
    this.named = new Set(makefiles);
    this.pending = new Set(makefiles);
    const all = new Set([...makefiles.flatMap((path) => makefilesAbove(files, path)), ...makefiles]);
    this.bundles = new Bundles(files, makefiles, request.paths ?? makefiles);
    // A bundled project goes last, when it is known whether anything runs it.
    const rankOf = (path: string): number => Number(this.bundles.holds(path));
    this.candidates = new Set([...all].sort((a, b) => rankOf(a) - rankOf(b) || depthOf(a) - depthOf(b)));
  }

  run(): Analysis {
    this.visitEntry();
    for (const path of this.candidates) if (this.standsAlone(path)) this.visit(path);
    for (const path of this.pending) if (this.calls.has(path)) this.visit(path);
    this.visitIncluders();
    for (const path of this.pending) {
      const others = (): string[] => [...this.named, ...this.makefilesAround(path)];
      if (this.calls.has(path) || isWholeVariant(this.host, path, others)) this.visit(path);
    }
    // Larger fragments go first, as they tend to include the smaller ones.
    for (const path of [...this.pending].sort((a, b) => this.textOf(b).length - this.textOf(a).length)) {
      if (this.pending.has(path)) this.visit(path, true);
    }
    const findings = [...this.findings.values()].sort(byPlace);
    const lineOf = ({ rule, file, line }: Finding | Withheld): string => `${rule} ${file}:${line}`;
    const reported = new Set(findings.map(lineOf));
    return {
      findings,
      withheld: [...this.withheld.values()].filter((each) => !reported.has(lineOf(each))).sort(byPlace),
      files: [...this.outcomes.values()].sort((a, b) => compare(a.path, b.path)),
      unreadIncludes: [...this.unreadIncludes.values()],
      pasted: this.pasted,
      internalErrors: [...this.internalErrors.values()],
      bounds: [...this.bounds.values()],
    };
  }

  private textOf(path: string): string {
    const source = this.host.source(path);
    return 'text' in source ? source.text : '';
  }

  private isForeign(path: string): boolean {
    const isForeign = this.foreign.get(path) ?? foreignReason(path, this.textOf(path)) !== undefined;
    this.foreign.set(path, isForeign);
    return isForeign;
  }

  private standsAlone(path: string): boolean {
    return standsAlone(path, this.textOf(path));
  }

  private makefilesAround(path: string): string[] {
    return (this.around ??= makefilesAround(this.request.files, path));
  }

  private visitEntry(): void {
    const { directory, makefiles = [] } = this.request.entry ?? {};
    const [first] = makefiles;
    if (directory === undefined || first === undefined || !makefiles.every((path) => this.named.has(path))) return;
    for (const path of makefiles) this.visited.add(path);
    this.lintFrom(first, { directory, makefiles: makefiles.map((path) => relative(directory, path)) }, false);
  }

  private visitIncluders(): void {
    let around: string[] | undefined;
    for (const path of this.pending) {
      around ??= this.makefilesAround(path).filter(
        (makefile) => !this.visited.has(makefile) && this.standsAlone(makefile),
      );
      for (const makefile of around) {
        if (this.pending.has(path) && this.textOf(makefile).includes(baseName(path))) this.visit(makefile);
      }
    }
  }

  private visit(path: string, isFragment = false): void {
    const isCalled = this.calls.has(path);
    if (this.visited.has(path) && !isFragment) return;
    // What a makefile next door includes may be run by itself as well.
    const isOnlyIncluded = (): boolean => this.includedFromAbove.has(path) || !isSelfSufficient(this.host, path);
    if (!isCalled && this.included.has(path) && isOnlyIncluded()) return;
    if (!this.named.has(path) && (this.pending.size === 0 || otherMakeReason(path, this.textOf(path)))) return;
    this.visited.add(path);
    isFragment ||=
      !isCalled &&
      (this.computedIncludes.has(path) ||
        isReadFromAbove(this.host, path) ||
        leansOnMakefileAbove(this.request.files, path, this.textOf(path)));
    const own = { directory: directoryOf(path), makefiles: [baseName(path)], isOpen: isFragment };
    this.host = withRoomForHoles(this.host);
    const calls = this.calls.invocationsOf(path, this.host);
    if (calls.length > MAX_DIRECTORIES_OF_A_MAKEFILE) this.noteBound(path, 'directories');
    for (const invocation of calls.length > 0 ? calls.slice(0, MAX_DIRECTORIES_OF_A_MAKEFILE) : [own]) {
      // A directory that the build has yet to make tells nothing about the files that will be there.
      const isUnmade = !this.request.files.exists(invocation.directory);
      this.lintFrom(path, invocation, isFragment || isUnmade);
    }
    this.pending.delete(path);
    this.request.onProgress?.(this.named.size - this.pending.size, this.named.size);
  }

  private lintFrom(path: string, call: Invocation, isFragment: boolean): void {
    const { files, variables, includeDirectories = [], unnamedInput, allowsForPasting = false } = this.request;
    const presumesSources =
      allowsForPasting && call.directory === directoryOf(path) && isPasted(this.host, path, path === unnamedInput);
    if (presumesSources && !isFragment && this.named.has(path)) this.pasted.push(path);
    const invocation: Invocation = {
      ...call,
      variables: new Map([...variables, ...(call.variables ?? [])]),
      environment: new Map([...environmentFor(files, path), ...(call.environment ?? [])]),
      includeDirectories: [...new Set([...includeDirectories, ...(call.includeDirectories ?? [])])],
      presumesSources,
    };
    this.lint(path, { invocation, isFragment, isDormant: this.bundles.isDormant(path) });
  }

  private lint(path: string, root: Root): void {
    const { request, findings } = this;
    const crashed = (rule: string, error: unknown): void => {
      const message = error instanceof Error ? error.message : String(error);
      this.internalErrors.set(`${path} ${rule}`, { file: path, rule, message });
    };
    let isWanted = this.named.has(path);
    const checking = { ...request, onCrash: (rule: Rule, error: unknown) => crashed(rule.id, error) };
    const linter = new RootLinter(this.host, root, checking, {
      seenSources: this.seenSources,
      onBuild: (build) => {
        const wanted = this.noteBuild(path, build, root.isFragment);
        isWanted ||= wanted.size > 0;
        return wanted;
      },
      knownAs: (key) => findings.get(key)?.severity,
      onFinding: (key, make) => {
        const [known, finding] = [findings.get(key), make()];
        if (!known || outweighs(finding.severity, known.severity)) findings.set(key, finding);
      },
      onWithheld: (key, make) => {
        if (request.showWithheld && !this.withheld.has(key)) this.withheld.set(key, make());
      },
      onBound: (bound) => void (isWanted && this.noteBound(path, bound)),
      onLimit: (limit) => void (isWanted && this.markPartial(path, describeLimit(limit))),
      wantsBranches: () => isWanted || [...this.pending].some((file) => !this.standsAlone(file)),
    });
    try {
      linter.run();
    } catch (error) {
      crashed('the evaluator', error);
      if (isWanted) this.markPartial(path, 'an internal error ended the analysis');
    }
  }

  /** Gives the named files that the build reads, with all that those include. */
  private noteBuild(root: string, build: Build, isFragment: boolean): Set<string> {
    const { sources, includes } = build.database;
    const wanted = new Set([...sources].map(({ path }) => path).filter((path) => this.named.has(path)));
    for (const { path, outcome, span } of includes) {
      if (outcome !== 'read') continue;
      if (path !== root) this.included.add(path);
      if (path !== root && isWithin(directoryOf(root), path)) this.includedFromAbove.add(path);
      const isFromWanted = wanted.has(originOf(span)?.span.source.path ?? '');
      if (isFromWanted && !wanted.has(path) && !this.isForeign(path)) wanted.add(path);
    }
    for (const path of wanted) {
      this.pending.delete(path);
      if (!this.outcomes.has(path)) this.outcomes.set(path, { path, status: isFragment ? 'fragment' : 'analysed' });
    }
    for (const unread of unreadIncludesOf(build).filter(({ file }) => wanted.has(file))) {
      const key = `${unread.file} ${unread.line} ${unread.path}`;
      if (!this.unreadIncludes.get(key)?.isNeeded) this.unreadIncludes.set(key, unread);
    }
    this.bundles.note(root, build);
    if (build.isDefault) this.computedIncludes.note(build);
    if (wanted.size > 0) this.request.onBuild?.(build);
    if (this.pending.size > 0) this.calls.note(build, (path) => this.candidates.has(path) && !this.visited.has(path));
    return wanted;
  }

  private noteBound(file: string, bound: Bound): void {
    this.bounds.set(`${bound} ${file}`, { file, bound });
  }

  private markPartial(path: string, reason: string): void {
    this.outcomes.set(path, { path, status: 'partial', reason });
  }
}

function describeLimit({ message, span }: LimitReached): string {
  const place = span && originOf(span)?.span;
  return showHoles(message) + (place ? ` (${baseName(place.source.path)}:${rangeOf(place).line})` : '');
}

export function analyse(request: AnalysisRequest): Analysis {
  return new Analyser(request).run();
}
