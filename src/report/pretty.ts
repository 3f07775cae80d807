import type { Finding, Position } from '../lint/finding.js';
import { fold, type Entry } from './folding.js';
import { shownPath, type Report } from './report.js';
import { statistics } from './statistics.js';
import { summary, type Paint } from './summary.js';
import { printable } from './text.js';

const TAB_WIDTH = 4;
const MAX_SHOWN_CHARACTERS = 200;
const KEPT_BEFORE_CARET = 60;
const MOST_REPEATS_LISTED = 100;
const COLOURS = { error: 'red', warning: 'yellow', info: 'cyan' } as const;

type Measure = (text: string) => number;

interface Pen {
  readonly paint: Paint;
  readonly measure: Measure;
}

/** Tabs become spaces, so carets line up in any terminal. */
function laidOut(text: string, measure: Measure): string {
  const [first = '', ...rest] = printable(text).split('\t');
  const tab = (before: string): string => ' '.repeat(TAB_WIDTH - (measure(before) % TAB_WIDTH));
  return rest.reduce((shown, piece) => shown + tab(shown) + piece, first);
}

function excerpt(finding: Finding, lines: readonly string[], { paint, measure }: Pen): string[] {
  const text = lines[finding.line - 1];
  if (text === undefined) return [];
  const start = finding.column - 1;
  const from = text.length > MAX_SHOWN_CHARACTERS ? Math.max(0, start - KEPT_BEFORE_CARET) : 0;
  const to = Math.min(text.length, from + MAX_SHOWN_CHARACTERS);
  const end = finding.endLine === finding.line ? Math.min(to, finding.endColumn - 1) : to;
  const lead = from > 0 ? '…' : '';
  const upTo = (offset: number): string => laidOut(lead + text.slice(from, offset), measure);
  const indent = measure(upTo(start));
  const carets = '^'.repeat(Math.max(1, measure(upTo(end)) - indent));

  const gutter = (label: number | ''): string =>
    paint('dim', `  ${String(label).padStart(String(finding.line).length)} │`);
  const previous = lines[finding.line - 2] ?? '';
  const showsPrevious = previous.trim() !== '' && previous.length <= MAX_SHOWN_CHARACTERS;
  return [
    ...(showsPrevious ? [`${gutter(finding.line - 1)} ${laidOut(previous, measure)}`] : []),
    `${gutter(finding.line)} ${upTo(to)}${to < text.length ? '…' : ''}`,
    `${gutter('')} ${' '.repeat(indent)}${paint(COLOURS[finding.severity], carets)}`,
  ];
}

/** As in "2 more in this file, on lines 7, 12". */
function repeatsIn(repeats: readonly Finding[]): string {
  const lines = [...new Set(repeats.map(({ line }) => line))];
  const listed = lines.slice(0, MOST_REPEATS_LISTED).join(', ');
  const rest = lines.length > MOST_REPEATS_LISTED ? ', … (--verbose shows all)' : '';
  return `${repeats.length} more in this file, on line${lines.length > 1 ? 's' : ''} ${listed}${rest}`;
}

function describe([finding, ...repeats]: Entry, { cwd, linesOf }: Report, pen: Pen): string {
  const { paint } = pen;
  const place = ({ file, line, column }: Position): string => `${shownPath(cwd, file)}:${line}:${column}:`;
  const severity = paint(COLOURS[finding.severity], `${finding.severity}:`);
  return [
    `${paint('bold', place(finding))} ${severity} ${printable(finding.message)} ${paint('dim', `[${finding.rule}]`)}`,
    ...excerpt(finding, linesOf(finding.file), pen),
    ...finding.related.map((related) => `  ${paint('cyan', 'note:')} ${place(related)} ${printable(related.message)}`),
    `  ${paint('green', 'help:')} ${printable(finding.help)}`,
    ...(repeats.length > 0 ? [`  ${paint(COLOURS[finding.severity], 'also:')} ${repeatsIn(repeats)}`] : []),
    '\n',
  ].join('\n');
}

async function penFor({ findings, linesOf, hasColour }: Report): Promise<Pen> {
  // Loading it sets up Node's streams.
  const colours = hasColour ? (await import('picocolors')).default.createColors(true) : undefined;
  const isAscii = findings.every(({ file, line }) =>
    linesOf(file)
      .slice(Math.max(0, line - 2), line)
      .every((text) => !/[^\t -~]/.test(text)),
  );
  return {
    paint: (style, text) => colours?.[style](text) ?? text,
    // The library is slow to load, and most makefiles are ASCII.
    measure: isAscii ? (text) => text.length : (await import('string-width')).default,
  };
}

export async function render(report: Report): Promise<string> {
  if (report.findings.length === 0) return '';
  const pen = await penFor(report);
  const folded = fold(report);
  const described = folded.entries.map((entry) => describe(entry, report, pen));
  const counts = report.hasStatistics ? `${statistics(report.findings)}\n` : '';
  return described.join('') + counts + summary(report, folded, pen.paint);
}
