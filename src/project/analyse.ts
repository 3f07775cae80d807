// Decides from where each named makefile is evaluated, and gathers the findings.
import type { Host, MakefileSource } from '../eval/database.js';
import { createHost } from '../eval/host.js';
import { showHoles } from '../eval/hole.js';
import type { LimitReached } from '../eval/limits.js';
import { originOf } from '../eval/origin.js';
import { baseName, directoryOf } from '../files/paths.js';
import type { ProjectFiles } from '../files/project-files.js';
import { outweighs } from '../lint/weight.js';
import type { Bound } from '../lint/bounds.js';
import type { FileOutcome, Finding, Withheld } from '../lint/finding.js';
import { RootLinter, type Root } from '../lint/lint-root.js';
import { rangeOf } from '../lint/positions.js';
import type { RuleInfo, RuleOptions } from '../lint/rule-info.js';
import type { Rule } from '../lint/rule.js';
import type { Build } from '../model/build.js';
import {
  Calls,
  ComputedIncludes,
  leansOnMakefileAbove,
  makefilesAbove,
  makefilesAround,
  standsAlone,
} from './context.js';
import { foreignReason, otherMakeReason } from './dialect.js';

export interface AnalysisRequest {
  readonly files: ProjectFiles;
  /** Absolute, and known to be readable. */
  readonly makefiles: readonly string[];
  readonly rules: readonly Rule[];
  readonly variables: ReadonlyMap<string, string>;
  readonly allowShell: boolean;
  readonly showWithheld?: boolean;
  /** The user's settings; the rule's defaults fill in the rest. */
  optionsFor(rule: RuleInfo, file: string): RuleOptions;
  onProgress?(done: number, total: number): void;
  /** Sees each pass that reads a named file, the default one first. */
  onBuild?(build: Build): void;
}

export interface InternalError {
  readonly file: string;
  readonly rule: string;
  readonly message: string;
}

export interface Analysis {
  readonly findings: readonly Finding[];
  /** Only with `showWithheld`. */
  readonly withheld: readonly Withheld[];
  readonly files: readonly FileOutcome[];
  readonly internalErrors: readonly InternalError[];
  readonly bounds: readonly { readonly file: string; readonly bound: Bound }[];
}

const MAX_DIRECTORIES_OF_A_MAKEFILE = 20;

const depthOf = (path: string): number => path.split('/').length;
const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

class Analyser {
  private readonly host: Host;
  private readonly named: ReadonlySet<string>;
  /** The named files that no pass has read yet. */
  private readonly pending: Set<string>;
  private readonly candidates: Set<string>;
  private readonly visited = new Set<string>();
  private readonly included = new Set<string>();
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
    this.candidates = new Set([...all].sort((a, b) => depthOf(a) - depthOf(b)));
  }

  run(): Analysis {
    for (const path of this.candidates) if (this.standsAlone(path)) this.visit(path);
    for (const path of this.pending) if (this.calls.has(path)) this.visit(path);
    this.visitIncluders();
    // Larger fragments go first, as they tend to include the smaller ones.
    for (const path of [...this.pending].sort((a, b) => this.textOf(b).length - this.textOf(a).length)) {
      if (this.pending.has(path)) this.visit(path, true);
    }
    const byPlace = (a: Finding | Withheld, b: Finding | Withheld): number =>
      compare(a.file, b.file) || a.line - b.line || a.column - b.column || compare(a.rule, b.rule);
    const findings = [...this.findings.values()].sort(byPlace);
    const lineOf = ({ rule, file, line }: Finding | Withheld): string => `${rule} ${file}:${line}`;
    const reported = new Set(findings.map(lineOf));
    return {
      findings,
      withheld: [...this.withheld.values()].filter((each) => !reported.has(lineOf(each))).sort(byPlace),
      files: [...this.outcomes.values()].sort((a, b) => compare(a.path, b.path)),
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

  private visitIncluders(): void {
    let around: string[] | undefined;
    for (const path of this.pending) {
      around ??= makefilesAround(this.request.files, path).filter(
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
    if (!isCalled && this.included.has(path)) return;
    if (!this.named.has(path) && (this.pending.size === 0 || otherMakeReason(path, this.textOf(path)))) return;
    this.visited.add(path);
    isFragment ||=
      !isCalled &&
      (this.computedIncludes.has(path) || leansOnMakefileAbove(this.request.files, path, this.textOf(path)));
    const own = { directory: directoryOf(path), makefiles: [baseName(path)], isOpen: isFragment };
    const calls = this.calls.invocationsOf(path);
    if (calls.length > MAX_DIRECTORIES_OF_A_MAKEFILE) this.noteBound(path, 'directories');
    for (const invocation of calls.length > 0 ? calls.slice(0, MAX_DIRECTORIES_OF_A_MAKEFILE) : [own]) {
      const variables = new Map([
        ...this.request.variables,
        ...('variables' in invocation ? (invocation.variables ?? []) : []),
      ]);
      // A directory that the build has yet to make tells nothing about the files that will be there.
      const isUnmade = !this.request.files.exists(invocation.directory);
      this.lint(path, { invocation: { ...invocation, variables }, isFragment: isFragment || isUnmade });
    }
    this.pending.delete(path);
    this.request.onProgress?.(this.named.size - this.pending.size, this.named.size);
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
      const isFromWanted = wanted.has(originOf(span)?.span.source.path ?? '');
      if (isFromWanted && !wanted.has(path) && !this.isForeign(path)) wanted.add(path);
    }
    for (const path of wanted) {
      this.pending.delete(path);
      if (!this.outcomes.has(path)) this.outcomes.set(path, { path, status: isFragment ? 'fragment' : 'analysed' });
    }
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
