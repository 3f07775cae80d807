import { testRule, unless } from '../../support/rule-tests.js';

testRule('duplicate-prerequisite', {
  fires: {
    'written out': ['a: b c b\n', 1],
    'through a variable': ['X = b c\na: $(X) c\n', 2],
    'order-only as well': ['a: b | b\n', 1],
  },
  silent: {
    'in two rules': ['a: b\na: b\n', unless('\na:')],
    'kept by $+': ['a: b c b\n\tld $+\n', unless('\tld $+\n')],
    'named first for $<': ['X = b c\na: c $(X)\n\tcat $<\n', unless('\tcat $<\n')],
    'two waits': ['a: b .WAIT c .WAIT d\n', unless('d', 'b')],
  },
});
