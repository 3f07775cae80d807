import { expect, it } from 'vitest';
import { cases } from '../support/corpus.js';
import { lint } from '../support/lint.js';

it.each(cases.map((each) => [each.name, each]))('%s', (name, { files, sound, expected, advice }) => {
  const subjects = [name.split('/')[0], ...expected.map(({ rule }) => rule)];
  const findings = expected.length > 0 ? lint(files).findings : [];
  const missed = expected.filter(
    ({ rule, file, first, last }) =>
      !findings.some(
        (found) => found.rule === rule && found.file === file && found.line >= first && found.line <= last,
      ),
  );
  expect(missed).toEqual([]);
  const said = findings.filter(({ rule }) => subjects.includes(rule)).map(({ message, help }) => `${message} ${help}`);
  for (const words of advice) expect(said.join('\n')).toContain(words);
  const alarms = lint(sound).findings.filter(({ severity, rule }) => severity !== 'info' || subjects.includes(rule));
  expect(alarms.map(({ rule, file, line, message }) => `${file}:${line} ${rule}: ${message}`)).toEqual([]);
});
