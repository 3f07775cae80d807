import { doubt, leftTo, testRule, unless, unlessGone } from '../../support/rule-tests.js';

const BUILD = 'app: a.c\n\t$(CC) -o $@ $<\napp.1: a.md\n\tcp $< $@\n';
const task = (line, recipe) => `${BUILD}.PHONY: ${line.split(':')[0]}\n${line}\n\t${recipe}\n`;

testRule('unbuilt-input', {
  files: { 'a.c': '', 'a.md': '' },
  fires: {
    'a program that is run': [task('run:', './app'), 7],
    'a page that is installed': [task('install: app', 'install app app.1 /opt'), 7],
    'two tasks with one lack, once': [`${task('run:', './app')}.PHONY: demo\ndemo:\n\t./app -d\n`, 7],
    'in a built tree': [{ Makefile: task('run:', './app'), app: '' }, 7],
  },
  silent: {
    'it is listed': [task('run: app', './app'), unless('run: app', 'run:')],
    'through another task': [`${task('run: all', './app')}all: app\n`, unless('all: app', 'all:')],
    'a sub-make builds it': [task('run:', '$(MAKE) app\n\t./app'), unless('$(MAKE) app', 'date')],
    'a prerequisite descends': [`${task('run: fast', './app')}fast:\n\t$(MAKE) -j4 app\n`, doubt('unknown-program')],
    'another task runs it': [`${task('run:', './app')}test: app\n\t$(MAKE) run\n`, doubt('unknown-caller')],
    'it is removed': [task('tidy:', 'rm app'), unless('rm app', 'cp app /opt')],
    'it may be absent': [task('install:', '-cp app.1 /opt'), unless('-cp', 'cp')],
    'it comes with the sources': [{ Makefile: task('install:', 'cp app.1 /opt'), 'app.1': '' }, unlessGone('app.1')],
    'siblings are a race': [`${task('run:', './app')}both: app run\n`, leftTo('parallel-race')],
    'an unknown prerequisite': [task('run: $(shell ./list)', './app'), doubt('hole')],
  },
  fixes: { 'lists it': [task('run:', './app'), task('run: app', './app')] },
});
