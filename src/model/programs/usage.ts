// A program that has no row is known by how the makefile uses it.
import { oncePer } from '../../common/once.js';
import type { MakeRule } from '../../eval/database.js';
import type { Expander } from '../../eval/expander.js';
import { UNKNOWN } from '../../eval/hole.js';
import type { Snippet } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import { baseName, withoutExtension } from '../../files/paths.js';
import type { ProgramTable } from '../../recipe/program-table.js';
import { programTable } from './effects.js';
import { fileKind, isSource } from './file-kinds.js';
import { rowOf } from './table.js';

/** As written, the first word of a line of the form `program … -c … -o …`; otherwise empty. */
const compilingWordOf = oncePer(({ cooked }: Snippet): string => {
  const words = cooked.includes('-c') ? wordsOf(cooked.replace(/^[\s@+-]+/, '')) : [];
  const isCompile = words.includes('-c') && words.includes('-o') && /^[-$]|\./.test(words[1] ?? '');
  return isCompile && !cooked.includes(';') && !cooked.includes('&&') ? (words[0] ?? '') : '';
});

function makesObjectFromSource({ targets: [target = ''], prerequisites }: MakeRule): boolean {
  // A suffix rule, such as `.c.o`, has its source in its name.
  const sources = [`x${withoutExtension(target)}`, ...prerequisites];
  return fileKind(target) === 'object' && sources.some((name) => isSource(fileKind(name)));
}

/** The table, with the programs that compile a source into an object in one recipe taken for compilers in all. */
export function programTableFor(expander: Expander): ProgramTable {
  const written = new Set<string>();
  for (const rule of expander.database.rules) {
    for (const line of rule.recipe ?? []) {
      const word = compilingWordOf(line);
      if (word !== '' && !written.has(word) && makesObjectFromSource(rule)) written.add(word);
    }
  }
  const programs = [...written].flatMap((word) => {
    const [program = '', next = '-'] = wordsOf((expander.query(word) ?? '').replace(/^[\s@+-]+/, ''));
    return program !== '' && !program.includes(UNKNOWN) && next.startsWith('-') && !rowOf(baseName(program))
      ? program
      : [];
  });
  return programTable(programs.sort().join('\n'));
}
