import { doubt, testRule, unless } from '../../support/rule-tests.js';

const task = (recipe) => `.PHONY: stage\nstage:\n\t${recipe}\n`;

testRule('fails-on-rerun', {
  files: { 'doc/a.txt': '', 'lib.so.1': '' },
  fires: {
    'a link': [task('ln -s lib.so.1 /opt/lib.so'), 3],
    'a folder': [task('mkdir out'), 3],
    'a copy of a folder': [task('cp -r doc /opt/tool/doc'), 3],
    'several links, once': [task('ln -s lib.so.1 a.so\n\tln -s lib.so.1 b.so'), 3],
  },
  silent: {
    'a forced link': [task('ln -sf lib.so.1 /opt/lib.so'), unless('-sf', '-s')],
    'with parents': [task('mkdir -p out'), unless(' -p')],
    'it is removed first': [task('rm -rf out\n\tmkdir out'), unless('rm -rf out', 'date')],
    'a prerequisite removes it': [`${task('mkdir out')}stage: clean\nclean:\n\trm -rf out\n`, unless('stage: clean\n')],
    'it is tested': [task('test -d out || mkdir out'), unless('test -d out || ')],
    'it may fail': [task('-mkdir out'), unless('-mkdir', 'mkdir')],
    'the folder is the target': ['stage: | out\nout:\n\tmkdir out\n', unless(' | out\nout:')],
    'the contents are copied': [task('cp -r doc/. /opt/tool/doc'), unless('/.')],
    'a name that may be new': [task('mkdir run-$(shell date +%s)'), doubt('hole')],
  },
});
