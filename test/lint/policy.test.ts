import { describe, expect, it } from 'vitest';
import { aimed, answer, certain, general } from '../../src/model/answer.js';
import { lint } from '../support/lint.js';

const project = 'a:\n\ttrue\nb:\n\ttrue\n';
const ruleThat = (id, reportsFor, more = {}) => ({
  id,
  group: 'graph',
  severity: 'warning',
  looksAt: 'every-branch',
  check: ({ model, report }) =>
    model.jobs.forEach((job) => report({ at: job.span, message: job.output, help: '', ...reportsFor(job) })),
  ...more,
});
const judged = (...using) => {
  const { findings, withheld } = lint(project, { using });
  return [findings.map(({ rule, line }) => `${rule}:${line}`), withheld.map(({ line, cause }) => `${cause}:${line}`)];
};
const [isAimed, isGeneral] = [answer(false, [aimed('hole', 'why')]), answer(false, [general('unread-text', 'why')])];

describe('the policy', () => {
  it.each([
    ['reports what is certain', [certain(false)], false, [['r:1', 'r:3'], []]],
    ['withholds for a general doubt', [certain(1), isGeneral], false, [[], ['unread-text:1', 'unread-text:3']]],
    ['lets corroboration outweigh a general doubt', [isGeneral], true, [['r:1', 'r:3'], []]],
    ['lets nothing outweigh an aimed doubt', [isGeneral, isAimed], true, [[], ['hole:1', 'hole:3']]],
  ])('%s', (_, restsOn, corroboration, expected) => {
    expect(judged(ruleThat('r', () => ({ restsOn, corroboration })))).toEqual(expected);
  });

  it('joins one root cause at the first report that is not withheld', () => {
    const doubtsA = ({ output }) => ({ rootCause: 'one', restsOn: [output === 'a' ? isAimed : undefined] });
    expect(judged(ruleThat('r', doubtsA))).toEqual([['r:3'], ['hole:1']]);
    expect(judged(ruleThat('r', () => ({ rootCause: 'one' })))).toEqual([['r:1'], []]);
  });

  it('lets only a report that is made silence another rule', () => {
    const loud = ruleThat('loud', ({ output }) => ({ restsOn: [output === 'a' ? isAimed : undefined] }), {
      silences: ['quiet'],
    });
    expect(
      judged(
        loud,
        ruleThat('quiet', () => ({})),
      ),
    ).toEqual([
      ['quiet:1', 'loud:3'],
      ['hole:1', 'other-rule:3'],
    ]);
  });

  it('announces a search that was cut short', () => {
    const rule = ruleThat('r', () => ({ restsOn: [answer(false, [general('budget', 'why')])] }));
    expect(lint(project, { using: [rule] }).bounds).toEqual([{ file: 'Makefile', bound: 'search' }]);
  });
});

describe('an answer', () => {
  it('stops looking at the first aimed doubt', () => {
    function* doubts() {
      yield general('hole', 'first');
      yield general('hole', 'again');
      yield aimed('fresh-clone', 'decisive');
      throw new Error('looked further');
    }
    expect(answer(1, doubts()).doubts.map(({ reason }) => reason)).toEqual(['decisive', 'first']);
  });
});
