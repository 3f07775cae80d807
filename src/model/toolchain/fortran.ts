// Fortran modules: compiling a `module` writes a file that each compile with a `use` of it reads.
import { groupBy } from '../../common/group-by.js';
import { tablePer } from '../../common/once.js';
import { baseName, extensionOf } from '../../files/paths.js';
import type { ProjectFiles } from '../../files/project-files.js';
import type { Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Model } from '../model.js';
import { fileKind } from '../programs/file-kinds.js';
import { liveText } from './includes.js';

/** Names are in lower case. */
export interface FortranNames {
  readonly modules: readonly string[];
  /** Outside any `#if`. A submodule uses its parent. */
  readonly uses: readonly string[];
  /** It has procedures, so its object is needed and not only its module file. */
  readonly hasCode: boolean;
}

/** `user` reads the module that compiling `maker` writes, and does not wait for that. */
export interface ModuleNeed {
  readonly user: Target;
  readonly maker: Target;
  readonly module: string;
}

const MODULE = /^[ \t]*module[ \t]+(\w+)[ \t]*(?:[!;].*)?$/gm;
const USE =
  /^[ \t]*(?:use(?:[ \t]+|[ \t]*(?:,[ \t]*non_intrinsic[ \t]*)?::[ \t]*)(\w+)[ \t]*(?:[,!;&]|$)|submodule[ \t]*\([ \t]*(\w+))/gm;

const namesOf = tablePer<ProjectFiles, FortranNames>();

function scan(text: string): FortranNames {
  const modules = Array.from(text.toLowerCase().matchAll(MODULE), ([, name = '']) => name);
  const live = (text.includes('#') ? liveText(text, []) : text).toLowerCase();
  const uses = new Set(Array.from(live.matchAll(USE), ([, name, parent]) => name ?? parent ?? ''));
  return {
    modules,
    uses: [...uses].filter((name) => !modules.includes(name)),
    hasCode: /^[ \t]*contains\b/m.test(live),
  };
}

export class Fortran {
  private needs: readonly ModuleNeed[] | undefined;

  constructor(private readonly model: Model) {}

  namesIn(path: string): FortranNames {
    const { build } = this.model;
    const [known, absolute] = [namesOf(build.files), build.absolute(path)];
    const names = known.get(absolute) ?? scan(build.files.text(absolute) ?? '');
    known.set(absolute, names);
    return names;
  }

  /** None where lists that a tool writes are included, since they may state the order. */
  get unordered(): readonly ModuleNeed[] {
    return (this.needs ??= this.findUnordered());
  }

  private findUnordered(): ModuleNeed[] {
    const { build, targets, toolchain, unseen } = this.model;
    const compiles = targets.flatMap((target) => {
      const listed = fileKind(target.name) === 'object' ? (target.actions[0]?.prerequisites ?? []) : [];
      const sources = listed.map(({ to }) => to).filter(({ name }) => fileKind(name) === 'fortran');
      const stem = baseName(target.name).split('.')[0];
      const source =
        sources.length > 1 ? sources.find(({ name }) => baseName(name).split('.')[0] === stem) : sources[0];
      return source ? { target, ...this.namesIn(source.path) } : [];
    });
    const made = compiles.flatMap(({ target, modules }) => modules.map((module) => ({ target, module })));
    const isAwaited = ({ path }: { path: string }): boolean => !build.files.exists(build.absolute(path));
    if (made.length === 0 || toolchain.depfiles.included.some(isAwaited)) return [];
    const makers = groupBy(made, ({ module }) => module);
    return compiles.flatMap(({ target: user, uses }) => {
      const before = uses.some((module) => makers.has(module)) ? dependenciesOf(user) : new Set<Target>();
      const files = [...before]
        .filter(({ name }) => extensionOf(name) === '.mod')
        .map(({ name }) => baseName(name).toLowerCase());
      return uses.flatMap((module) => {
        const all = makers.get(module)?.map(({ target }) => target) ?? [];
        if (files.includes(`${module}.mod`) || all.some((it) => build.concurrency.areOrdered(it, user))) return [];
        const [maker, second] = all.filter((it) => build.concurrency.meetingOf(it, user));
        const isSure = maker && !second && unseen.prerequisitesOf(user, maker.name).doubts.length === 0;
        return isSure ? { user, maker, module } : [];
      });
    });
  }
}
