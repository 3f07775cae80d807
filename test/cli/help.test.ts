import { expect, test } from 'vitest';
import { FLAWED, project } from './run-cli.js';

const MAKEFILE = 'CFLAGS = -O2 $(EXTRA)\n.PHONY: all clean\nall: LEVEL = 1\nall: ; @:\nclean: ; @:\n';

test.each([
  [['help'], 0, 'stdout', /^Usage: mklint \[options\]/],
  [['help', 'why'], 0, 'stdout', /^Usage: mklint why/],
  [['help', 'missing-phony'], 0, 'stdout', /^# missing-phony/],
  [['why'], 2, 'stderr', /`mklint why all`.*other targets: clean\n$/],
  [['explain'], 2, 'stderr', /`mklint rules`/],
  [['explain', 'phony'], 2, 'stderr', /one of these:\n( {2}.*\n)* {2}missing-phony /],
  [['expand'], 2, 'stderr', /single quotes/],
  [['expand', ''], 0, 'stderr', /single quotes/],
  [['expand', '$(CFLAG)'], 0, 'stderr', /`CFLAG` is not set, so it is empty; did you mean `CFLAGS`\?/],
  [['expand', '--trace', '$(strip $(NOTHING))'], 0, 'stderr', /`NOTHING` is not set/],
  [['expand', '$(LEVEL)'], 0, 'stderr', /add --target all/],
  [['expand', '$@'], 0, 'stderr', /only in a recipe/],
  [['expand', '$(CFLAGS) $(foreach x,a,$(x)) $(LEVEL) $<', '--target', 'all'], 0, 'stderr', /^$/],
])('%j answers helpfully', (args, status, stream, answer) => {
  expect(project({ Makefile: MAKEFILE }).run(args)).toMatchObject({ status, [stream]: expect.stringMatching(answer) });
});

test('a path called `help` is linted', () => {
  expect(project({ 'help/Makefile': FLAWED }).run(['help']).stdout).toMatch(/^help\/Makefile:3/);
});

test('`rules` shows what the config sets', () => {
  const { run, write } = project({});
  expect(run(['rules']).stdout).toMatch(/max-recipe-length +off /);
  expect(run(['rules']).stdout).not.toContain('the config');
  write('.mklintrc.json', '{ "rules": { "max-recipe-length": "error", "spaces-for-tab": "off" } }');
  const { stdout } = run(['rules']);
  expect(stdout).toMatch(/max-recipe-length +error .*set by the config; default off/);
  expect(stdout).toMatch(/spaces-for-tab +off .*default error/);
});
