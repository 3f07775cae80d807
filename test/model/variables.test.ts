import { describe, expect, it } from 'vitest';
import { doubtsOf, modelOf } from '../support/model.js';

const SURE = ['aimed unknown-caller'];
const LIKELY = ['general unknown-caller'];

describe('roleOf', () => {
  it.each([
    ['CFLAGS', 'a:\n', 'make', SURE],
    ['DESTDIR', 'a:\n', 'user', SURE],
    ['WHERE', '# make WHERE=out\n', 'user', SURE],
    ['WHERE', 'WHERE=out\n', 'makefile', []],
    ['WHERE', 'WHERE ?= out\n', 'user', LIKELY],
    ['WHERE', 'ifdef WHERE\nendif\n', 'user', LIKELY],
    ['file', 'all:\nrun:\n\tcat $(file)\n', 'user', LIKELY],
    ['KIT_ROOT', 'a:\n', 'user', LIKELY],
    ['BEETROOT', 'a:\n', 'makefile', []],
  ])('%s in %j', (name, project, value, doubts) => {
    const role = modelOf(project).variables.roleOf(name);
    expect([role.value, doubtsOf(role)]).toEqual([value, doubts]);
  });
});

describe('nearMissOf', () => {
  it.each([
    ['OUPTUT', 'OUTPUT = a\nall: $(OUTPUT) $(OUPTUT)\n', { meant: 'OUTPUT', isTelling: true }],
    ['OBJ', 'OBJS = a\nall: $(OBJS)\n\tls $(OBJ)\n', { meant: 'OBJS', isTelling: false }],
    ['DIR2', 'DIR1 = a\nall: $(DIR1) $(DIR2)\n', undefined],
  ])('%s in %j', (name, project, miss) => expect(modelOf(project).variables.nearMissOf(name)).toEqual(miss));

  it('blames only one of two names that miss each other', () => {
    const blamed = (project) => ['TARGTE', 'TARGET'].filter((name) => modelOf(project).variables.nearMissOf(name));
    expect(blamed('TARGTE = a\nall: $(TARGET)\n')).toEqual(['TARGET']);
    expect(blamed('TARGTE = a\nall: $(TARGET)\n\tls $(TARGET)\n')).toEqual(['TARGTE']);
  });
});
