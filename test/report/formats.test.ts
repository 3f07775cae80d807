import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { rules } from '../../rules/index.js';
import { FORMATS } from '../../src/report/formats.js';
import { hasTools } from '../support/real-tools.js';

const ODD = '\x1b[31m\u202e\x9b\n::error::x ##[error]y <b a="&">%0A [a](b)';

async function render(format, changes = {}, lines = [ODD]) {
  const place = { file: '/p/a, b.mk', line: 1, column: 1, endLine: 1, endColumn: 2 };
  const fix = { safe: true, title: ODD, edits: [{ ...place, text: ODD }] };
  const finding = {
    ...place,
    rule: 'spaces-for-tab',
    severity: 'error',
    message: ODD,
    help: ODD,
    related: [{ ...place, message: ODD }],
    fix,
    ...changes,
  };
  const files = [{ path: `/p/${ODD}`, status: 'skipped', reason: ODD }];
  const report = { findings: [finding, finding], files, rules, cwd: '/p', repository: '/p', linesOf: () => lines };
  return FORMATS[format](report);
}

test.each(Object.keys(FORMATS))('text stays text in %s', async (format) => {
  const output = await render(format, { file: `/p/::${ODD}` });
  for (const control of ['\x1b', '\u202e', '\x9b', '##[']) expect(output).not.toContain(control);
  expect(output.match(/^\s*::/gm) ?? []).toHaveLength(format === 'github' ? 2 : 0);
});

test('json keeps text exactly', async () => {
  expect(JSON.parse(await render('json')).findings[0].message).toBe(ODD);
});

test('github escapes properties and data', async () => {
  const output = await render('github', { message: '5%', help: 'h', related: [] });
  expect(output).toContain(
    '::error file=a%2C b.mk,line=1,endLine=1,col=1,endColumn=2,title=spaces-for-tab::5%25%0Ahelp: h\n',
  );
});

test.runIf(hasTools('xmllint')).each(['checkstyle', 'junit'])('%s is well-formed', async (format) => {
  const { stdout } = spawnSync('xmllint', ['--xpath', 'count(//error|//failure)', '-'], {
    input: await render(format),
    encoding: 'utf8',
  });
  expect(stdout.trim()).toBe('2');
});

test('fingerprints differ, and survive moved lines', async () => {
  const prints = async (...args) => JSON.parse(await render('gitlab', ...args)).map(({ fingerprint }) => fingerprint);
  expect(new Set(await prints()).size).toBe(2);
  expect(await prints({ line: 2, message: 'reworded' }, ['', ODD])).toEqual(await prints());
});

test('sarif has help, related places and fixes', async () => {
  const [{ tool, results }] = JSON.parse(await render('sarif')).runs;
  expect(tool.driver.rules[results[0].ruleIndex].help.markdown).toContain('# spaces-for-tab');
  expect(results[0].relatedLocations[0].physicalLocation.artifactLocation.uri).toBe('a%2C%20b.mk');
  expect(results[0].fixes[0].artifactChanges[0].replacements[0].insertedContent.text).toBe(ODD);
  expect(results[0].message.text).toContain('\\[a\\](b)');
});

test('carets line up under tabs and wide characters', async () => {
  const output = await render('pretty', { column: 5, endColumn: 7 }, ['\t日本 語x']);
  expect(output).toContain(`  1 │     日本 語x\n    │ ${' '.repeat(9)}^^^\n`);
});
