import { testRule, unless } from '../../support/rule-tests.js';

testRule('fragile-clean', {
  fires: {
    'a glob': ['clean:\n\trm *.o\n', 2],
    distclean: ['distclean:\n\tcd a && /bin/rm -r out\n', 2],
    'a double colon': ['clean::\n\trm x\n', 2],
    'a loop': ['clean:\n\tfor f in a b; do rm $$f; done\n', 2],
    xargs: ["clean:\n\tfind . -name '*.o' | xargs rm\n", 2],
    rmdir: ['clean:\n\trm -f obj/*.o\n\trmdir obj\n', 3],
    'a helper target': ['.PHONY: objects\nclean: objects\nobjects:\n\trm a.o\n', 4],
    'a folder': ['clean:\n\t@rm -r node_modules\n', 2],
    'RM without its option': ['RM = rm\nclean:\n\t${RM} app\n', 3],
    'in a subfolder': [{ Makefile: 'clean:\n\tcd doc && rm a.pdf\n', 'doc/a.tex': '' }, 2],
    'by xargs': ["clean:\n\tfind . -name '*.o' | xargs rm\n", 2],
  },
  silent: {
    forced: ['clean:\n\trm -rf a\n\trm --force b\n\trm a -f\n', unless(' -rf')],
    tested: ['clean:\n\t[ ! -e a ] || rm a\n\tif [ -e a ]; then rm a; fi\n', unless('[ ! -e a ] || ')],
    find: ["clean:\n\tfind . -name '*.o' -exec rm {} +\n\tfind . -name a | xargs -r rm\n", unless(' -r')],
    'made first': ['clean:\n\ttouch a\n\trm a\n', unless('\ttouch a\n')],
    '.IGNORE': ['.IGNORE: clean\nclean:\n\trm a\n', unless('.IGNORE: clean\n')],
    'the root directory': ['clean:\n\trm -r $(OUT)/*\n', unless('$(OUT)', 'out')],
    'another target': ['all:\n\trm a\n', unless('all:', 'clean:')],
    'make tests it': ['clean:\n\t$(if $(wildcard a),rm a)\n', unless('$(wildcard a)', 'a')],
    'an empty list': ['clean:\n\trm -f $(X)\n', unless('-f $(X)', 'x')],
    'forced at the end': ['clean:\n\trm app -f\n', unless(' -f')],
    'by find': ["clean:\n\tfind . -name '*.o' -exec rm {} +\n", unless('-exec rm {} +', '| xargs rm')],
    'errors ignored for the target': ['.IGNORE: clean\nclean:\n\trm app\n', unless('.IGNORE: clean\n')],
    RM: ['clean: ; $(RM) app *.o\n', unless('$(RM)', 'rm')],
    'a minus': ['clean: ; -rm -r out\n', unless('-rm', 'rm')],
    'a list from wildcard with a fallback': ['clean: ; rm app 2>/dev/null || true\n', unless(' || true')],
  },
  fixes: {
    plain: ['clean:\n\trm a\n', 'clean:\n\trm -f a\n'],
    'a variable': ['RM = rm -r\nclean:\n\t$(RM) a\n', 'RM = rm -r\nclean:\n\t$(RM) -f a\n'],
  },
});
