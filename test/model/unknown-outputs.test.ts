import { expect, it } from 'vitest';
import { findingsOf, lint } from '../support/lint.js';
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

it("never tries a variable's own name as its value", () => {
  const Makefile = 'pick = $(1)\nall:\nifneq ($(call pick,),)\n\techo $HOME\nendif\n';
  expect(lint(Makefile).findings.filter(({ message }) => message.includes('pick=pick'))).toEqual([]);
});
