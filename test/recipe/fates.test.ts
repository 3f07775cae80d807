import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyse } from '../support/script.js';

function fates(text, overrides) {
  const steps = analyse(text, overrides).commands.filter((command) => command.name === 'step');
  return steps.map(({ fate }) => fate.to ?? fate.kind).join(' ');
}

describe('what becomes of a failure', () => {
  it.each([
    ['step; step', 'list stops'],
    ['set -e; step && x; step', 'list stops'],
    ['set -e; step | x', 'pipe'],
    ['set -euo pipefail; step | x; x', 'stops'],
    ['for d in a b; do step; done', 'loop stops'],
    ['for d in */; do step; done', 'loop'],
    ['for d in a b; do (step || exit 1); done', 'loop stops'],
    ['for d in a b; do step || { echo no; exit 1; }; done', 'stops stops'],
    ['for d in a b; do step || (echo no; exit 1); done', 'loop stops'],
    ['for d in a b; do step || break; done', 'loop loop'],
    ['for d in a b; do step || s=1; done; exit $s', 'handled handled'],
    ['for d in a b; do step || s=1; done', 'loop loop'],
    ['for d in a b; do step; done || true', 'waived waived'],
    ['step; s=$?; x; exit $s', 'handled'],
    ['step; exit $?', 'stops'],
    ['step; x; exit 0', 'waived'],
    ['if step; then step; fi; x', 'handled list'],
    ['! step', 'handled'],
    ['step & wait', 'background'],
    ['step & wait $!', 'handled'],
    ['v=$(step) && x $(step)', 'stops substitution'],
    ['find . -exec step {} \\; -exec step {} +', 'find stops'],
    ['ls | xargs step', 'stops'],
    ["set -e; sh -c 'step; step'; x", 'list stops'],
    ["trap 'exit 1' ERR; step; x", 'handled'],
  ])('%s', (text, expected) => expect(fates(text)).toBe(expected));

  it('follows make’s settings', () => {
    expect(fates('step; step', { errexit: true })).toBe('stops stops');
    expect(fates('step | x; step', { ignoresErrors: true })).toBe('waived waived');
  });
});

// Each `@` becomes a numbered step. Nothing here makes a step conditional, so every step runs until one fails.
const { list } = fc.letrec((tie) => {
  const wrap = (...shapes) =>
    fc.tuple(fc.constantFrom(...shapes), tie('list')).map(([shape, inner]) => shape.replace('…', inner));
  const compound = wrap(
    '( … )',
    '{ …; }',
    'if true; then …; fi',
    'case a in a) …;; esac',
    '( set -e; … )',
    '( set +e; … )',
  );
  const unit = fc.oneof({ maxDepth: 3, depthIdentifier: 'script' }, fc.constant('@'), compound);
  const ending = fc.constantFrom(
    '',
    '',
    '',
    ' && @',
    ' | @',
    ' || exit 1',
    ' || false',
    ' || { :; exit 2; }',
    ' || (exit 1)',
    ' || true',
  );
  const statement = fc.tuple(unit, ending).map((parts) => parts.join(''));
  return { list: fc.array(statement, { minLength: 1, maxLength: 2 }).map((statements) => statements.join('; ')) };
});

describe.each(['dash', 'bash'])('compared with %s', (shell) => {
  it.skipIf(spawnSync(shell, ['-c', ':']).status !== 0)(
    'a step stops the line exactly when the shell fails',
    () => {
      const shapes = fc.constantFrom(
        '…',
        'set -e; …',
        'for r in a b; do …; done',
        'set -e; for r in a b; do …; done; @',
      );
      for (const [shape, body] of fc.sample(fc.tuple(shapes, list), { seed: 7, numRuns: 60 })) {
        let count = 0;
        const text = `r=; ${shape.replace('…', body).replaceAll('@', () => `step ${count++}$r`)}`;
        const steps = analyse(text).commands.filter((command) => command.name === 'step');
        const trials = steps.map(({ words }) => `(step() { [ $1 != ${words[1].value} ]; }; ${text}); echo $?`);
        const statuses = spawnSync(shell, ['-c', trials.join('\n')], { encoding: 'utf8' })
          .stdout.trim()
          .split('\n');
        expect(
          steps.map(({ fate }) => fate.kind === 'stops'),
          text,
        ).toEqual(statuses.map((status) => status !== '0'));
      }
    },
    60_000,
  );
});
