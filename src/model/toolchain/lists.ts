// The makefile's own ways of naming its objects, for advice that is to be typed in.
import { hasHole } from '../../eval/hole.js';
import { originOf } from '../../eval/origin.js';
import { outlineOf, type OutlineLine } from '../../eval/outline.js';
import { matchPattern, parsePattern } from '../../eval/pattern.js';
import { textOf } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import { baseName, extensionOf, withoutExtension } from '../../files/paths.js';
import type { Word } from '../../recipe/command.js';
import type { Model } from '../model.js';
import { fileKind, isSource } from '../programs/file-kinds.js';
import { SYMBOLIC_STEM } from '../survey.js';
import type { Step, Unit } from './steps.js';

const folderOf = (path: string): string => path.slice(0, path.length - baseName(path).length);

export class Lists {
  private objectLists: (readonly [name: string, objects: ReadonlySet<string>])[] | undefined;

  constructor(private readonly model: Model) {}

  /** `$(OBJS)`, if one variable lists all these objects and nothing but objects. */
  variableOf(objects: readonly string[]): string | undefined {
    const { database, expander } = this.model.build;
    this.objectLists ??= [...database.variables.values()]
      .filter(({ name, assignments }) => assignments.length > 0 && !hasHole(name) && /obj|o_?files/i.test(name))
      .map(({ name }) => [name, wordsOf(expander.query(`$(${name})`) ?? '')] as const)
      .filter(([, words]) => words.every((word) => extensionOf(word) === '.o'))
      .map(([name, words]) => [name, new Set(words.map((word) => this.model.build.canonical(word)))]);
    const paths = objects.map((object) => this.model.build.canonical(object));
    const [name] = this.objectLists.find(([, listed]) => paths.every((path) => listed.has(path))) ?? [];
    return name && `$(${name})`;
  }

  /** One `$(wildcard …)` that takes in these files and their like. */
  wildcardOf(paths: readonly string[]): string {
    const globs = paths.map((path) => {
      const base = baseName(path);
      return `${folderOf(path)}${extensionOf(base) === '' ? base : `${base.startsWith('.') ? '.' : ''}*${extensionOf(base)}`}`;
    });
    return `$(wildcard ${[...new Set(globs)].map((glob) => this.model.spelling.ofPath(glob)).join(' ')})`;
  }

  /** What to `-include` for the depfiles of the units. Without `paths`, those that `-MMD` puts beside the objects. */
  depfilesOf(units: readonly Unit[], paths?: readonly string[]): string {
    const { build } = this.model;
    const beside = units.map(({ target }) => `${withoutExtension(target.name)}.d`);
    const defaults = new Set(beside.map((path) => build.canonical(path)));
    const areBeside = paths?.every((path) => defaults.has(path)) ?? true;
    const variable = areBeside ? this.variableOf(units.map(({ target }) => target.name)) : undefined;
    return variable ? `${variable.slice(0, -1)}:.o=.d)` : this.wildcardOf(paths ?? beside);
  }

  /** The stem with which the pattern rule of a symbolic step would take the unit's source. */
  stemIn({ sources: [source] }: Step, { path }: Unit): string {
    const pattern = parsePattern(source?.path.replace(SYMBOLIC_STEM, '%') ?? '%');
    return matchPattern(pattern, path) ?? withoutExtension(path);
  }

  /** The words as the recipe has them: by the references that gave them, unless those hold the program or its objects too. */
  asWritten(step: Step, words: readonly Word[]): string {
    const written = words.map((word) => {
      const origin = step.job.rule.isBuiltIn ? undefined : originOf(step.spanOf(word));
      const text = origin ? textOf(origin.span) : word.value;
      const name = /^\$[({]?([\w.^+<?]+)[)}]?$/.exec(text)?.[1];
      const holdsMore =
        name &&
        wordsOf(step.job.valueOf(name)).some(
          (it) => it === step.command.words[0]?.value || fileKind(it) === 'object' || isSource(fileKind(it)),
        );
      // A parameter of a template, or a call of one, may stand for the whole command.
      const isTemplate = /^\$[({]?(?:\d|call\s)/.test(text);
      return holdsMore || isTemplate ? word.value : text;
    });
    return [...new Set(written)].join(' ');
  }

  /** The lines of the makefiles, in any branch, that hold the name as a word or as part of a path. */
  linesNaming(name: string): OutlineLine[] {
    const holds = (text: string): boolean => text.includes(name) && text.split(/[^\w+-]+/).includes(name);
    return [...this.model.build.database.sources]
      .filter(({ text }) => text.includes(name))
      .flatMap((source) => outlineOf(source).filter(({ body, code }) => holds((body ?? code).text)));
  }

  /** `obj/%.o: src/%.c`, for an object and its source. */
  patternOf(target: string, source: string): string {
    const shape = (path: string): string => this.model.spelling.ofPath(`${folderOf(path)}%${extensionOf(path)}`);
    return `${fileKind(target) === 'other' ? this.model.spelling.ofPath(`${folderOf(target)}%`) : shape(target)}: ${shape(source)}`;
  }
}
