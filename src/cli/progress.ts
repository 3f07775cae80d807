import { isTerminal, writeError } from './terminal.js';

const QUIET_MILLISECONDS = 700;
const MILLISECONDS_BETWEEN_LOG_LINES = 30_000;

/** Runs `work`. Once it has taken a while, a terminal gets a line that is kept up to date, and a log a line now and then. */
export function withProgress<T>(work: (onProgress: (done: number, total: number) => void) => T): T {
  const start = Date.now();
  let loggedAt = start;
  let isShown = false;
  try {
    return work((done, total) => {
      const now = Date.now();
      if (now - start < QUIET_MILLISECONDS) return;
      const line = `mklint: ${done} of ${total} makefiles`;
      if (process.env.TERM !== 'dumb' && isTerminal(2)) {
        isShown = true;
        writeError(`\r${line}\x1b[K`);
      } else if (now - loggedAt >= MILLISECONDS_BETWEEN_LOG_LINES && done < total) {
        loggedAt = now;
        writeError(`${line}\n`);
      }
    });
  } finally {
    if (isShown) writeError('\r\x1b[K');
  }
}
