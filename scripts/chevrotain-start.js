// Chevrotain is tuned for long runs, and ours are short. These edits to the bundled copy change no result.
import fs from 'node:fs';

/** By file: pairs of the text to find and what takes its place. */
const EDITS = {
  // A table of 65,536 entries, for characters that makefiles rarely hold.
  'scan/lexer.js': [
    ['charCodeToOptimizedIdxMap[charCode];', '255 + ~~(charCode / 255);'],
    ['if (isEmpty(charCodeToOptimizedIdxMap))', 'if (false)'],
  ],
  // Set-up that a long text repays, and a line of three tokens does not. Our lexers have no token groups.
  'scan/lexer_public.js': [
    ['Object.freeze(emptyArray);', ''],
    ['cloneEmptyGroups(this.emptyGroups);', 'this.emptyGroups;'],
  ],
  // Each lexer and parser numbers its tokens anyway.
  'scan/tokens_public.js': [['augmentTokenTypes([tokenType]);', '']],
  // Recording the grammar adds and deletes ninety methods, which is slow once the parser has been made a prototype.
  'parse/parser/parser.js': [
    ['toFastProperties(this);', ''],
    ['this.disableRecording();', 'this.disableRecording(); toFastProperties(this);'],
  ],
  // For the same reason the traits' methods are gathered before they become a prototype.
  'parse/parser/utils/apply_mixins.js': [
    ['baseCtors.forEach(', 'const methods = {}; baseCtors.forEach('],
    ['Object.defineProperty(derivedCtor.prototype,', 'Object.defineProperty(methods,'],
    ['derivedCtor.prototype[propName] =', 'methods[propName] ='],
    ['\n    });\n}', '\n    });\n Object.setPrototypeOf(derivedCtor.prototype, methods); }'],
  ],
};

function edited(text, [from, to]) {
  if (!text.includes(from)) throw new Error(`Chevrotain no longer has \`${from}\`; update scripts/chevrotain-start.js`);
  return text.replace(from, to);
}

export const chevrotainStart = {
  name: 'chevrotain-start',
  setup(bundler) {
    for (const [file, edits] of Object.entries(EDITS)) {
      const filter = new RegExp(`chevrotain/lib/src/${file}$`.replaceAll('/', '[\\\\/]'));
      bundler.onLoad({ filter }, ({ path }) => ({ contents: edits.reduce(edited, fs.readFileSync(path, 'utf8')) }));
    }
  },
};
