import { doubt, fact, testRule, unless } from '../../support/rule-tests.js';

/** The names are loose ends, and no other name explains them. */
const noSlip = (...names) =>
  fact(
    ({ variables }) =>
      names.filter(
        (name) => (variables.neverSet.has(name) || variables.neverRead.has(name)) && !variables.nearMissOf(name),
      ),
    names,
  );

testRule('misspelled-variable', {
  files: { b: '', 'm.c': '' },
  fires: {
    'a use that lost a letter before FLAGS': [
      'REF_CFLAGS = -O3\nOPT_CFLAGS = $(REF_FLAGS) -mavx\na: m.c\n\tcc $(REF_CFLAGS) -o a m.c\nc: m.c\n\tcc $(OPT_CFLAGS) -o c m.c\n',
      2,
    ],
    'a conditional that drops a suffix': [
      'UNAME_S := $(shell uname -s)\nifeq ($(UNAME),Darwin)\nX = 1\nendif\na: ; echo $(UNAME_S) $(X)\n',
      2,
    ],
    'a conditional that adds a suffix': [
      'FLAVOUR = debug\nifeq ($(FLAVOUR_NAME),debug)\nX = 1\nendif\na: ; echo $(X)\n',
      2,
    ],
    'words in another order': ['DIR_NOTES = notes\na.txt: b\n\tcat b $(NOTES_DIR) > $@\n', 3],
    'a shortened word': ['HEADERS = b\nm.o: m.c $(HEADS)\n', 2],
    'a singular beside the depfiles of unknown sources': [
      'OBJECTS := $(patsubst %.c,%.o,$(shell ./sources.sh))\nOPTIONS = -v\nifdef PORT\nOPTION += -p $(PORT)\nendif\nflash:\n\tflasher $(OPTIONS)\n-include $(OBJECTS:.o=.d)\n',
      4,
    ],
    'a use beside depfiles that a variable lists': [
      'DEPS := $(patsubst %.c,%.d,$(shell ./sources.sh))\ninclude $(DEPS)\nOBJS = m.o\napp: $(OBJS)\n\tcc -o $@ $(OBJ)\n',
      5,
    ],
    'a long name beside an unread include': [
      'include $(KIT)/tools.mk\nFLASHER_OPTS = -v\nFLASHER_OPT += -q\nflash:\n\tflasher $(FLASHER_OPTS)\n',
      3,
    ],
    'swapped letters in a fragment': [{ 'rules.mk': 'OUTPUT = out\na:\n\tls $(OUTPUT) $(OUPTUT)\n' }, 'rules.mk:3'],
    'swapped letters, though another name is near too': ['m: m.o\n\t$(CC) -o $@ $^ $(LFDLAGS)\n', 2],
    'an addition that lost a letter': [
      'CI_CFLAGS := -Wall\nCI_FLAGS += -g\nm: m.c\n\t$(CC) $(CI_CFLAGS) -o $@ $<\n',
      2,
    ],
    'make in lower case': ['a:\n\tcd lib && $(make)\n', 2],
    'an addition to a doubled letter': [
      {
        Makefile: 'CFLAGS = -O2\nifdef POOL\nCCFLAGS += -DPOOL\nendif\na.o: a.c\n\t$(CC) $(CFLAGS) -c $<\n',
        'a.c': '',
      },
      3,
    ],
    plural: ['PARTS = b\na: $(PART)\n\tcat $(PARTS) > $@\n', 2],
    'untaken branch': ['ifdef X\nCFLGAS += -g\nendif\nm.o: m.c\n', 2],
    'one slip in three places is one finding': [
      'QUIET = @\na:\n\t$(QUITE)touch a.tmp\n\t$(QUITE)sync\n\t$(QUITE)mv a.tmp a\n\t$(QUIET)true\n',
      3,
    ],
    'two settings with one slip are one finding': [
      { Makefile: 'CFLGAS = -O2\nCFLGAS += -g\nm.o: m.c\n', 'm.c': '' },
      1,
    ],
    braces: [{ Makefile: 'CFLAGS = -O2\nm.o: m.c\n\t${CC} ${CFALGS} -c m.c\n', 'm.c': '' }, 3],
    'lower case': [{ Makefile: 'CFLAGS = -O2\nm.o: m.c\n\t$(CC) $(cflags) -c m.c\n', 'm.c': '' }, 3],
    'a lower-case compiler': [{ Makefile: 'CC = gcc\nm.o: m.c\n\t$(cc) -c m.c\n', 'm.c': '' }, 3],
    'a missing underscore': ['BUILD_DIR = out\nclean:\n\trm -rf $(BUILDDIR)\n', 3],
    'a short plural': [{ Makefile: 'OBJS = m.o\napp: $(OBJS)\n\t$(CC) -o $@ $(OBJ)\n', 'm.c': '' }, 3],
    'a short plural the other way': [
      { Makefile: 'SRC = m.c\nOBJS = $(SRCS:.c=.o)\napp: $(OBJS)\n\t$(CC) -o $@ $^\n', 'm.c': '' },
      2,
    ],
    'an underscore in a standard name': [{ Makefile: 'CXX_FLAGS = -std=c++17\nw.o: w.cpp\n', 'w.cpp': '' }, 1],
    'one X too few': [
      { Makefile: 'CXXFLAGS = -std=c++17\nm.o: m.cpp\n\t$(CXX) $(CXFLAGS) -c m.cpp\n', 'm.cpp': '' },
      3,
    ],
    'one C too many': [{ Makefile: 'CFLAGS = -O2\nm.o: m.c\n\t$(CC) $(CCFLAGS) -c m.c\n', 'm.c': '' }, 3],
    'one C too many in the setting': [
      { Makefile: 'CCFLAGS = -O2\nm.o: m.c\n\t$(CC) $(CFLAGS) -c m.c\n', 'm.c': '' },
      1,
    ],
    'a lost first letter': [{ Makefile: 'TARGET = app\nall: m.c\n\t$(CC) m.c -o $(ARGET)\n', 'm.c': '' }, 3],
    'a target-specific setting': [{ Makefile: 'debug: CFLAG += -g\ndebug: m.o\n', 'm.c': '' }, 1],
    'in a task runner': [
      'IMAGE_NAME := shop\nbuild:\n\tdocker build -t $(IMAGE_NAME) .\npush:\n\tdocker push $(IMAGE_NMAE)\n',
      5,
    ],
    'in a condition': ['VERBOSITY ?= 0\nifeq ($(VERBOSTY),1)\nQ =\nendif\n', 2],
    'the name of a macro': ['define announce\n@echo $(1)\nendef\nall:\n\t$(call anounce,hello)\n', 5],
    'an append to a list that is never read': [
      { Makefile: 'SOURCES = a.c\nSOURCE += b.c\napp: $(SOURCES)\n\t$(CC) -o $@ $^\n', 'a.c': '', 'b.c': '' },
      2,
    ],
    'set in a fragment': [
      {
        Makefile: 'include config.mk\napp: m.o\n\t$(CC) -o $@ $^ $(LDLIBS)\n',
        'm.c': '',
        'config.mk': 'LDLIB = -lm\n',
      },
      'config.mk:1',
    ],
    'with depfiles included': [
      { Makefile: 'CFLAGS = -MMD\nOBJECTS = m.o\napp: $(OBJECTS)\n\t$(CC) -o $@ $(OBJECT)\n-include m.d\n', 'm.c': '' },
      4,
    ],
    'with an optional include': [
      '-include .env\nPROJECT = shop\nup:\n\tdocker compose -p $(PROJCT) up\ndown:\n\tdocker compose -p $(PROJECT) down\n',
      4,
    ],
    'a slip for MAKE': ['all:\n\t$(MAEK) -C lib\n', 2],
    'a slip for CURDIR': ['all:\n\tls $(CURRDIR)/src\n', 2],
    'a slip for VPATH': [{ Makefile: 'VPTH = src\nm.o: m.c\n', 'src/m.c': '' }, 1],
    'a slip for SHELL': ['SHEL := /bin/bash\nall:\n\techo hi\n', 1],
    'an exported slip': [{ Makefile: 'export CFLGAS = -O2\nm.o: m.c\n', 'm.c': '' }, 1],
  },
  silent: {
    'a hook beside the flags': [
      'REF_CFLAGS = -O3\na: m.c\n\tcc $(REF_CFLAGS) $(REF_FLAGS) -o a m.c\n',
      noSlip('REF_FLAGS'),
    ],
    'a switch named like its settings': [
      'TRACE_LEVEL = 2\nifeq ($(TRACE),1)\nX = $(TRACE_LEVEL)\nendif\na: ; echo $(X)\n',
      noSlip('TRACE'),
    ],
    'a shorter name beside one that is read': [
      'NOTES_DIR = notes\na.txt: b\n\tcat b $(NOTES) > $@\n\tls $(NOTES_DIR)\n',
      noSlip('NOTES'),
    ],
    'a sibling in the same list': [
      'ASMSRC = b\nPATHS = $(dir $(ASMXSRC)) $(dir $(ASMSRC))\na: ; ls $(PATHS)\n',
      noSlip('ASMXSRC'),
    ],
    'a name that the sample of an absent file sets': [
      {
        Makefile: 'include config.mk\nPROJECT = shop\nup:\n\tls $(PROJCT) -- $(PROJECT)\n',
        'config.mk.in': 'PROJCT = @name@\n',
      },
      doubt('unread-text'),
    ],
    'a name that a file of another branch sets': [
      {
        Makefile: 'ifdef X\ninclude more.mk\nendif\nPARTS = b\na:\n\tls $(PART) -- $(PARTS)\n',
        'more.mk': 'PART = c\n',
      },
      doubt('unread-text'),
    ],
    'a sibling that is listed right after the other': [
      'OBJECTS = m.o\nclean:\n\trm -f $(OBJECTS) $(OBJECTX)\n',
      unless(' $(OBJECTS)'),
    ],
    'the spelling of an unseen include': [
      {
        Makefile: 'include $(KIT)/defs.mk\napp: m.o\n\t$(CC) $(LD_FLAGS) -o $@ $^\n',
      },
      doubt('unread-text'),
    ],
    'a family of names that an absent include sets': [
      'include cpu.inc\nOPSBALPHA = a\nOPSBGAMMA = b\nOPSBDELTA = c\nall:\n\techo $(OPSBALPHA) $(OPSBGAMMA) $(OPSBDELTA) $(OPSALPHA) $(OPSGAMMA) $(OPSDELTA)\n',
      doubt('unread-text'),
    ],
    'a plural that is only tested': [
      'cpu = arm\nifeq ($(cpus),ppc)\nF = -a\nelse ifeq ($(cpus),x86)\nF = -b\nendif\nall:\n\techo $(F)\n',
      doubt('unknown-caller'),
    ],
    digits: ['DIR1 = a\na:\n\tls $(DIR1) $(DIR2)\n', noSlip('DIR2')],
    kinds: ['CSRCS = m.c\na: $(CSRCS) $(ASRCS)\n', noSlip('ASRCS')],
    'both used': ['PART = b\nPARTS = b\na: $(PART) $(PARTS)\n', unless('PART = b\n')],
    'a setting that is taken over under another name': [
      'VERSION = $(version)\nall:\n\techo $(VERSION)\n',
      noSlip('version'),
    ],
    'a setting that is taken over in braces': ['TAG = ${tag}\nall:\n\techo $(TAG)\n', noSlip('tag')],
    'a lower-case argument that overrides': [
      'ENV = dev\nifdef env\nENV = $(env)\nendif\nall:\n\techo $(ENV)\n',
      noSlip('env'),
    ],
    'a lower-case argument of a task': [
      'NAME = shop\nbuild:\n\tdocker build -t $(NAME) .\nmigration:\n\talembic revision -m $(name)\n',
      doubt('unknown-caller'),
    ],
    'a single test chosen by the user': [
      'TESTS = a b\ncheck:\n\t./run $(TESTS)\none:\n\t./run $(TEST)\n',
      doubt('unknown-caller'),
    ],
    'flags for another language': [
      {
        Makefile: 'CFLAGS = -O2\nm.o: m.c\n\t$(CC) $(CFLAGS) $(CPPFLAGS) $(XCFLAGS) $(GOFLAGS) $(SFLAGS) -c m.c\n',
        'm.c': '',
      },
      noSlip('XCFLAGS', 'GOFLAGS', 'SFLAGS'),
    ],
    'read by the shell': [
      'export DATABASE = a\nDATABASES = a b\nall:\n\techo $$DATABASE $(DATABASES)\n',
      unless('DATABASES = a b\n'),
    ],
    'a loop variable': [
      'DIRS = a b\nall:\n\techo $(foreach DIR,$(DIRS),$(DIR))\n',
      fact(({ variables }) => variables.names.isSet('DIR')),
    ],
    'a table': ['FLAGS_arm = -a\nFLAGS_ram = -b\nall:\n\techo $(FLAGS_$(CPU))\n', noSlip('FLAGS_arm', 'FLAGS_ram')],
    'an optional entry of a table': [
      'CORE_X_TARGETS = a\ndefine add\nALL += $$(core_$1_TARGETS)\nendef\n$(eval $(call add,x))\nall:\n\techo $(ALL) $(CORE_X_TARGETS)\n',
      unless(' $(CORE_X_TARGETS)'),
    ],
    'the GNU directory names': [
      'PREFIX = /usr\nprefix = $(PREFIX)\ninstall:\n\tcp a $(prefix)/bin\n',
      unless('prefix = $(PREFIX)\n'),
    ],
    'an optional extra beside its namesake': [
      {
        Makefile: 'OBJS = m.o\napp: $(OBJS) $(XOBJS)\n\t$(CC) -o $@ $^\n',
        'm.c': '',
      },
      noSlip('XOBJS'),
    ],
    'words that differ in meaning': [
      'HOST = a\nMODE = b\nTEXT = c\nall:\n\techo $(HOST) $(PORT) $(POST) $(MODE) $(MODEL) $(NODE) $(TEXT) $(TEST)\n',
      noSlip('PORT', 'POST', 'MODEL', 'NODE', 'TEST'),
    ],
    'flags that only a child reads': [
      { Makefile: 'CFLAGS = -O2\nexport CCFLAGS = -O2\nm.o: m.c\n', 'm.c': '' },
      noSlip('CCFLAGS'),
    ],
    'a proxy in both cases': ['HTTP_PROXY = a\nall:\n\techo $(HTTP_PROXY) $(http_proxy)\n', noSlip('http_proxy')],
    'singular and plural, both set': [
      'TARGET = a\nTARGETS = $(TARGET) b\nall: ; echo $(TARGETS)\n',
      unless('TARGETS = $(TARGET) b\n'),
    ],
    "a setting for the parent's children": [
      'export LIBDIR = a\nLIB_DIR = b\nall: ; echo $(LIB_DIR)\n',
      unless('LIB_DIR = b\n'),
    ],
    'an unused setting beside a used one': ['SRCDIR = a\nSRC_DIR = b\nall: ; ls $(SRC_DIR)\n', unless('SRC_DIR = b\n')],
    'an unused plural': ['DIR = a\nDIRS = a b\nall: ; ls $(DIR)\n', unless('DIR = a\n')],
    'flags for lex': [
      { Makefile: 'LFLAGS = -i\nm: m.o ; cc $(LDFLAGS) $^ -o $@\n', 'm.l': '' },
      fact(({ variables }) => variables.nearMissOf('LFLAGS') === undefined),
    ],
    'flags for cp': [{ Makefile: 'CPFLAGS = -p\nm.o: m.c ; cc $(CPPFLAGS) -c m.c\n', 'm.c': '' }, noSlip('CPFLAGS')],
    'extra flags that the user may add': [
      {
        Makefile: 'CFLAGS = -O2\nm.o: m.c ; cc $(CFLAGS) $(ECFLAGS) $(UCFLAGS) -c m.c\n',
        'm.c': '',
      },
      noSlip('ECFLAGS', 'UCFLAGS'),
    ],
    'an optional list with a one-letter prefix': [
      'FILES = a\nall: ; ls $(FILES) $(CFILES) $(HFILES)\n',
      noSlip('CFILES', 'HFILES'),
    ],
    'a list of shells': ['SHELLS = sh bash\nall: ; true\n', noSlip('SHELLS')],
    'a short option for the long one': [
      'ifeq ($(V),1)\nv = 1\nendif\nall: ; echo $(v)\n',
      fact(({ variables }) => variables.neverSet.has('V'), false),
    ],
    'one-letter names in both cases': [
      'O = out\nall: ; echo $(O) $(o)\n',
      fact(({ variables }) => variables.neverSet.has('o'), false),
    ],
    'a loop variable in lower case': [
      'APP = a\nall: ; echo $(foreach app,$(APP),$(app))\n',
      fact(({ variables }) => variables.names.isSet('app')),
    ],
    'a shell variable in lower case': [
      'DIRS = a\nall: ; for dirs in $(DIRS); do echo $$dirs; done\n',
      fact(({ variables }) => variables.neverSet.has('dirs'), false),
    ],
    'a setting that a sub-make is given': [
      'all: ; $(MAKE) show COLOUR=red\nCOLOR = blue\nshow: ; echo $(COLOR) $(COLOUR)\n',
      noSlip('COLOUR'),
    ],
    'a documented override': [
      '# OUTDIR=path puts the results elsewhere\nOUT_DIR = out\nall: ; ls $(if $(OUTDIR),$(OUTDIR),$(OUT_DIR))\n',
      doubt('unknown-caller'),
    ],
    architectures: ['CC_arm = a\nall: ; echo $(CC_arm) $(CC_x86) $(CC_avr)\n', noSlip('CC_x86', 'CC_avr')],
    'first and last': ['MIN_SIZE = 1\nall: ; echo $(MIN_SIZE) $(MAX_SIZE)\n', noSlip('MAX_SIZE')],
    'two directions': [
      'UP_DIR = a\nIN_FILE = a\nall: ; echo $(UP_DIR) $(IN_FILE) $(BIN_FILE) $(INI_FILE)\n',
      noSlip('BIN_FILE', 'INI_FILE'),
    ],
    'a setting of the environment': ['USERS = a\nall: ; echo $(USERS) $(USER) $(HOME) $(PATH)\n', noSlip('USER')],
    'Go settings': [
      'GOARCH ?= amd64\nGOOS ?= linux\nall: ; echo $(GOARCH) $(GOARM) $(GOOS) $(GOBIN)\n',
      noSlip('GOARM', 'GOBIN'),
    ],
    'a setting for an include outside the project': [
      'MODULES = ring\ninclude /usr/share/pg/pgxs.mk\nall: ; echo $(MODULE)\n',
      doubt('unread-text'),
    ],
  },
  fixes: {
    setting: ['CFLAG = -g\nm.o: m.c\n', 'CFLAGS = -g\nm.o: m.c\n'],
    'every place at once': [
      'QUIET = @\na:\n\t$(QUITE)ls\n\t${QUITE}ls\n\t$(QUIET)ls\n',
      'QUIET = @\na:\n\t$(QUIET)ls\n\t${QUIET}ls\n\t$(QUIET)ls\n',
    ],
  },
});
