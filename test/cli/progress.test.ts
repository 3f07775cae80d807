import { afterEach, expect, it, vi } from 'vitest';
import { withProgress } from '../../src/cli/progress.js';
import { isTerminal, writeError } from '../../src/cli/terminal.js';

vi.mock('../../src/cli/terminal.js');
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  vi.resetAllMocks();
});

function written(hasTerminal: boolean, secondsEach: number, total: number): string {
  vi.useFakeTimers();
  vi.stubEnv('TERM', 'xterm');
  vi.mocked(isTerminal).mockReturnValue(hasTerminal);
  withProgress((onProgress) => {
    for (let done = 1; done <= total; done++) {
      vi.advanceTimersByTime(secondsEach * 1000);
      onProgress(done, total);
    }
  });
  return vi.mocked(writeError).mock.calls.join('');
}

it('gives a log a plain line every half minute', () => {
  expect(written(false, 10, 9)).toBe('mklint: 3 of 9 makefiles\nmklint: 6 of 9 makefiles\n');
});

it('leaves the log of a short run empty', () => {
  expect(written(false, 1, 20)).toBe('');
});

it('clears its line on a terminal', () => {
  expect(written(true, 1, 1)).toBe('\rmklint: 1 of 1 makefiles\x1b[K\r\x1b[K');
});
