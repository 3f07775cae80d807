// The suppression comments of a run's files: what they hide, and what is wrong with them.
import { isWithin } from '../files/paths.js';
import type { ProjectFiles } from '../files/project-files.js';
import type { FileOutcome } from '../lint/finding.js';
import type { RuleInfo } from '../lint/rule-info.js';
import { covers } from '../lint/rule-names.js';
import { SHELLCHECK } from '../lint/shellcheck-rule.js';
import { suppressionsOf, type Suppressions } from '../lint/suppress.js';
import type { Analysis, AnalysisRequest } from './analysis.js';
import type { Notice } from './notices.js';
import type { Readings } from './readings.js';

/** The files in which the rules saw all that there is. Elsewhere a comment may hide what another run would find. */
export function fullyJudged(
  analysis: Analysis,
  readings: Readings,
  { paths = [], variables }: Partial<Pick<AnalysisRequest, 'paths' | 'variables'>>,
): (path: string) => boolean {
  // They close the branches that other values would enter.
  if (variables?.size) return () => false;
  const hampered = [
    ...[...analysis.bounds, ...analysis.internalErrors].map(({ file }) => file),
    ...analysis.unreadIncludes.filter(({ isNeeded }) => isNeeded).map(({ file }) => file),
    ...analysis.files.filter(({ status }) => status === 'partial').map(({ path }) => path),
  ];
  const makefilesOf = (path: string): string[] => readings.of(path).map(({ makefile }) => makefile);
  const doubtful = new Set(hampered.flatMap((path) => [path, ...makefilesOf(path)]));
  const analysed = new Set(analysis.files.filter(({ status }) => status === 'analysed').map(({ path }) => path));
  // An included file that was not found by a search may have includers that this run never saw.
  const isSeenWhole = (path: string): boolean =>
    makefilesOf(path).includes(path) || paths.some((named) => named !== path && isWithin(named, path));
  return (path) =>
    analysed.has(path) &&
    isSeenWhole(path) &&
    !readings.of(path).some(({ makefile, lacksSources }) => lacksSources || doubtful.has(makefile));
}

export class Comments {
  private readonly byFile = new Map<string, Suppressions>();

  constructor(
    project: ProjectFiles,
    files: readonly FileOutcome[],
    private readonly rules: readonly RuleInfo[],
  ) {
    for (const { path } of files) {
      const text = project.text(path);
      if (text?.includes('mklint')) this.byFile.set(path, suppressionsOf({ path, text }, rules));
    }
  }

  get mistakes(): Notice[] {
    return [...this.byFile].flatMap(([file, { mistakes }]) => mistakes.map((mistake) => ({ file, ...mistake })));
  }

  hide(rule: RuleInfo, file: string, line: number): boolean {
    return this.byFile.get(file)?.hides(rule, line) ?? false;
  }

  /** The comments that `hide` has had no use for. `hasRun` tells whether a rule looked at the whole file. */
  idle(hasRun: (rule: RuleInfo, file: string) => boolean): Notice[] {
    return [...this.byFile].flatMap(([file, suppressions]) =>
      suppressions.unused().flatMap(({ name, line }) => {
        // A group stands for its rules that run by default.
        const isMeant = (rule: RuleInfo): boolean =>
          name === rule.id || (covers(name, rule) && rule.severity !== 'off' && rule !== SHELLCHECK);
        const meant = this.rules.filter(isMeant);
        if (meant.length === 0 || !meant.every((rule) => hasRun(rule, file))) return [];
        const advice = name === 'all' ? '; remove it' : ` for \`${name}\`; remove that, or move the comment`;
        return [{ file, line, message: `unused suppression comment: it suppresses nothing${advice}` }];
      }),
    );
  }
}
