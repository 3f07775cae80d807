import fs from 'node:fs';
import { expect, it } from 'vitest';
import { project, SOUND } from '../cli/run-cli.js';
import { BALLAST } from '../support/ballast.js';

const RUNS = `A := $(shell touch by-shell)\nB != touch by-bang\n$(file >by-file,x)\n$(shell mkdir -p by-mkdir)\n-include made.mk\n${SOUND}\t+touch by-plus\nmade.mk:\n\ttouch $@\n`;

it.each([[[]], [['plan']], [['why', 'all']], [['graph']], [['expand', '$A $B']]])(
  '%j runs and writes nothing',
  (args) => {
    const { run, at } = project({ Makefile: RUNS });
    expect(run(args).status).not.toBe(2);
    expect(fs.readdirSync(at('.'))).toEqual(['Makefile']);
  },
);

it('runs $(shell) only for --allow-shell on the command line', () => {
  const { run, at, write } = project({ Makefile: RUNS, '.mklintrc.json': '{ "allowShell": true }' });
  expect(run().status).toBe(2);
  expect(fs.existsSync(at('by-shell'))).toBe(false);
  write('.mklintrc.json', '{}');
  run(['--allow-shell']);
  expect(fs.readdirSync(at('.')).sort()).toEqual(['.mklintrc.json', 'Makefile', 'by-bang', 'by-mkdir', 'by-shell']);
});

it('runs no command that only the mixed branches of a sweep would put together', () => {
  const branches = 'ifdef A\nDIR = set\nendif\nifdef A\nX := $(shell touch made-$(DIR))\nendif\n';
  const { run, at } = project({ Makefile: `${BALLAST}Y := $(shell touch by-default)\n${branches}${SOUND}` });
  run(['--allow-shell']);
  expect(fs.existsSync(at('by-default'))).toBe(true);
  expect(fs.existsSync(at('made-'))).toBe(false);
});

it("does not read the process's environment", () => {
  const { run } = project({ Makefile: SOUND });
  expect(run(['expand', '[$(TOKEN)] [$(HOME)]'], { env: { TOKEN: 'hidden', HOME: '/hidden' } }).stdout).toBe(
    '[] [‹…›]\n',
  );
});

it.each([
  '$(file <../outer.txt)',
  '$(shell cat ../outer.txt)',
  '$(shell cat link)',
  '$(file <link)',
  '$(wildcard ../*)',
  '$(shell ls ..)',
])('%s gives a hole', (text) => {
  const { run, at } = project({ 'inner/Makefile': SOUND, 'outer.txt': 'hidden' });
  fs.symlinkSync('../outer.txt', at('inner/link'));
  expect(run(['expand', text], { cwd: 'inner' }).stdout).toBe('‹…›\n');
});

it('shows no text from an include outside the project', () => {
  const { run, at } = project({
    'inner/Makefile': `include ../outer.txt link\n${SOUND}`,
    'outer.txt': 'hidden words\n',
  });
  fs.symlinkSync('../outer.txt', at('inner/link'));
  const { status, stdout, stderr } = run([], { cwd: 'inner' });
  expect([status, /hidden/.test(stdout + stderr)]).toEqual([0, false]);
});
