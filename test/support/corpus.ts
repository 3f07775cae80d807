import { readdirSync, readFileSync } from 'node:fs';

const CORPUS = new URL('../../corpus/', import.meta.url);

function readCase(text) {
  const [title, ...blocks] = text.split(/^--- /m);
  const sections = blocks.map((block) => {
    const [, heading, body] = /^(.*)\n([^]*)$/.exec(block);
    return [heading.trim(), body.replace(/\n+$/, '\n')];
  });
  const { probe, expect = '', help = '', ...rest } = Object.fromEntries(sections);
  const entries = Object.entries(rest);
  const files = Object.fromEntries(entries.filter(([heading]) => !heading.startsWith('mended ')));
  const mends = entries.filter(([heading]) => heading.startsWith('mended '));
  return {
    name: title.split('\n', 1)[0].trim(),
    files,
    sound: { ...files, ...Object.fromEntries(mends.map(([heading, body]) => [heading.replace('mended ', ''), body])) },
    probe,
    advice: help.split('\n').filter(Boolean),
    expected: [...expect.matchAll(/^(\S+) (\S+):(\d+)(?:-(\d+))?$/gm)].map(([, rule, file, first, last = first]) => ({
      rule,
      file,
      first: Number(first),
      last: Number(last),
    })),
  };
}

/** See corpus/README.md. */
export const cases = readdirSync(CORPUS)
  .filter((name) => name.endsWith('.cases'))
  .flatMap((name) => readFileSync(new URL(name, CORPUS), 'utf8').split(/^=== /m).slice(1).map(readCase));
