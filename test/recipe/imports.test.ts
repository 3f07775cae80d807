import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';

const SOURCE = fileURLToPath(new URL('../../src', import.meta.url));
const FOLDER = join(SOURCE, 'recipe');

/** Imports of types count too. */
function importsOf(file) {
  const names = ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName);
  return names.filter((name) => name.startsWith('.')).map((name) => resolve(dirname(file), name.replace(/js$/, 'ts')));
}

function cycleIn(graph) {
  const done = new Set();
  const from = (file, path) => {
    if (path.includes(file)) return [...path.slice(path.indexOf(file)), file];
    if (done.has(file)) return undefined;
    done.add(file);
    return (graph.get(file) ?? []).map((next) => from(next, [...path, file])).find(Boolean);
  };
  return [...graph.keys()].map((file) => from(file, [])).find(Boolean);
}

describe('the imports of src/recipe', () => {
  const files = readdirSync(FOLDER, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const graph = new Map(files.map((name) => [join(FOLDER, name), importsOf(join(FOLDER, name))]));

  it('form no cycle', () => expect(cycleIn(graph)).toBeUndefined());

  it('would show a cycle', () => {
    const [job, command] = [join(FOLDER, 'job.ts'), join(FOLDER, 'command.ts')];
    expect(cycleIn(new Map([...graph, [command, [job]]]))).toEqual(expect.arrayContaining([job, command]));
  });

  it('take nothing from the model', () => {
    expect([...graph.values()].flat().filter((file) => file.startsWith(join(SOURCE, 'model')))).toEqual([]);
  });
});
