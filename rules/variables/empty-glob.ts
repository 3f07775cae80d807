import { hasHole } from '../../src/eval/hole.js';
import { mentionAt } from '../../src/eval/mentions.js';
import { wordsOf } from '../../src/eval/words.js';
import { matchesGlob } from '../../src/files/glob.js';
import { baseName, resolve } from '../../src/files/paths.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { isInsideCall } from '../../src/model/variables/surroundings.js';
import { starvedRule } from '../../src/model/variables/carriers.js';

const MAX_FOLDERS = 300;
const NOT_OWN = /^\.|^(?:node_modules|vendor|venv|third[_-]party)$/;

/** The nearest file whose name one of the patterns matches. */
function nearestMatch(
  { files, directory }: Build,
  patterns: readonly string[],
): { folder: string; name: string; pattern: string } | undefined {
  const folders = [''];
  for (const folder of folders) {
    for (const [name, kind] of files.list(resolve(directory, folder || '.')) ?? []) {
      const pattern = kind === 'file' && patterns.find((it) => matchesGlob(it, name));
      if (pattern) return { folder, name, pattern };
      if (kind === 'directory' && !NOT_OWN.test(name) && folders.length < MAX_FOLDERS)
        folders.push(`${folder}${name}/`);
    }
  }
  return undefined;
}

export default {
  id: 'empty-glob',
  group: 'variables',
  severity: 'info',
  summary: 'a `$(wildcard)` list of prerequisites matches nothing, while such files are in another folder',
  explanation: `\`$(wildcard *.c)\` looks in one folder only, and gives nothing when the files are elsewhere. The target
then has no prerequisites, and is never remade.

Put the folder in the pattern. The rule is silent for tests of existence, and for an optional kind of file in a list
that has other words.`,
  example: {
    wrong: 'book.txt: $(wildcard *.md)\n\tcat $^ > $@\n',
    right: 'book.txt: $(wildcard text/*.md)\n\tcat $^ > $@\n',
    files: { 'text/one.md': '' },
  },
  looksAt: 'whole-build',
  check({ build, report }) {
    const seen = new Set<string>();
    for (const {
      name,
      args: [written = ''],
      result,
      span,
    } of build.database.facts.functionUses) {
      const pattern = written.trim();
      if (name !== 'wildcard' || result !== '' || hasHole(pattern) || seen.has(pattern)) continue;
      seen.add(pattern);
      const names = wordsOf(pattern).map(baseName);
      if (!names.every((it) => /^\w*\*\w*\.(?![do]$)\w+$/.test(it))) continue;
      const mention = mentionAt(span);
      const rule = mention && !isInsideCall(mention, /^(?:if|or|and)$/) && starvedRule(build, span);
      const found = rule && nearestMatch(build, names);
      if (!rule || !found) continue;
      const message = `\`${pattern}\` matches no file, so \`${rule.targets[0]}\` has no prerequisites; there is \`${found.folder}${found.name}\``;
      const help = `write \`${found.folder}${found.pattern}\``;
      report({ at: span, message, help });
    }
  },
} satisfies Rule;
