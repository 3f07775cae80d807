import { testRule, unless } from '../../support/rule-tests.js';

const link = '\tmkdir -p out/$(MACHINE)\n\t$(CC) -o out/$(MACHINE)/kiosk main.c\n';

/** `fresh`, on line 3, cleans beside a build into a folder whose name only running a command would give. */
const fresh = ({
  setting = 'MACHINE := $(shell $(CC) -dumpmachine)',
  list = 'clean kiosk',
  build = `kiosk:\n${link}`,
  clean = 'rm -rf out',
}) => `${setting}\n.PHONY: fresh clean kiosk\nfresh: ${list}\n${build}clean:\n\t${clean}\n`;

testRule('parallel-race', {
  files: { 'main.c': '' },
  fires: {
    'a folder that the shell names': [fresh({ clean: 'sleep 2\n\trm -rf out' }), 3],
    'a name from !=': [fresh({ setting: 'MACHINE != ./host-name' }), 3],
    'a name that the recipe works out': [fresh({ setting: 'MACHINE = $$(./host-name)' }), 3],
    'cleaning afterwards': [fresh({ list: 'kiosk clean' }), 3],
    'the contents of the folder': [fresh({ clean: '$(RM) -r ./out/*' }), 3],
    'the very folder that the shell names': [fresh({ clean: 'rm -rf out/$(MACHINE)' }), 3],
    'a file target in that folder': [
      fresh({ build: `kiosk: out/$(MACHINE)/kiosk\nout/$(MACHINE)/kiosk: main.c\n${link}` }),
      3,
    ],
    'an unknown part of a file name': [fresh({ build: 'kiosk:\n\t$(CC) -o out/kiosk-$(MACHINE) main.c\n' }), 3],
  },
  silent: {
    'a sub-make after cleaning': [fresh({ list: 'clean\n\t$(MAKE) kiosk' }), unless('\n\t$(MAKE) kiosk', ' kiosk')],
    'another folder': [fresh({ clean: 'rm -rf old' }), unless('-rf old', '-rf out')],
    'a subfolder that may be another': [fresh({ clean: 'rm -rf out/docs' }), unless('/docs')],
    'a subfolder that another command names': [
      fresh({ clean: 'rm -rf out/$(shell ./last-release)' }),
      unless('/$(shell ./last-release)'),
    ],
    'names that only the two shells know': [
      fresh({ setting: 'MACHINE = $$(./next-name)', clean: 'rm -rf out/$$(./last-name)' }),
      unless('/$$(./last-name)'),
    ],
    'a hidden file, which a star leaves': [
      fresh({ build: 'kiosk:\n\tdate > out/.stamp\n', clean: 'rm -rf out/*' }),
      unless('.stamp', 'stamp'),
    ],
    'a build that waits': [fresh({ build: `kiosk: | clean\n${link}` }), unless(' | clean')],
  },
});
