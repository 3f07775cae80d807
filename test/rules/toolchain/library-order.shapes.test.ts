import { files } from '../../support/mixed-sources.js';
import { fact, testRule, unless } from '../../support/rule-tests.js';

testRule('library-order', {
  files,
  fires: {
    'unknown compile flags follow': ['app: m.c\n\t$(CC) -lm $< -o $@ $(shell pkg-config --cflags x)\n', 2],
    'other unknown libraries follow': [
      'app: a.o libb.a\n\t$(CC) -L. -lb a.o -o $@ $(shell pkg-config --libs x)\nlibb.a: b.o\n\tar rcs $@ $^\n',
      2,
    ],
    'a shared library by its path': [
      'app: libu.so main.o\n\t$(CC) -o $@ $^\nlibu.so: util.c\n\t$(CC) -shared -o $@ $<\n',
      2,
    ],
    'a prebuilt archive by its path': ['app: a.o\n\t$(CC) vendor/libz.a $^ -o $@\n', 2],
    'an archive by its path, with no header': ['app: libb.a a.o\n\t$(CC) -o $@ $^\nlibb.a: b.o\n\tar rcs $@ $^\n', 2],
    'two archives by path': [
      {
        Makefile: 'app: w.o liblow.a libhigh.a\n\t$(CC) -o $@ $^\nlib%.a: %.o\n\tar rcs $@ $^\n',
        'w.c': 'int high(void);\nint main(void) { return high(); }\n',
        'high.c': 'int low(void);\nint high(void) { return low(); }\n',
        'low.c': 'int low(void) { return 0; }\n',
      },
      2,
    ],
    'two archives by name': [
      {
        Makefile: 'app: w.o liblow.a libhigh.a\n\t$(CC) -o $@ w.o -L. -llow -lhigh\nlib%.a: %.o\n\tar rcs $@ $^\n',
        'w.c': 'int high(void);\nint main(void) { return high(); }\n',
        'high.c': 'int low(void);\nint high(void) { return low(); }\n',
        'low.c': 'int low(void) { return 0; }\n',
      },
      2,
    ],
    'an archive between two objects': [
      {
        Makefile: 'app: w.o high.o liblow.a\n\t$(CC) -o $@ w.o -L. -llow high.o\nlib%.a: %.o\n\tar rcs $@ $^\n',
        'w.c': 'int high(void);\nint main(void) { return high(); }\n',
        'high.c': 'int low(void);\nint high(void) { return low(); }\n',
        'low.c': 'int low(void) { return 0; }\n',
      },
      2,
    ],
    'a hand-written prototype': [
      {
        Makefile: 'app: w.c\n\t$(CC) -lm $< -o $@\n',
        'w.c': 'double log2(double);\nint main(int n) { return log2(n); }\n',
      },
      2,
    ],
    braces: ['LIBS = -lm\napp: m.o\n\t${CC} ${LIBS} -o $@ $^\n', 3],
    backticks: ['app: a.c\n\tgcc `pkg-config --cflags --libs gtk+-3.0` -o $@ $<\n', 2],
    'sdl2-config': ['app: a.o\n\t$(CC) $(shell sdl2-config --libs) $^ -o $@\n', 2],
    'C++': ['app: x.o\n\t$(CXX) -lsfml-graphics -lsfml-window $^ -o $@\n', 2],
    Fortran: ['app: f.f90\n\tgfortran -llapack $< -o $@\n', 2],
    'LINK.c': ['LDFLAGS += -lz\napp: a.o\n\t$(LINK.c) $^ -o $@\n', 3],
    'in a task': ['all:\n\tgcc -lncurses a.c -o app\n', 2],
    'a library group before the objects': ['app: a.o\n\t$(CC) -Wl,--start-group -lp -lq -Wl,--end-group $^ -o $@\n', 2],
    'as-needed is back on': ['app: a.o\n\t$(CC) -Wl,--no-as-needed -Wl,--as-needed -lz $^ -o $@\n', 2],
    'a Linux branch': [
      'ifeq ($(shell uname),Darwin)\nLDFLAGS = -framework OpenGL\nelse\nLDFLAGS = -lGL\nendif\napp: a.o\n\t$(CC) $(LDFLAGS) $^ -o $@\n',
      7,
    ],
    'the runtime of C++': ['app: x.o\n\tgcc -lstdc++ $^ -o $@\n', 2],
    'in CC': ['CC = gcc -lm\nall: m\n', 1],
    'for one target': ['m: LDFLAGS += -lm\nm: m.o\n', 1],
    '-Wl': ['app: m.o\n\t$(CC) -Wl,-lm $^ -o $@\n', 2],
  },
  silent: {
    Darwin: [
      'ifeq ($(shell uname -s),Darwin)\nLDFLAGS = -liconv\nendif\napp: a.o\n\t$(CC) $(LDFLAGS) $^ -o $@\n',
      unless('Darwin', 'Linux'),
    ],
    Haiku: [
      'ifeq ($(shell uname),Haiku)\nLDFLAGS = -lnetwork\nendif\napp: a.o\n\t$(CC) $(LDFLAGS) $^ -o $@\n',
      unless('Haiku', 'Linux'),
    ],
    SunOS: [
      'ifneq ($(filter SunOS%,$(shell uname -sr)),)\nLDFLAGS = -lsocket\nendif\napp: a.o\n\t$(CC) $(LDFLAGS) $^ -o $@\n',
      unless('SunOS', 'Linux'),
    ],
    'whole archives': [
      'app: a.o\n\t$(CC) -Wl,--whole-archive -lp -Wl,--no-whole-archive $^ -o $@\n',
      unless(' -Wl,--whole-archive'),
    ],
    'only the search path': ['app: a.o\n\t$(CC) -Llib $^ -o $@ -lz\n', unless('-Llib', '-lpng')],
    lld: ['app: a.o\n\t$(CC) -fuse-ld=lld -lz $^ -o $@\n', unless(' -fuse-ld=lld')],
    nvcc: ['app: k.cu\n\tnvcc -lcublas $< -o $@\n', unless('nvcc', 'g++')],
    "nvcc's line info": [
      'app: k.cu\n\tnvcc -lineinfo $< -o $@\n',
      fact((model) => model.toolchain.steps[0].call.libraries, []),
    ],
    emscripten: ['app.js: a.c\n\temcc -lidbfs.js $< -o $@\n', unless('emcc', 'gcc')],
    'two archives in the right order': [
      {
        Makefile: 'app: w.o libhigh.a liblow.a\n\t$(CC) -o $@ $^\nlib%.a: %.o\n\tar rcs $@ $^\n',
        'w.c': 'int high(void);\nint main(void) { return high(); }\n',
        'high.c': 'int low(void);\nint high(void) { return low(); }\n',
        'low.c': 'int low(void) { return 0; }\n',
      },
      unless('libhigh.a liblow.a', 'liblow.a libhigh.a'),
    ],
    'the member is already taken': [
      {
        Makefile: 'app: w.o liblow.a libhigh.a\n\t$(CC) -o $@ $^\nlib%.a: %.o\n\tar rcs $@ $^\n',
        'w.c': 'int high(void), low(void);\nint main(void) { return high() + low(); }\n',
        'high.c': 'int low(void);\nint high(void) { return low(); }\n',
        'low.c': 'int low(void) { return 0; }\n',
      },
      unless(
        'int high(void), low(void);\nint main(void) { return high() + low(); }',
        'int main(void) { return high(); }',
        'w.c',
      ),
    ],
    'an undefined symbol is asked for': [
      'app: a.o libb.a\n\t$(CC) -u b -L. -lb a.o -o $@\nlibb.a: b.o\n\tar rcs $@ $^\n',
      unless(' -u b'),
    ],
    'a shared object is made': [
      'libw.so: m.o\n\t$(CC) -shared -Wl,--no-as-needed -lm -o $@ $^\n',
      unless(' -Wl,--no-as-needed'),
    ],
    'pushed state': [
      'app: m.o\n\t$(CC) -Wl,--push-state,--no-as-needed -lm -Wl,--pop-state $^ -o $@\n',
      unless(' -Wl,--push-state,--no-as-needed'),
    ],
    '-pthread': ['app: a.o\n\t$(CC) -pthread $^ -o $@\n', unless('-pthread', '-lz')],
    'after the sources': ['app: m.c\n\t${CC} -o $@ $< -lm\n', unless('$< -lm', '-lm $<')],
    'LDLIBS with the built-in rule': ['LDLIBS = -lm\nm: m.o\n', unless('LDLIBS', 'LDFLAGS')],
    'a package query at the end': [
      'app: a.c\n\tgcc `pkg-config --cflags gtk` -o $@ $< `pkg-config --libs gtk`\n',
      unless('$< `pkg-config --libs gtk`', '`pkg-config --libs gtk` $<'),
    ],
    'the maths library for C++': ['app: x.o\n\t$(CXX) -lm $^ -o $@\n', unless('-lm', '-lz')],
    'an archive is named twice': [
      'app: a.o libb.a\n\t$(CC) libb.a a.o libb.a -o $@\nlibb.a: b.o\n\tar rcs $@ $^\n',
      unless('a.o libb.a -o', 'a.o -o'),
    ],
    'two archives in a group': [
      {
        Makefile:
          'app: w.o liblow.a libhigh.a\n\t$(CC) -o $@ w.o -L. -Wl,--start-group -llow -lhigh -Wl,--end-group\nlib%.a: %.o\n\tar rcs $@ $^\n',
        'w.c': 'int high(void);\nint main(void) { return high(); }\n',
        'high.c': 'int low(void);\nint high(void) { return low(); }\n',
        'low.c': 'int low(void) { return 0; }\n',
      },
      unless(' -Wl,--start-group'),
    ],
    'an archive that the later object does not need': [
      {
        Makefile: 'app: w.o b.o liblow.a\n\t$(CC) -o $@ w.o liblow.a b.o\nlib%.a: %.o\n\tar rcs $@ $^\n',
        'w.c': 'int low(void);\nint main(void) { return low(); }\n',
        'low.c': 'int low(void) { return 0; }\n',
      },
      unless('w.o liblow.a b.o', 'b.o liblow.a w.o'),
    ],
    'a whole archive by its path': [
      'app: a.o libb.a\n\t$(CC) -Wl,--whole-archive libb.a -Wl,--no-whole-archive a.o -o $@\nlibb.a: b.o\n\tar rcs $@ $^\n',
      unless('-Wl,--whole-archive libb.a -Wl,--no-whole-archive', 'libb.a'),
    ],
    'a shared library that is kept': [
      'app: libu.so main.o\n\t$(CC) -Wl,--no-as-needed -o $@ $^\nlibu.so: util.c\n\t$(CC) -shared -o $@ $<\n',
      unless(' -Wl,--no-as-needed'),
    ],
    'the else branch of a Linux test': [
      'ifeq ($(shell uname),Linux)\nLDLIBS = -lz\nelse ifeq ($(shell uname),FreeBSD)\nLDFLAGS = -lz\nendif\na: a.o\n',
      unless('FreeBSD', 'GNU'),
    ],
  },
});
