// The end of a report for people, which is all of a long one that stays on the screen: how much, where, and what next.
import { groupBy } from '../common/group-by.js';
import type { Finding } from '../lint/finding.js';
import type { Folded } from './folding.js';
import { counted, severityCounts, shownPath, type Report } from './report.js';
import { byFrequency } from './statistics.js';

const MOST_PLACES = 5;
const MOST_RULES = 2;

export type Paint = (style: 'red' | 'yellow' | 'cyan' | 'green' | 'bold' | 'dim', text: string) => string;

type Row = readonly [string, string];

function table(rows: readonly Row[], paintFirst: (text: string) => string): string[] {
  const width = Math.max(...rows.map(([first]) => first.length));
  return rows.map(([first, second]) => `  ${paintFirst(first)}${' '.repeat(width - first.length)}  ${second}`);
}

function totals(findings: readonly Finding[]): string {
  const safe = findings.filter(({ fix }) => fix?.safe).length;
  const unsafe = findings.filter(({ fix }) => fix && !fix.safe).length;
  const fixable = [
    safe > 0 && `${safe} fixable with --fix`,
    unsafe > 0 && `${unsafe} ${safe > 0 ? 'more' : 'fixable'} with --fix --unsafe-fixes`,
  ].filter(Boolean);
  const files = counted(new Set(findings.map(({ file }) => file)).size, 'file');
  const calm = findings.every(({ severity }) => severity === 'info') ? 'no errors or warnings, ' : '';
  return `${calm}${severityCounts(findings)} in ${files}; ${fixable.join(', ') || 'none fixable automatically'}`;
}

function leftOut({ baselined = 0 }: Report, { unshown }: Folded): string[] {
  const rules = byFrequency(unshown).map(([rule, { length }]) => `${length} ${rule}`);
  const commonest = [...rules.slice(0, MOST_RULES), ...(rules.length > MOST_RULES ? ['…'] : [])].join(', ');
  return [
    ...(unshown.length > 0 ? [`The info is not shown (${commonest}); --verbose shows it.`] : []),
    ...(baselined > 0 ? [`The baseline hid ${counted(baselined, 'more finding')}.`] : []),
  ];
}

/** Each rule once, at the place nearest the top of the tree, since what lies deep is often bundled code. */
function oneOfEachRule(findings: readonly Finding[]): Finding[] {
  const nearestFirst = findings.toSorted((a, b) => a.file.split('/').length - b.file.split('/').length);
  return [...groupBy(nearestFirst, ({ rule }) => rule).values()].map(([first]) => first);
}

function placesOf(listed: readonly Finding[], among: readonly Finding[], { cwd }: Report, paint: Paint): string[] {
  const severity = among[0]?.severity;
  const rows = listed
    .slice(0, MOST_PLACES)
    .map(({ file, line, rule }): Row => [`${shownPath(cwd, file)}:${line}`, rule]);
  return [
    `Start with the ${severity}${among.length > 1 ? 's' : ''}:`,
    ...table(rows, (place) => paint(severity === 'error' ? 'red' : 'yellow', place)),
    ...(among.length > rows.length ? [`  and ${among.length - rows.length} more`] : []),
  ];
}

function nextSteps({ rule, severity }: Finding, { findings, baselined }: Report, paint: Paint): string[] {
  const safe = findings.filter(({ fix }) => fix?.safe).length;
  const steps: (Row | false)[] = [
    safe > 0 && ['add --fix', `fix ${safe === findings.length ? 'them all' : `${safe} of them`}; --diff shows how`],
    [`mklint explain ${rule}`, 'why it matters, with an example'],
    severity !== 'info' &&
      baselined === undefined && ['add --write-baseline FILE', 'accept them, to see only new ones'],
  ];
  return [
    'Next:',
    ...table(
      steps.filter((step) => step !== false),
      (step) => paint('bold', step),
    ),
  ];
}

export function summary(report: Report, folded: Folded, paint: Paint): string {
  const { findings } = report;
  const bySeverity = ['error', 'warning', 'info'].map((level) => findings.filter(({ severity }) => severity === level));
  const gravest = bySeverity.find(({ length }) => length > 0) ?? [];
  const listed = gravest[0]?.severity === 'error' ? gravest : oneOfEachRule(gravest);
  const [first] = listed;
  if (!first) return '';
  const isBrief = findings.length <= MOST_PLACES;
  const namesPlaces = first.severity === 'error' ? findings.length > 1 : first.severity === 'warning' && folded.isLong;
  const paragraphs = [
    [paint('bold', totals(findings)), ...leftOut(report, folded)],
    namesPlaces ? placesOf(listed, gravest, report, paint) : [],
    isBrief ? [`\`mklint explain ${first.rule}\` tells why it matters.`] : nextSteps(first, report, paint),
  ];
  const text = paragraphs.filter(({ length }) => length > 0).map((lines) => lines.join('\n'));
  return `${text.join(isBrief ? '\n' : '\n\n')}\n`;
}
