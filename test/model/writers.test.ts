import { expect, it } from 'vitest';
import { excuseForAbsence } from '../../src/model/files/absence.js';
import { leftBehind, writersIn } from '../../src/model/files/writers.js';
import { lint } from '../support/lint.js';

function ask(project, question) {
  const answers = [];
  const rule = { id: 'question', looksAt: 'whole-build', check: ({ build }) => answers.push(question(build)) };
  lint(project, { using: [rule] });
  return answers[0];
}

it.each([
  ['date > t && mv t a', ['a']],
  ['date > a || rm a', ['a']],
  ['touch a b.o c.o; rm *.o', ['a']],
  ['touch a d/b; rm -r d', ['a']],
  ['rm a; touch a', ['a']],
  ['touch a; rm $$X', ['a']],
])('knows what `%s` leaves behind', (recipe, paths) => {
  expect(ask(`a:\n\t${recipe}\n`, ({ jobs }) => leftBehind(jobs[0]).map(({ use }) => use.path))).toEqual(paths);
});

it('finds the jobs that write a file or make a directory', () => {
  const found = ask('a:\n\tmkdir -p d/e\n\ttouch d/x.h\nb:\n\ttouch d/$$N.h\n', (build) => {
    const writers = writersIn(build);
    const lists = [
      writers.of('d/x.h'),
      writers.possiblyOf('d/x.h'),
      writers.possiblyOf('x.c'),
      writers.ofDirectory('d'),
    ];
    return lists.map((writes) => writes.map(({ job }) => job.output));
  });
  expect(found).toEqual([['a'], ['a', 'b'], [], ['a']]);
});

it.each([
  ['kit/a.c', { '.gitmodules': '\tpath = kit\n' }, 'submodule'],
  ['kit/a.c', { '.gitmodules': '\tpath = kit\n', 'kit/b.c': '' }, undefined],
  ['config.h', { 'configure.ac': '' }, 'configure'],
  ['paths.h', { configure: 'echo > paths.h\n' }, 'configure'],
  ['s.h', { configure: 'echo > paths.h\n' }, undefined],
  ['a.h', { 'a.h.in': '' }, undefined],
  ['keys.h', { 'keys.example.h': '' }, 'configure'],
  ['gen/a.c', { '.gitignore': 'gen/\n' }, 'git-ignored'],
  ['src/a.c', { '.gitignore': '*.c\n', 'src/.gitignore': '!a.c\n' }, undefined],
  ['a.o', { '.gitignore': '*.o\n' }, undefined],
])('judges the absence of %s beside %j', (name, files, excuse) => {
  expect(ask({ Makefile: 'all:\n', ...files }, (build) => excuseForAbsence(build, name) ?? 'none')).toBe(
    excuse ?? 'none',
  );
});
