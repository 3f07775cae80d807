import { expect, it } from 'vitest';
import { findingsOf } from '../support/lint.js';
import { modelOf } from '../support/model.js';

it('takes what an unknown program gets after `-o` for a file', () => {
  const roleWith = (option) => {
    const { roles, target } = modelOf(`stage/two:\n\tbootcomp ${option} stage/two\n`);
    return roles.ofTarget(target('stage/two')).value;
  };
  expect([roleWith('-o'), roleWith('--serve')]).toEqual(['file', 'unclear']);
});

it('does not take a task that copies to an unknown place for a file that can go stale', () => {
  const project = (name) => ({ Makefile: `TO := $(shell where)\n${name}:\n\tcp a.txt $(TO)\n`, 'a.txt': '' });
  expect(findingsOf('missing-prerequisite', project('install-notes'))).toEqual([]);
  expect(findingsOf('missing-prerequisite', project('notes.txt'))).toHaveLength(1);
});
