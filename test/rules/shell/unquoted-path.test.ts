import { testRule, unless } from '../../support/rule-tests.js';

testRule('unquoted-path', {
  fires: {
    'one variable twice': ['a:\n\tdocker run -v $(CURDIR):/a x\nb:\n\tls $(CURDIR)/b\n', 2],
    'through another variable': ['ROOT := $(shell pwd)\na:\n\tcd $(ROOT) && ls\n', 3],
    'the home folder': ['a:\n\tcp a $(HOME)/bin\n', 2],
    abspath: ['a:\n\tls $(abspath a)\n', 2],
    'the shell’s own': ['a:\n\tdocker run -v $$(pwd):/a x\n', 2],
    'a setting for a command': ['a:\n\tGOBIN=$(CURDIR)/bin go install\n', 2],
  },
  silent: {
    'a variable for a sub-make': ['all:\n\t$(MAKE) -C /lib/kernel M=$(PWD)\n', unless('/lib/kernel M=', '')],
    'the same path in the name of a target': [
      'a:\n\tls $(CURDIR)\n$(CURDIR)/b:\n\ttouch b\n',
      unless('$(CURDIR)/b', 'b'),
    ],
    quoted: ['a:\n\tls "$(CURDIR)/a"\n', unless('"$(CURDIR)/a"', '$(CURDIR)/a')],
    'a message': ['a:\n\techo $(CURDIR)\n', unless('echo', 'ls')],
    'a comment': ['a:\n\tls # $(CURDIR)\n', unless('# ')],
    'only the last part': ['a:\n\tls $(notdir $(CURDIR))\n', unless('$(notdir $(CURDIR))', '$(CURDIR)')],
    'an assignment in the shell': ['a:\n\tGOBIN=$$PWD/bin go install\n', unless('$$PWD', '$(CURDIR)')],
    'an export in the shell': ['a:\n\texport A=$$(pwd); ./run\n', unless('export A=', 'ls ')],
    'a relative value of its own': ['HOME = h\na:\n\tls $(HOME)\n', unless('HOME = h\n')],
  },
  fixes: {
    'a word': ['a:\n\tdocker run -v $(CURDIR):/a x\n', 'a:\n\tdocker run -v "$(CURDIR):/a" x\n'],
    'a glob': ['a:\n\tls $(CURDIR)/*.c\n', 'a:\n\tls "$(CURDIR)"/*.c\n'],
  },
});
