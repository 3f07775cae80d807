// Globs that look in the wrong folder.
import type { MakeRule } from '../../eval/database.js';
import { hasHole } from '../../eval/hole.js';
import { mentionAt } from '../../eval/mentions.js';
import type { Span } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import { matchesGlob } from '../../files/glob.js';
import { baseName } from '../../files/paths.js';
import type { Model } from '../model.js';
import { isAmong } from '../roles/naming.js';
import { FOREIGN_FOLDERS } from '../names.js';

export interface EmptyGlob {
  readonly at: Span;
  readonly pattern: string;
  /** The rule that is left without prerequisites. */
  readonly rule: MakeRule;
  /** The nearest file of the kind, and the glob that would find it. */
  readonly file: string;
  readonly meant: string;
}

/** All files of one kind that people write, as in `*.c` or `test_*.py`. */
const isForSources = (name: string): boolean => /^\w*\*\w*\.(?![do]$)\w+$/.test(name);

function nearestMatch({ build }: Model, patterns: readonly string[]): Pick<EmptyGlob, 'file' | 'meant'> | undefined {
  const folders = [''];
  for (const folder of folders) {
    for (const [name, kind] of build.files.list(build.absolute(folder || '.')) ?? []) {
      const pattern = kind === 'file' && patterns.find((it) => matchesGlob(it, name));
      if (pattern) return { file: folder + name, meant: folder + pattern };
      if (kind === 'directory' && !name.startsWith('.') && !isAmong(FOREIGN_FOLDERS, name))
        folders.push(`${folder}${name}/`);
    }
  }
  return undefined;
}

export function emptyGlobsIn(model: Model): EmptyGlob[] {
  const { build, variables } = model;
  const seen = new Set<string>();
  return build.database.facts.functionUses.flatMap(({ name, args: [written = ''], result, span: at }) => {
    const pattern = written.trim();
    if (name !== 'wildcard' || result !== '' || hasHole(pattern) || seen.has(pattern)) return [];
    seen.add(pattern);
    const names = wordsOf(pattern).map(baseName);
    if (!names.every(isForSources) || !mentionAt(at) || variables.useAt(at).isInside('if', 'or', 'and')) return [];
    const rule = variables.starvedRule(at);
    const match = rule && nearestMatch(model, names);
    return rule && match ? [{ at, pattern, rule, ...match }] : [];
  });
}
