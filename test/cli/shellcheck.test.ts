import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { SHELLCHECK } from '../../src/lint/shellcheck-rule.js';
import { hasTools } from '../support/real-tools.js';
import { project, SOUND } from './run-cli.js';

const task = (...lines) => `.PHONY: all\nall:\n${lines.map((line) => `\t${line}\n`).join('')}`;
const LOOP = 'for f in $$(ls *.txt); do echo "$$f"; done';

function found(files, args = [], options = {}) {
  const { findings } = project(typeof files === 'string' ? { Makefile: files } : files).json(
    ['--shellcheck', ...args],
    options,
  );
  return findings.filter(({ rule }) => rule === 'shellcheck');
}
const codes = (...args) => found(...args).map(({ line, message }) => `${line} ${message.split(':')[0]}`);

test('without ShellCheck, --shellcheck is refused in one line, and nothing else needs it', () => {
  const { run, at } = project({ Makefile: 'A = 1\n' });
  const env = { PATH: at('.') };
  const { status, stdout, stderr } = run(['--shellcheck'], { env });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^mklint: .*not on the PATH.*\n$/);
  expect(run(['--select', 'all', '--fail-on', 'never'], { env }).status).toBe(0);
});

test('a ShellCheck that fails is no clean result', () => {
  const { run, at } = project({ Makefile: SOUND, shellcheck: '#!/bin/sh\necho "unknown option" >&2\nexit 3\n' });
  fs.chmodSync(at('shellcheck'), 0o755);
  const { status, stderr } = run(['--shellcheck'], { env: { PATH: at('.') } });
  expect([status, stderr]).toEqual([2, expect.stringContaining('failed: unknown option')]);
});

test('one process gets every recipe, and its files are removed', () => {
  const { run, at, read } = project({
    'a/Makefile': task('echo a', 'echo "b"'),
    'b/Makefile': `SHELL := bash\n${task('echo c')}`,
    shellcheck: '#!/bin/sh\necho "$PWD" >> "$LOG"\necho \'{"comments":[]}\'\n',
  });
  fs.chmodSync(at('shellcheck'), 0o755);
  expect(run(['--shellcheck'], { env: { PATH: at('.'), LOG: at('log') } }).status).toBe(0);
  expect(read('log').trim().split('\n').map(fs.existsSync)).toEqual([false]);
});

describe.runIf(hasTools('shellcheck'))('with ShellCheck', () => {
  test("the rule page's examples hold", () => {
    expect(codes(SHELLCHECK.example.wrong)).toContain('3 SC2045');
    expect(codes(SHELLCHECK.example.right)).toEqual([]);
  });

  test('a finding points at the written text, past expansions, tabs and wide characters', () => {
    const line = '\techo "😀 $(LONG)"\t$$1';
    const findings = found(`LONG = a much longer text\n.PHONY: all\nall:\n\t@true && \\\n${line}\n`);
    expect(findings).toMatchObject([{ line: 5, column: line.indexOf('$$1') + 1, endColumn: line.length + 1 }]);
  });

  test('a template gives one finding, in the template', () => {
    const template = `define T\n.PHONY: $(1)\n$(1):\n\trm -f $$$$(cat $(1).list)\nendef\n`;
    const findings = found(`${template}$(foreach t,a b,$(eval $(call T,$(t))))\n`);
    expect(findings).toMatchObject([{ line: 4, column: 8, related: [{ line: 6, message: 'expanded from here' }] }]);
  });

  test('shell code in a variable gives one finding, at the value', () => {
    const findings = found(`FILES = $$(cat list)\n${task('wc $(FILES)', 'rm -f $(FILES)')}`);
    expect(findings).toMatchObject([{ line: 1, column: 9, related: [{ line: 4, message: 'used here' }] }]);
  });

  test('the dialect follows SHELL, target by target', () => {
    const rules = ['plain', 'b', 'p'].map((name) => `${name}:\n\t[[ -f x ]]\n`).join('');
    const makefile = `${rules}b: SHELL := /usr/bin/env bash\np: SHELL := python3\n`;
    expect(codes(makefile, ['--select', 'shellcheck'])).toEqual([expect.stringMatching(/^2 SC(3010|2039)$/)]);
  });

  test('.ONESHELL, -e and other branches are followed', () => {
    const recipe = task('dir=out', 'cd "$$dir"', 'touch stamp');
    const only = ['--select', 'shellcheck'];
    expect(codes(`.ONESHELL:\n${recipe}`, only)).toEqual(['5 SC2164']);
    expect(codes(`.ONESHELL:\n.SHELLFLAGS = -ec\n${recipe}`, only)).toEqual([]);
    expect(codes(`ifdef EXTRA\n${task('echo `date`x')}endif\n`)).toContain('4 SC2006');
  });

  test('nothing is said twice, or of what make put in', () => {
    const head = "MODE = fast\nFILES = a\nREV = $(shell ./rev)\nexport lower = 1\nRPATH = '$$ORIGIN'\n";
    const recipe = task(
      '[[ -f x ]]',
      'if [ "$(MODE)" = slow ]; then echo slow; fi',
      'if [ -n "$(REV)" ]; then echo "$$lower"; fi',
      'case $(MODE) in slow) echo slow;; esac',
      'for f in $(FILES); do echo "$$f"; done',
      'A=$(EMPTY) ./run $(RPATH)',
      'sort $(shell ./in) > $(shell ./out)',
      'test $(EMPTY) = 1 || true',
      'if true; then',
    );
    expect(codes(head + recipe)).toEqual([]);
  });

  test('comments, --ignore, the config and baselines know the rule', () => {
    const makefile = task(LOOP);
    expect(found(`# mklint-disable-file shellcheck\n${makefile}`)).toEqual([]);
    expect(found(makefile, ['--ignore', 'shellcheck'])).toEqual([]);
    const config = { rules: { shellcheck: { severity: 'error', options: { ignore: ['SC2035'] } } } };
    expect(found({ Makefile: makefile, '.mklintrc.json': JSON.stringify(config) })).toMatchObject([
      { severity: 'error' },
    ]);
    const { run } = project({ Makefile: makefile });
    expect(run(['--select', 'shellcheck']).status).toBe(1);
    expect(JSON.parse(run(['--shellcheck', '--format', 'sarif']).stdout).runs[0].tool.driver.rules[0].id).toBe(
      'shellcheck',
    );
    run(['--shellcheck', '--write-baseline', 'known.json']);
    expect(run(['--shellcheck', '--baseline', 'known.json']).status).toBe(0);
  });

  test('no rc file, option or directive makes it read a sourced file', () => {
    const outside = project({ 'lib.sh': 'secret=1\n', '.shellcheckrc': 'external-sources=true\n' });
    const lines = [`# shellcheck external-sources=true`, `. ${outside.at('lib.sh')}`, 'echo "$$secret"'];
    const plain = [`. ${outside.at('lib.sh')}; echo "$$secret"`];
    const env = { SHELLCHECK_OPTS: '-x', TMPDIR: outside.at('.'), HOME: outside.at('.') };
    // Had it read the file, it would know the variable.
    for (const makefile of [`.ONESHELL:\n${task(...lines)}`, task(...plain)]) {
      const files = { Makefile: makefile, '.shellcheckrc': 'external-sources=true\n' };
      expect(codes(files, [], { env }).join()).toContain('SC2154');
    }
  });
});
