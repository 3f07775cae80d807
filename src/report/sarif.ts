// SARIF 2.1.0, within what GitHub code scanning accepts.
import { version } from '../../package.json';
import { relative } from '../files/paths.js';
import type { Fix, Position, Range } from '../lint/finding.js';
import type { RuleInfo } from '../lint/rule-info.js';
import { fingerprintsOf } from './fingerprints.js';
import { lineHashesOf } from './line-hashes.js';
import type { Report } from './report.js';
import { rulePage } from './rule-page.js';
import { printable, toJson } from './text.js';

const LEVELS = { error: 'error', warning: 'warning', info: 'note', off: 'warning' };
const MAX_DESCRIPTION = 1000;
const MAX_RESULTS = 25_000;

/** In a message, square brackets would make a link and braces a placeholder. */
const message = (text: string): object => ({
  text: printable(text)
    .replace(/[[\]]/g, '\\$&')
    .replace(/\{\d+\}/g, '{$&}'),
});

function descriptor(rule: RuleInfo): object {
  return {
    id: rule.id,
    shortDescription: { text: rule.summary },
    fullDescription: { text: rule.explanation.trim().split('\n\n')[0]?.slice(0, MAX_DESCRIPTION) },
    help: { text: rule.explanation, markdown: rulePage(rule) },
    defaultConfiguration: { level: LEVELS[rule.severity] },
    properties: { tags: [rule.group] },
  };
}

function region({ line, column, endLine, endColumn }: Position & Partial<Range>): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

export function render(report: Report): string {
  const { findings, files, repository } = report;
  const artifact = (file: string): object => ({
    uri: relative(repository, file).split('/').map(encodeURIComponent).join('/'),
    uriBaseId: '%SRCROOT%',
  });
  const location = (place: Position): object => ({
    physicalLocation: { artifactLocation: artifact(place.file), region: region(place) },
  });
  const fixOf = ({ title, safe, edits }: Fix): object => ({
    description: message(title),
    artifactChanges: [...new Set(edits.map(({ file }) => file))].map((file) => ({
      artifactLocation: artifact(file),
      replacements: edits
        .filter((edit) => edit.file === file)
        .map((edit) => ({ deletedRegion: region(edit), insertedContent: { text: edit.text } })),
    })),
    properties: { safe },
  });
  const fingerprints = fingerprintsOf(report);
  const hashes = new Map<string, (line: number) => string>();
  const lineHash = ({ file, line }: Position): string => {
    const ofLine = hashes.get(file) ?? lineHashesOf(report.linesOf(file));
    hashes.set(file, ofLine);
    return ofLine(line);
  };
  const rules = report.rules.filter(({ id }) => findings.some(({ rule }) => rule === id));
  const results = findings.slice(0, MAX_RESULTS).map((finding, index) => ({
    ruleId: finding.rule,
    ruleIndex: rules.findIndex(({ id }) => id === finding.rule),
    level: LEVELS[finding.severity],
    message: message(`${finding.message}; ${finding.help}`),
    locations: [location(finding)],
    relatedLocations: finding.related.map((note, id) => ({ id, ...location(note), message: message(note.message) })),
    partialFingerprints: { 'mklint/v1': fingerprints[index], primaryLocationLineHash: lineHash(finding) },
    fixes: finding.fix && [fixOf(finding.fix)],
  }));
  const notes = files.flatMap(({ path, status, reason }) =>
    reason ? [`${relative(repository, path)}: ${status}: ${reason}`] : [],
  );
  if (findings.length > MAX_RESULTS)
    notes.push(`only the first ${MAX_RESULTS} of ${findings.length} findings are listed`);
  const invocation = {
    executionSuccessful: true,
    toolExecutionNotifications: notes.map((note) => ({ message: message(note) })),
  };
  const tool = { driver: { name: 'mklint', version, rules: rules.map(descriptor) } };
  return toJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool, columnKind: 'utf16CodeUnits', invocations: [invocation], results }],
  });
}
