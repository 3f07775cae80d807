import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { project } from '../cli/run-cli.js';
import { hasTools } from '../support/real-tools.js';

const CHAIN = 'app: a.o\n\tcp $< $@\na.o: a.c a.h\n\tcp $< $@\n';
const PATTERNS = 'app: a.z\n\tcp $< $@\n%.z: %.mid\n\tcp $< $@\n%.mid: %.src\n\tcp $< $@\n';
const MAKES = '\n\ttouch $@\n';
const FRESH = /would run nothing now: app is up to date/;

/** The files are named oldest first; `=` joins those of one age. */
function why(makefile, ages) {
  const { write, at, run, spawn } = project({ Makefile: makefile });
  for (const [age, names] of ages.split(' ').filter(Boolean).entries()) {
    for (const name of names.split('=')) {
      write(name.endsWith('/') ? `${name}inside` : name, '');
      fs.utimesSync(at(name), 1e9 + age / 8, 1e9 + age / 8);
    }
  }
  return { ...run(['why', 'app']), question: () => spawn('make', ['-q', 'app']).status };
}

describe.runIf(hasTools('make'))('`why` agrees with `make -q`', () => {
  test.each([
    [CHAIN, 'a.c a.h a.o app', FRESH],
    [CHAIN, 'a.c=a.h=a.o=app', FRESH],
    [CHAIN, 'a.c a.h a.o', /app does not exist/],
    [CHAIN, 'a.c a.h app a.o', /a.o is newer than app/],
    [CHAIN, 'a.c a.o app a.h', /a.o would be remade first, because a.h is newer than a.o/],
    [CHAIN, 'a.c a.h app', /because a.o does not exist/],
    [`.PHONY: app\napp:${MAKES}`, 'app', /app is phony/],
    [`.PHONY: setup\napp: setup${MAKES}`, 'setup app', /setup is phony, so app is remade every time/],
    [`app: FORCE${MAKES}FORCE:\n`, 'app', /FORCE does not exist and no command makes it/],
    [`app: FORCE${MAKES}FORCE: ;\n`, 'app', /FORCE does not exist/],
    [`app: out${MAKES}`, 'app out/', /out is newer than app; a directory/],
    [`app: | out${MAKES}`, 'app out/', FRESH],
    [`app: | out${MAKES}out:${MAKES}`, 'app', /recipes of what it needs:\n {2}out: out does not exist/],
    [`.PHONY: app\napp: b\nb: c${MAKES}`, 'b c', /what it needs:\n {2}b: c is newer than b/],
    [`.PHONY: app\napp: b\nb: c${MAKES}`, 'c b', FRESH],
    [`app: a.h${MAKES}a.h: b.h\n`, 'a.h app b.h', FRESH],
    [`app::${MAKES}`, 'app', /`::` rule without prerequisites/],
    [`app:: a${MAKES}app:: b${MAKES}`, 'a app b', /because:\n {2}b is newer than app\n$/],
    [PATTERNS, 'a.src a.z app', FRESH],
    [PATTERNS, 'a.z app a.src', /a.src is newer than a.z/],
    [`.SECONDARY:\n${CHAIN}`, 'a.c a.h app', FRESH],
    [`.INTERMEDIATE: a.o\n${CHAIN}`, 'a.c app a.h', /a.h is newer than app/],
    [`.SECONDARY: a.o\n${CHAIN}`, 'a.c a.o a.h app', /a.h is newer than a.o/],
    [`VPATH = src\napp: a.in${MAKES}`, 'app src/a.in', /src\/a.in is newer than app/],
    [`app: b${MAKES}b: app${MAKES}`, 'b app', FRESH],
    [`MAKEFLAGS += -B\napp:${MAKES}`, 'app', /`-B`/],
  ])('%j with %s', (makefile, ages, answer) => {
    const { stdout, status, question } = why(makefile, ages);
    expect([status, stdout]).toEqual([0, expect.stringMatching(answer)]);
    expect(question()).toBe(answer === FRESH ? 0 : 1);
  });
});

test('a time that cannot be seen is not guessed', () => {
  expect(why(`app: ../elsewhere${MAKES}`, 'app').stdout).toMatch(/is unknown: .* time of \.\.\/elsewhere/);
  expect(why(`app:${MAKES}-include $(shell ./list).d\n`, 'app').stdout).toContain('unless an included file');
});
