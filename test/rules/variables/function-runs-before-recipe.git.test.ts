import { testRule, unless } from '../../support/rule-tests.js';

const release = (step, version) => `V = $(shell ${version})\nrelease:\n\t${step}\n\techo $(V)\n`;

testRule('function-runs-before-recipe', {
  files: { 'version.sh': 'git describe --tags\n' },
  fires: {
    'a version after a fetch': [release('git fetch --tags', 'git describe'), 1],
    'a script that asks git': [release('git pull', 'sh version.sh'), 1],
  },
  silent: {
    'the version from before a new tag': [release('git tag next', 'git describe'), unless('tag next', 'fetch')],
    'the branch, which a fetch leaves alone': [release('git fetch', 'git branch'), unless('branch', 'describe')],
  },
});
