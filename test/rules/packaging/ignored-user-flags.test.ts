import { testRule, unless } from '../../support/rule-tests.js';
import { BUILD_APP, files, packaged, recipe } from './projects.js';

const under = (settings: string): string => packaged(`${settings}\n${BUILD_APP}`);

testRule('ignored-user-flags', {
  files,
  fires: {
    'one command with all but CPPFLAGS': [packaged(recipe('app: app.c', '$(CC) $(CFLAGS) -o $@ $< $(LDFLAGS)')), 2],
    overwritten: [under('LDFLAGS := -s'), 1],
    'overwritten, for a built-in rule': [packaged('CFLAGS = -O2\napp: app.o\n'), 1],
    'a link without LDFLAGS': [packaged(recipe('app: app.o', '$(CC) -o $@ $^')), 2],
    'a compile without CPPFLAGS': [packaged(`app: app.o\n${recipe('%.o: %.c', '$(CC) $(CFLAGS) -c $<')}`), 3],
    'needed flags are appended': [under('CFLAGS += -Wall\nCFLAGS += -Iinc -DV=1'), 2],
    'a needed library is a default': [under('LDFLAGS ?= -lm'), 1],
  },
  silent: {
    'a variable for the flags of the user': [under('CFLAGS = -O2 $(EXTRA_CFLAGS)'), unless('$(EXTRA_CFLAGS)')],
    'a library folder that nothing is looked up in': [under('LDFLAGS += -Llib'), unless('-Llib', '-Llib -ljot')],
    'no install': [`CFLAGS = -g\n${BUILD_APP}${recipe('put: app', 'cp app /usr/bin')}`, unless('put', 'install')],
    'a default': [under('CFLAGS ?= -O2'), unless('?=', '=')],
    'the value is kept': [under('CFLAGS := -Wall $(CFLAGS)'), unless(' $(CFLAGS)')],
    override: [under('override CFLAGS += -Iinc'), unless('override ')],
    'flags that the build can do without': [under('CFLAGS += -Wall -DNDEBUG'), unless('NDEBUG', 'V')],
    firmware: [under('CFLAGS = -ffreestanding'), unless('-ffreestanding', '-O2')],
    'LDFLAGS are kept for a library': [
      packaged(`override LDFLAGS += -shared\n${recipe('app: app.o', '$(CC) -o $@ $^')}`),
      unless('-shared', '-s'),
    ],
    'one command with CFLAGS': [packaged(recipe('app: app.c', '$(CC) $(CFLAGS) -o $@ $<')), unless('$(CFLAGS) ')],
    'a compiler for the build machine': [
      packaged(`HOSTCC = cc\n${recipe('app: app.c', '$(HOSTCC) -o $@ $<')}`),
      unless('$(HOSTCC)', '$(CC)'),
    ],
  },
  fixes: {
    appends: [under('CFLAGS = -Wall'), under('CFLAGS += -Wall')],
    'overrides from there on': [
      under('CFLAGS += -Iinc\nCFLAGS += -Wall'),
      under('override CFLAGS += -Iinc\noverride CFLAGS += -Wall'),
    ],
  },
});
