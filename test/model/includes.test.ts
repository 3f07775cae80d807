import { describe, expect, it } from 'vitest';
import { overlay } from '../../src/files/overlay.js';
import { ProjectFiles } from '../../src/files/project-files.js';
import { IncludeGraph } from '../../src/model/toolchain/includes.js';

const word = { value: '', start: 0, end: 0, isQuoted: false, isGlob: false };

/** A `?` marks a header that is read only under a test of unknown outcome. */
function included(source: string, options: string[][] = [], others = {}) {
  const contents = { 'main.c': source, 'a.h': '', 'b.h': '', 'inc/c.h': '', ...others };
  const system = overlay(new Map(Object.entries(contents).map(([path, text]) => [`/p/${path}`, text])));
  const graph = new IncludeGraph(new ProjectFiles(system, ['/p']), '/p', (path) => path === 'made.h');
  const flags = options.map(([option, value]) => ({ option, value, word }));
  const found = graph.includedBy('main.c', { flags, directory: '.' });
  return found.map(({ path, isCertain }) => path + (isCertain ? '' : '?')).join(' ');
}

describe('IncludeGraph', () => {
  it.each([
    ['#include "a.h"\n  #  include"b.h" // why', 'a.h b.h'],
    ['#include <a.h>\n#include "stdio.h"\n#include "../a.h"', ''],
    ['#include "made.h"', 'made.h'],
    ['/*\n#include "a.h"\n*/\n// \\\n#include "a.h"\n#include "b.h"', 'b.h'],
    ['char *s = "/*";\n#include "a.h"', 'a.h'],
    ['auto s = R"x(\n#include "a.h"\n)x";\n#include "b.h"', 'b.h'],
    ['#if 0\nit\'s off\n#include "a.h"\n#else\n#include "b.h"\n#endif', 'b.h'],
    ['#ifdef _WIN32\n#include "a.h"\n#endif\n#include "b.h"', 'a.h? b.h'],
    ['#if __A\n#include "a.h"\n#elif 1\n#include "b.h"\n#endif\n#include "a.h"', 'a.h b.h?'],
    ['#ifndef MAIN\n#define MAIN\n#include "a.h"\n#endif', 'a.h'],
  ])('%j', (source, expected) => {
    expect(included(source)).toBe(expected);
  });

  it('decides tests from -D and -U', () => {
    const source = '#ifdef FAST\n#include "a.h"\n#else\n#include "b.h"\n#endif';
    expect(included(source, [['-D', 'FAST']])).toBe('a.h');
    expect(included(source, [['-U', 'FAST']])).toBe('b.h');
  });

  it('searches -I but not -isystem, and reads -include', () => {
    expect(included('#include <c.h>', [['-I', 'inc']])).toBe('inc/c.h');
    expect(included('#include <c.h>', [['-isystem', 'inc']])).toBe('');
    expect(included('', [['-include', 'a.h']])).toBe('a.h');
  });

  it('follows headers that include each other', () => {
    const others = { 'a.h': '#include "inc/c.h"', 'inc/c.h': '#include "../a.h"\n#include "../b.h"' };
    expect(included('#include "a.h"', [], others)).toBe('a.h inc/c.h b.h');
  });
});
