import path from 'node:path';
import { expect, test } from 'vitest';
import { FLAWED, project } from './run-cli.js';

const ROOT = path.resolve(import.meta.dirname, '../..');

/** A workspace with a checkout at `folder`, whose last commit lacks `lib/new.mk`. */
function workspace(folder) {
  const space = project({ [`${folder}/Makefile`]: FLAWED, [`${folder}/ci/keep`]: '' });
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'first']]) space.git('-C', folder, ...args);
  space.run(['--write-baseline', 'ci/known.json'], { cwd: folder });
  space.write(`${folder}/lib/new.mk`, FLAWED);
  const env = { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: space.at('.'), GITHUB_STEP_SUMMARY: space.at('summary') };
  const action = (inputs) =>
    space.spawn(process.execPath, [`${ROOT}/scripts/action.js`], { env: { ...env, ...inputs } });
  return { ...space, env, action };
}

const annotated = ({ status, stdout }) => [status, ...stdout.match(/(?<=^::error file=)[^,]+/gm)];

test.each([
  ['.', { MKLINT_PATHS: '.', MKLINT_NEW_SINCE: 'HEAD' }],
  ['src/app', { MKLINT_PATHS: '.', MKLINT_NEW_SINCE: 'HEAD' }],
  ['app', { MKLINT_PATHS: 'app/lib app/Make*', MKLINT_NEW_SINCE: 'HEAD' }],
  ['app', { MKLINT_PATHS: 'app', MKLINT_BASELINE: 'app/ci/known.json' }],
  ['app', { MKLINT_WORKING_DIRECTORY: 'app', MKLINT_BASELINE: 'ci/known.json' }],
])('with the checkout in %s and %j, annotations go by the repository', (folder, inputs) => {
  const { action, read } = workspace(folder);
  expect(annotated(action(inputs))).toEqual([1, 'lib/new.mk']);
  expect(read('summary')).toMatch(/^## mklint\n\n1 error in 1 file/);
});

test('several checkouts and a wrong directory are told of', () => {
  const { action, git } = workspace('app');
  git('init', 'other');
  expect(action({}).stdout).toContain('name one in `working-directory`');
  expect(action({ MKLINT_WORKING_DIRECTORY: 'absent' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('absent'),
  });
});

test('a plain step finds the repository from its paths', () => {
  const { run, env } = workspace('app');
  expect(annotated(run(['--new-since', 'HEAD', 'app'], { env }))).toEqual([1, 'lib/new.mk']);
});

test("SARIF has GitHub's fingerprint beside ours, and both survive moved lines", () => {
  const { run, write } = project({ Makefile: FLAWED });
  const fingerprints = () => JSON.parse(run(['--format', 'sarif']).stdout).runs[0].results[0].partialFingerprints;
  const before = fingerprints();
  expect(before).toEqual({
    'mklint/v1': expect.any(String),
    primaryLocationLineHash: expect.stringMatching(/^[\da-f]+:1$/),
  });
  write('Makefile', `# moved\n${FLAWED}`.replaceAll('\n', '\r\n'));
  expect(fingerprints()).toEqual(before);
});
