// Seeded makefiles and shell lines: strung together from the languages' pieces, or mutated from real ones.
const MAKE_PIECES = [
  ...[
    '$(',
    '${',
    ')',
    '}',
    ',',
    '$',
    '$$',
    '$@',
    '$<',
    '$^',
    '$*',
    '$1',
    '$(A)',
    '$(B)',
    '$(CC)',
    '$(MAKE)',
    '$(A:.c=.o)',
  ],
  ...[
    '\n',
    '\n',
    '\n\t',
    '\\\n',
    '\\',
    ' ',
    ' ',
    '\t',
    '#',
    ';',
    '|',
    '%',
    '*',
    '"',
    "'",
    '(',
    '\r',
    '\u00a0',
    '\u{1F600}',
  ],
  ...[
    ':',
    '::',
    '&:',
    '=',
    ':=',
    '+=',
    '?=',
    '!=',
    ':::=',
    'A',
    'B',
    'all',
    'a.c',
    'a.o',
    '%.o',
    '%.c',
    'lib.a(a.o)',
    'o/',
  ],
  ...[
    'ifeq (',
    'ifdef ',
    'else',
    'endif',
    'define A\n',
    '\nendef\n',
    'include ',
    'export ',
    'override ',
    'vpath ',
    'undefine ',
  ],
  ...[
    '.PHONY',
    '.SECONDEXPANSION',
    '.ONESHELL',
    '.RECIPEPREFIX',
    '.SUFFIXES',
    '.DEFAULT_GOAL',
    '.c.o',
    '.WAIT',
    '__proto__',
  ],
  ...'if or foreach call eval subst patsubst word wordlist filter shell wildcard value file let intcmp join sort error'
    .split(' ')
    .map((name) => `$(${name} `),
];

const SHELL_PIECES = [
  ...[
    ' ',
    ' ',
    ' ',
    ';',
    '&&',
    '||',
    '|',
    '&',
    '(',
    ')',
    '{ ',
    '; }',
    '>',
    '>>',
    '<',
    '<<E',
    '\n',
    '\\\n',
    '"',
    "'",
    '`',
    '#',
  ],
  ...[
    '$x',
    '${x%.c}',
    '$(',
    '$((',
    '$?',
    'x=',
    '*',
    '[',
    ']',
    '[[',
    '!',
    '~',
    '\uFDD0\uFDD1\uFDE0\uFDE0\uFDE0\uFDE0',
    'f()',
    'f',
  ],
  ...'if then else fi for in do done while case esac ;; set -e cd exit trap cc -c -o make -C cp mv rm -r tar sed find -exec {} xargs sh a.c'
    .split(' ')
    .map((word) => `${word} `),
];

export class Inputs {
  constructor(
    private state: number,
    readonly projects: readonly Record<string, string>[],
  ) {}

  below(limit: number) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  pick<T>(items: readonly T[]) {
    return items[this.below(items.length)];
  }

  strung(pieces: readonly string[]) {
    return Array.from({ length: 1 + this.below(30) }, () => this.pick(pieces)).join('');
  }

  mutated(text: string) {
    for (let edits = 1 + this.below(4); edits > 0; edits--) {
      const [at, from] = [this.below(text.length), this.below(text.length)];
      const added = this.pick(['', this.pick(MAKE_PIECES), this.pick(SHELL_PIECES), text.slice(from, from + 40)]);
      text = text.slice(0, at) + added + text.slice(at + this.below(6));
    }
    return text;
  }

  project() {
    const files = this.pick(this.projects);
    return { ...files, Makefile: this.below(4) === 0 ? this.strung(MAKE_PIECES) : this.mutated(files.Makefile) };
  }

  shellLine() {
    const recipes = this.pick(this.projects).Makefile.match(/(?<=^\t).*/gm);
    return recipes && this.below(2) === 0 ? this.mutated(this.pick(recipes)) : this.strung(SHELL_PIECES);
  }
}
