// Libraries that the makefile names and that no link gets.
import { hasHole, holesIn } from '../../eval/hole.js';
import { wordsOf } from '../../eval/words.js';
import type { Report } from '../../lint/rule.js';
import { listOf } from '../../common/wording.js';
import type { Build } from '../build.js';
import { Toolchain } from './toolchain.js';
import { asksForLibraries, isPackageQuery, mayHideFlags } from './unknown-flags.js';
import { isLink, localVariables, valueOf, wordsInUse } from './flag-variables.js';

const LINK_VARIABLE = /^(?:LIBS?|LD_?LIBS|LD_?FLAGS|LFLAGS|LIBRARIES|LINK(?:ER)?_?FLAGS)$/;

export function* unlinkedLibraries(build: Build): Generator<Report> {
  const { steps } = Toolchain.of(build);
  const links = steps.filter(isLink);
  const [link] = links;
  if (!link || links.some((each) => mayHideFlags(build, each, (query) => !asksForLibraries(query)))) return;
  const linked = new Set(
    steps.flatMap(({ call }) => (call.mode === 'link' ? call.libraries.map(({ name }) => name) : [])),
  );
  let elsewhere: string[] | undefined;
  const isLost = (name: string): boolean => {
    if (linked.has(name) || hasHole(name) || (name === 'm' && link.call.language !== 'c')) return false;
    if (name === 'pthread' && link.call.options.some(({ value }) => value === '-pthread')) return false;
    return !(elsewhere ??= wordsInUse(build, false).split(/[\s=]/)).includes(`-l${name}`);
  };
  const related = [{ at: link.job.spanOf(link.command), message: 'the link is here' }];
  const harm = `\`${link.job.target.name}\` is linked without`;
  const reported = new Set<string>();
  for (const variable of localVariables(build, LINK_VARIABLE)) {
    const { name, assignments } = variable;
    const words = wordsOf(valueOf(build, variable));
    const named = words.filter((word) => /^-l./.test(word));
    const queries = words.flatMap(holesIn).map((hole) => build.database.host.unknowns.of(hole).subject);
    const isPassedOn = (): boolean => words.some((word) => hasHole(word) && wordsInUse(build, true).includes(word));
    const asked = queries.filter((query) => isPackageQuery(query) && asksForLibraries(query));
    const libraries = named.length > 0 || asked.length === 0 || isPassedOn() ? named : asked;
    const [assignment] = assignments;
    if (!assignment || libraries.length === 0 || !named.every((word) => isLost(word.slice(2)))) continue;
    for (const word of named) reported.add(word.slice(2));
    const help = link.job.rule.isBuiltIn
      ? 'the built-in link rule takes its libraries from `LDLIBS`: put them there'
      : `add \`$(${name})\` to the end of the link command`;
    const message = `no link reads \`${name}\`, so ${harm} ${listOf(libraries)}`;
    yield { at: assignment.nameSpan, message, help, related, about: [name] };
  }
  for (const { job, command, call } of steps) {
    const lost = call.mode === 'object' && call.libraries.find(({ name }) => !reported.has(name) && isLost(name));
    if (!lost || job.target.isSymbolic) continue;
    reported.add(lost.name);
    yield {
      at: job.spanOf(command, lost.word),
      pointsAtValue: true,
      message: `only a compile gets \`-l${lost.name}\`, where it does nothing; ${harm} it`,
      help: 'move the library to the end of the link command, or to `LDLIBS` for the built-in rule',
      related,
    };
  }
}
