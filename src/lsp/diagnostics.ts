// Findings as diagnostics, and what can be done about each.
import type { CodeAction, Diagnostic, Range, TextEdit } from 'vscode-languageserver/node';
import { outlineOf } from '../eval/outline.js';
import type { Finding } from '../lint/finding.js';
import { printable } from '../report/text.js';
import { lineStart, offsetAt, spanRange, toRange } from './convert.js';
import type { UriOf } from './uris.js';
import type { View } from './view.js';

const SEVERITIES = { error: 1, warning: 2, info: 3 } as const;

function toDiagnostic(finding: Finding, uriOf: UriOf): Diagnostic {
  return {
    range: toRange(finding),
    severity: SEVERITIES[finding.severity],
    source: 'mklint',
    code: finding.rule,
    message: `${printable(finding.message)}\nhelp: ${printable(finding.help)}`,
    relatedInformation: finding.related.map(({ file, line, column, message }) => ({
      location: { uri: uriOf(file), range: toRange({ line, column, endLine: line, endColumn: column }) },
      message: printable(message),
    })),
  };
}

/** By file: the document's own, and those of the files that it includes. */
export function diagnosticsOf({ path, findings, notices }: View, uriOf: UriOf): Map<string, Diagnostic[]> {
  const byFile = new Map<string, Diagnostic[]>([[path, []]]);
  const add = (file: string, diagnostic: Diagnostic): unknown =>
    byFile.get(file)?.push(diagnostic) ?? byFile.set(file, [diagnostic]);
  for (const finding of findings) add(finding.file, toDiagnostic(finding, uriOf));
  for (const { file, line = 1, message } of notices)
    add(file, { range: lineStart(line - 1), severity: SEVERITIES.info, source: 'mklint', message: printable(message) });
  return byFile;
}

/** A comment cannot stand inside a continued line, and inside a `define` it would become part of the value. */
function suppression({ source }: View, { rule, line }: Finding): TextEdit[] {
  const offset = offsetAt(source.text, { line: line - 1, character: 0 });
  const statement = outlineOf(source).findLast(({ span }) => span.start <= offset);
  const lineOf = (at: number): number => spanRange({ source, start: at, end: at }).start.line;
  const above = lineStart(lineOf(statement?.span.start ?? offset));
  if (!statement?.body) return [{ range: above, newText: `# mklint-disable-next-line ${rule}\n` }];
  const end = Math.min(source.text.length, source.text.indexOf('\n', statement.body.end + 1) >>> 0);
  return [
    { range: above, newText: `# mklint-disable ${rule}\n` },
    { range: spanRange({ source, start: end, end }), newText: `\n# mklint-enable ${rule}` },
  ];
}

export function codeActions(view: View, range: Range, uriOf: UriOf, usesCrlf: (path: string) => boolean): CodeAction[] {
  const isHere = ({ file, line, endLine }: Finding): boolean =>
    file === view.path && line - 1 <= range.end.line && range.start.line <= endLine - 1;
  const action = (finding: Finding, title: string, edits: [string, TextEdit][], isPreferred = false): CodeAction => {
    const changes: Record<string, TextEdit[]> = {};
    for (const [file, { range, newText }] of edits)
      (changes[uriOf(file)] ??= []).push({
        range,
        newText: usesCrlf(file) ? newText.replaceAll('\n', '\r\n') : newText,
      });
    return {
      title: printable(title),
      kind: 'quickfix',
      isPreferred,
      diagnostics: [toDiagnostic(finding, uriOf)],
      edit: { changes },
    };
  };
  const findings = view.findings.filter(isHere);
  const fixes = findings.flatMap((finding) => {
    const { fix } = finding;
    if (!fix) return [];
    const edits = fix.edits.map((edit): [string, TextEdit] => [
      edit.file,
      { range: toRange(edit), newText: edit.text },
    ]);
    return [action(finding, fix.safe ? fix.title : `${fix.title} (may change the build)`, edits, fix.safe)];
  });
  const suppressions = findings.flatMap((finding) => [
    action(
      finding,
      `Suppress ${finding.rule} here`,
      suppression(view, finding).map((edit) => [view.path, edit]),
    ),
    action(finding, `Suppress ${finding.rule} in this file`, [
      [
        view.path,
        {
          range: lineStart(view.source.text.startsWith('#!') ? 1 : 0),
          newText: `# mklint-disable-file ${finding.rule}\n`,
        },
      ],
    ]),
  ]);
  return [...fixes, ...suppressions];
}
