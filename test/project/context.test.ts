import { expect, it } from 'vitest';
import { lint } from '../support/lint.js';

const summary = (project, ...named) => {
  const { findings, files } = lint(project, { named });
  const alarms = findings.filter(({ severity }) => severity !== 'info');
  return [
    ...files.map(({ path, status }) => `${path} ${status}`),
    ...alarms.map(({ file, rule }) => `${file} ${rule}`),
  ];
};

const rules = '$(OUT)%.o: %.c\n\tmkdir -p $(@D)\n\t$(CC) -c $<\n';
const includer = (path) => `OUT = out/\nall: out/a.o\ninclude ${path}\n`;

it('judges a fragment as its includer sees it, and reports only on the fragment', () => {
  const project = { Makefile: `${includer('mk/rules.mk')}b: absent\n`, 'mk/rules.mk': rules, 'a.c': '' };
  expect(summary(project, 'mk/rules.mk')).toEqual(['mk/rules.mk analysed', 'mk/rules.mk missing-output-flag']);
});

it('finds an includer in a sibling directory', () => {
  const project = { 'app/Makefile': includer('../mk/rules.mk'), 'mk/rules.mk': rules, 'app/a.c': '' };
  expect(summary(project, 'mk/rules.mk')).toEqual(['mk/rules.mk analysed', 'mk/rules.mk missing-output-flag']);
});

it('reports on the files that a named file includes', () => {
  const project = { Makefile: includer('rules.mk'), 'rules.mk': rules, 'a.c': '' };
  expect(summary(project, 'Makefile')).toEqual([
    'Makefile analysed',
    'rules.mk analysed',
    'rules.mk missing-output-flag',
  ]);
});

it('claims no absence in a fragment that nothing includes', () => {
  expect(summary({ 'part.mk': 'app: $(OBJECTS) absent.o\n\t$(CC) -o $@ $^\n' }, 'part.mk')).toEqual([
    'part.mk fragment',
  ]);
});

it("takes Kbuild's makefiles for fragments", () => {
  expect(summary({ 'net/Makefile': 'obj-y += core.o\n' }, 'net/Makefile')).toEqual(['net/Makefile fragment']);
});

it.each([
  ['exports', 'export DEST = /srv\nall:\n\t$(MAKE) -C sub\n', []],
  ['passes', 'all:\n\tcd sub && $(MAKE) DEST=/srv\n', []],
  ['passes in a loop', 'all:\n\tfor d in */; do $(MAKE) -C $$d DEST=/srv || exit 1; done\n', []],
  ['keeps to itself', 'DEST = /srv\nall:\n\t$(MAKE) -C sub\n', ['sub/Makefile undefined-variable']],
])("gives a sub-directory's makefile what its caller %s", (_, Makefile, alarms) => {
  const project = { Makefile, 'sub/Makefile': '.PHONY: put\nput:\n\tcp page.txt $(DEST)\n', 'sub/page.txt': '' };
  expect(summary(project, 'sub/Makefile')).toEqual(['sub/Makefile analysed', ...alarms]);
});

it('evaluates a root once, however many of its files are named', () => {
  let passes = 0;
  const counter = { id: 'counter', looksAt: 'every-branch', check: () => passes++ };
  lint({ Makefile: 'include a.mk b.mk\n', 'a.mk': 'a:\n', 'b.mk': 'b:\n' }, { using: [counter] });
  expect(passes).toBe(1);
});

it('takes the makefiles that a setting chooses between for fragments', () => {
  const project = {
    Makefile: '-include boards/$(BOARD)/Makefile\nFLASH = flash\n',
    'boards/uno/Makefile': '.PHONY: upload\nupload:\n\t$(FLASH) -w image\n',
  };
  expect(summary(project, 'boards/uno/Makefile')).toEqual(['boards/uno/Makefile fragment']);
});

it("keeps make's own CC when only some calls pass another", () => {
  const project = {
    Makefile: '.PHONY: all m32\nall:\n\t$(MAKE) -C src\nm32:\n\tCC="gcc -m32" $(MAKE) -C src\n',
    'src/Makefile': '.PHONY: all\nall:\n\tcase $(CC) in clang) echo llvm;; esac\n',
  };
  expect(summary(project, 'src/Makefile')).toEqual(['src/Makefile analysed']);
});

it('takes a Makefile that is given its `$(obj)` for a fragment', () => {
  expect(summary({ Makefile: '$(obj)/table.c: table.txt\n\tcp $< $@\n', 'table.txt': '' }, 'Makefile')).toEqual([
    'Makefile fragment',
  ]);
});

it('survives a macro that chooses by the suffix of a name that no file has', () => {
  const Makefile = 'RUN = $(call RUN$(suffix $1),$1)\nRUN.c = $(CC) -c $1 -o $@\nout/%.o: %\n\t$(call RUN,$<)\n';
  expect(summary({ Makefile }, 'Makefile')).toEqual(['Makefile analysed']);
});

it('leaves alone a switch that a makefile sets for its include', () => {
  const project = {
    Makefile: 'OWN_CLEAN = 1\ninclude common.mk\nclean:\n\trm -f a\n',
    'common.mk': 'ifndef OWN_CLEAN\nclean:\n\trm -f b\nendif\n',
  };
  expect(summary(project, 'Makefile')).toEqual(['Makefile analysed', 'common.mk analysed']);
});

it('does not try punctuation as the value of a setting', () => {
  const Makefile = 'ifeq ($(MODE),|)\nSTEP = 1\nendif\na.o: a.c cat\n\t$(CC) -c -o $@ $< $(MODE) cat\n';
  expect(summary({ Makefile, 'a.c': '', cat: '' }, 'Makefile')).toEqual(['Makefile analysed']);
});

it('takes a makefile that runs in a directory yet to be made for a fragment', () => {
  const project = {
    Makefile: '.PHONY: all\nall:\n\tmkdir -p out\n\t$(MAKE) -C out -f ../tool.mk\n',
    'tool.mk': 'tool: parts/tool.c\n\t$(CC) -o $@ $<\n',
  };
  expect(summary(project, 'tool.mk')).toEqual(['tool.mk fragment']);
});

it('takes a Makefile for a fragment when only one above it names its directory', () => {
  const project = {
    Makefile: 'PARTS = parts\nall:\ninclude $(shell ./locate)/Makefile\n',
    'parts/Makefile': '$(PARTS)/a.txt: $(PARTS)/a.in\n\tcp $< $@\n',
    'parts/a.in': '',
  };
  expect(summary(project, 'parts/Makefile')).toEqual(['parts/Makefile fragment']);
});

it('does not take a fragment that includes its namesake for a loop', () => {
  expect(summary({ 'arch/efi.mk': 'include efi.mk\n' }, 'arch/efi.mk')).toEqual(['arch/efi.mk fragment']);
});

it('takes the makefiles that a wildcard under an unknown root includes for fragments', () => {
  const project = {
    Makefile: 'ROOT := $(shell ./where)\ninclude $(ROOT)/modules/*/Makefile*\n',
    'modules/helm/Makefile': '.PHONY: helm\nhelm: packages/yq\n',
  };
  expect(summary(project, 'modules/helm/Makefile')).toEqual(['modules/helm/Makefile fragment']);
});

const program = 'all: app\napp: mian.c\n\t$(CC) -o $@ $^\n';

it.each(['Makefile.posix', 'docker.Makefile'])('takes %s for a whole makefile', (name) => {
  expect(summary({ [name]: program, 'main.c': '' }, name)).toEqual([`${name} analysed`, `${name} no-rule-to-make`]);
});

it.each([
  ['a computed name may include', { Makefile: 'include Makefile.$(PORT)\n', 'Makefile.posix': program }],
  ['is for nmake', { 'Makefile.posix': 'app.dll: src\\app.obj\n\tlink src\\app.obj\n' }],
  ['has no goal', { 'Makefile.posix': 'CC = gcc\n' }],
  ['waits for a variable', { 'Makefile.posix': 'app: $(OBJECTS)\n\t$(CC) -o $@ $^\n' }],
  ['is run from above', { 'ports/Makefile.posix': program, 'mian.c': '' }],
])('leaves a variant a fragment when it %s', (_, project) => {
  expect(
    summary({ ...project, 'main.c': '' }, ...Object.keys(project).filter((name) => name.includes('Makefile'))).join(),
  ).toContain('Makefile.posix fragment');
});

it('takes a makefile that counts on the FORCE of one above for a fragment', () => {
  const project = { Makefile: 'all:\nFORCE:\n', 'arch/arm/Makefile': 'image: FORCE\n\ttouch $@\n' };
  expect(summary(project, 'arch/arm/Makefile')).toEqual(['arch/arm/Makefile fragment']);
});

it('judges a makefile by itself too when a sibling includes it', () => {
  const project = { 'a/Makefile': 'include ../b/Makefile\n', 'a/mian.c': '', 'b/Makefile': program, 'b/main.c': '' };
  expect(summary(project, 'a/Makefile', 'b/Makefile')).toContain('b/Makefile no-rule-to-make');
});

it.each(['"$PWD"', '$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)'])('follows an env.sh that exports %s', (value) => {
  const project = {
    'env.sh': `TOP=${value}\nexport KIT=$TOP/kit\n`,
    'kit/link.mk': program,
    'app/Makefile': 'include $(KIT)/link.mk\n',
    'app/main.c': '',
  };
  expect(summary(project, 'app/Makefile')).toContain('kit/link.mk no-rule-to-make');
});

it.each([
  ['LIBDIR = /usr/lib\n', true],
  ['STAGE = /srv\n', false],
  ['LIBDIR = /usr/lib\n@EXTRA_SETTINGS@\n', false],
])('learns from the sample %j which names an absent file sets', (sample, isReported) => {
  const Makefile = '-include config.mk\n.PHONY: clean\nclean:\n\trm -rf $(STAGE)/bin\n';
  const found = summary({ Makefile, 'config.mk.in': sample, configure: '', app: '' }, 'Makefile');
  expect(found.includes('Makefile dangerous-remove')).toBe(isReported);
});
