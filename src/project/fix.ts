// Fixes in rounds, in memory, until nothing more can be fixed.
import { groupBy } from '../common/group-by.js';
import type { FileSystem } from '../files/file-system.js';
import { applyEdits, clash } from '../lint/apply.js';
import type { Edit, Finding } from '../lint/finding.js';
import type { LintRun } from './lint.js';
import type { Notice } from './notices.js';

const MAX_ROUNDS = 100;

export interface Fixer {
  readonly system: FileSystem;
  readonly includesUnsafe: boolean;
  /** The run before any fix. */
  readonly first: LintRun;
  lint(system: FileSystem): LintRun;
  /** The findings of the default rules, whatever the user has selected or suppressed. */
  audit(system: FileSystem): readonly Finding[];
}

export interface Fixed {
  /** By real path. */
  readonly contents: ReadonlyMap<string, Buffer>;
  readonly count: number;
  /** What is left. */
  readonly run: LintRun;
}

const keyOf = ({ file, rule, message, fix }: Finding): string =>
  JSON.stringify([file, rule, message, fix?.edits.map(({ text }) => text)]);

/** A change shows through every link to the file. */
function withContents(system: FileSystem, contents: ReadonlyMap<string, Buffer>): FileSystem {
  return { ...system, read: (path) => contents.get(system.realPath(path) ?? path) ?? system.read(path) };
}

/** As many fixes as do not touch each other, with their edits by real path. */
function compatible(
  findings: readonly Finding[],
  system: FileSystem,
): { chosen: Finding[]; edits: Map<string, Edit[]> } {
  const edits = new Map<string, Edit[]>();
  const chosen = findings.filter(({ fix }) => {
    const own = fix?.edits.map((edit) => ({ ...edit, file: system.realPath(edit.file) ?? edit.file })) ?? [];
    if (own.some((edit) => edits.get(edit.file)?.some((other) => clash(edit, other)))) return false;
    for (const edit of own) if (!edits.get(edit.file)?.push(edit)) edits.set(edit.file, [edit]);
    return true;
  });
  return { chosen, edits };
}

/** An error or warning of which there are now more. Lines move and messages change, so rule and file must tell. */
function alarmAdded(after: readonly Finding[], before: () => readonly Finding[]): Finding | undefined {
  const byKind = (findings: readonly Finding[]): Map<string, Finding[]> =>
    groupBy(
      findings.filter(({ severity }) => severity !== 'info'),
      ({ rule, file }) => `${rule} ${file}`,
    );
  const now = [...byKind(after)];
  const earlier = byKind(now.length > 0 ? before() : []);
  return now.find(([kind, { length }]) => length > (earlier.get(kind)?.length ?? 0))?.[1][0];
}

export function fixProject({ system, includesUnsafe, first, lint, audit }: Fixer): Fixed {
  let contents = new Map<string, Buffer>();
  let run = first;
  let audited: readonly Finding[] | undefined;
  let count = 0;
  const withheld = new Map<string, Notice>();

  /** Takes the fixes if the result is sound; otherwise looks for the fix that is at fault. */
  const attempt = (findings: readonly Finding[]): void => {
    const { chosen, edits } = compatible(findings, system);
    const next = new Map(contents);
    let isSound = true;
    for (const [path, inFile] of edits) {
      const content = applyEdits(contents.get(path) ?? system.read(path), inFile);
      if (content) next.set(path, content);
      else isSound = false;
    }
    const fixed = withContents(system, next);
    const auditedAfter = isSound ? audit(fixed) : [];
    const brought = alarmAdded(auditedAfter, () => (audited ??= audit(withContents(system, contents))));
    if (isSound && !brought) {
      const after = lint(fixed);
      const left = (among: readonly Finding[], key: string): number =>
        among.filter((each) => keyOf(each) === key).length;
      // A fix that leaves its finding standing would be applied again on every run.
      if ([...new Set(chosen.map(keyOf))].every((key) => left(after.findings, key) < left(run.findings, key))) {
        [contents, run, audited] = [next, after, auditedAfter];
        count += chosen.length;
        return;
      }
    }
    if (chosen.length > 1) return attempt(chosen.slice(0, chosen.length >> 1));
    for (const finding of chosen) {
      const reason = brought ? `${brought.rule} would be reported after it` : 'it would not leave a sound file';
      const message = `the fix for ${finding.rule} was withheld, as ${reason}`;
      withheld.set(keyOf(finding), { file: finding.file, line: finding.line, message });
    }
  };

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const editable = new Set(run.files.map(({ path }) => path).filter((path) => run.project.reallyContains(path)));
    const fixable = run.findings.filter(
      (finding) =>
        finding.fix &&
        (finding.fix.safe || includesUnsafe) &&
        !withheld.has(keyOf(finding)) &&
        finding.fix.edits.every(({ file }) => editable.has(file)),
    );
    if (fixable.length === 0) break;
    attempt(fixable);
  }
  return { contents, count, run: { ...run, notices: [...run.notices, ...withheld.values()] } };
}
