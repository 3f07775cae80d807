import { doubt, testRule, unless } from '../../support/rule-tests.js';

const SEARCH = "help: ## Show\n\t@grep -E '^[a-z-]+:.*?## ' $(MAKEFILE_LIST)";
const COLUMNS = " | awk -F ':.*## ' '{print $$1, $$2}'\n";
const TABLE =
  'help:\n\t@echo "Tasks:"\n\t@echo "  build   Compile"\n\t@echo "  test    Check"\n\t@echo "  ship    Upload"\n';

testRule('broken-help', {
  files: { 'settings.mk': 'A = 1\n' },
  fires: {
    'an include': [`include settings.mk\n${SEARCH}${COLUMNS}`, 3],
    'an optional include': [`-include .env\n${SEARCH} | sort${COLUMNS}`, 3],
    'a table with a task that is gone': [`${TABLE}build test:\n\t@echo $@\n`, 5],
    'lines with make': ['help:\n\t@printf "make all - Build\\nmake docs - Write\\n"\nall:\n', 2],
    'a digit': [`${SEARCH}${COLUMNS}e2e: ## Test\n\t@echo\n`, 2],
    'no space after the marker': [`${SEARCH}${COLUMNS}pack: ##Zip\n\t@echo\n`, 3],
  },
  silent: {
    'one makefile': [SEARCH + COLUMNS, unless('help:', 'include settings.mk\nhelp:')],
    '-h': [`include settings.mk\n${SEARCH.replace('-E', '-hE')}${COLUMNS}`, unless('-hE', '-E')],
    'the first makefile': [
      `include settings.mk\nhelp:\n\t@grep '##' $(firstword $(MAKEFILE_LIST))\n`,
      unless('$(firstword $(MAKEFILE_LIST))', '$(MAKEFILE_LIST)'),
    ],
    'a name that cut takes off': [`include settings.mk\n${SEARCH} | cut -d: -f2-${COLUMNS}`, unless(' | cut -d: -f2-')],
    'a name that sed takes off': [
      `include settings.mk\n${SEARCH} | sed 's/^[^:]*://'${COLUMNS}`,
      unless(" | sed 's/^[^:]*://'"),
    ],
    'all tasks there': [`${TABLE}build test ship:\n\t@echo $@\n`, unless(' ship:', ':')],
    'a table of something else': [`${TABLE}other:\n\t@echo $@\n`, unless('other:', 'build test:')],
    'a task in another branch': [
      `${TABLE}build test:\n\t@echo $@\nifdef CI\nship:\n\t@echo\nendif\n`,
      doubt('unread-text'),
    ],
    'a task that is hidden on purpose': [`${SEARCH}${COLUMNS}_e2e: ## Test\n\t@echo\n`, unless('_e2e', 'e2e')],
  },
  fixes: {
    '-h': [`include settings.mk\n${SEARCH}\n`, `include settings.mk\n${SEARCH.replace('grep', 'grep -h')}\n`],
    digits: [`${SEARCH}\ne2e: ## Test\n`, `${SEARCH.replace('[', '[0-9')}\ne2e: ## Test\n`],
    'a space': [`${SEARCH}\npack: ##Zip\n`, `${SEARCH}\npack: ## Zip\n`],
  },
});
