import { describe, expect, it } from 'vitest';
import { modelOf } from '../support/model.js';

function useOf(text) {
  const model = modelOf(text);
  const [source] = model.build.database.sources;
  const start = text.indexOf('$(X)');
  return model.variables.useAt({ source, start, end: start + 4 });
}

describe('the use of a reference', () => {
  it.each([
    ['$(X): a\n', { site: 'targets', isProse: false }],
    ['a: b $(X)/c.o\n', { site: 'prerequisites', prefix: '', suffix: '/c.o', previousWord: 'b' }],
    ['A = -I$(X)\n', { site: 'value', prefix: '-I', isInRecipe: false }],
    ['a: A = $(X)\n', { site: 'value' }],
    ['A_$(X) = 1\n', { site: 'name' }],
    ['ifeq ($(X),1)\nendif\n', { site: 'condition' }],
    ['-include $(X)\n', { site: 'directive' }],
    ['A = 1 # $(X)\n', { site: 'comment', isProse: true }],
    ['A := $(shell cd a && $(X) -v)\n', { site: 'shell', isProgram: true, isInRecipe: false }],
    ['a: ; @$(X) -v\n', { site: 'shell', isProgram: true, isInRecipe: true }],
    ['Q = @\na:\n\t$(Q)$(X) -v\n', { isProgram: true }],
    ['a:\n\tif true; then $(X) -v; fi\n', { isProgram: true }],
    ['a:\n\tcp a \\\n\t  $(X)\n', { isProgram: false, previousWord: 'a', command: { name: 'cp' } }],
    ['a:\n\tsort a > $(X)\n', { isRedirection: true }],
    ['a:\n\techo a > $(X)\n', { isRedirection: true, isProse: false }],
    ['a:\n\techo "a; b > $(X)"\n', { isMessage: true, isRedirection: false, quote: '"' }],
    ['SAY = printf\na:\n\t$(SAY) $(X)\n', { isMessage: true }],
    ['a:\n\t$(ECHO) $(X)\n', { isMessage: true }],
    ['a:\n\techo `cat $(X)`\n', { isMessage: false }],
    ['a:\n\tcp echo $(X)\n', { isMessage: false }],
    ['a:\n\t$(if $(V),echo $(X))\n', { isMessage: true, before: 'echo ' }],
    ['$(info $(strip $(X)))\n', { isMessage: true }],
    ['a:\n\tls # $(X)\n', { site: 'comment' }],
    ['a:\n\t@# $(X)\n', { site: 'comment' }],
    ["a:\n\tgrep ' # $(X)' b\n", { site: 'shell', quote: "'" }],
    ['define say\necho "at: $(X)"\nendef\n', { isInDefine: true, isMessage: true }],
    ['define rule\n$1: $(X)\n\tcp $$< $$@\nendef\n', { site: 'prerequisites', isMessage: false }],
  ])('in %j', (text, expected) => {
    const use = useOf(text);
    expect(Object.fromEntries(Object.keys(expected).map((key) => [key, use[key]]))).toMatchObject(expected);
  });
});
