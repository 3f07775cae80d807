// Paths inside a person's home directory, in the text that make or a command of this machine takes paths from.
import { ENVIRONMENT } from '../../eval/roles.js';
import { stretch, textOf, type Span } from '../../eval/source.js';
import { isWithin } from '../../files/paths.js';
import type { Command } from '../../recipe/command.js';
import { spanInLine } from '../../recipe/job.js';
import type { Model } from '../model.js';
import { SHARED_HOMES } from '../names.js';

export interface HomePath {
  /** The part that all homes share, which is written out even where the user's name is computed. */
  readonly at: Span;
  readonly home: string;
}

const HOME =
  /(?<=^|[\s"'=,]|\s-[A-Za-z]+|PATH ?[:+?]?=\S*:|^\S*[)}]:)((?:[A-Z]:)?\/(?:home|Users)(?=\/)|[A-Z]:\\+Users(?=\\))(?:\/|\\+)(\w[\w.-]*)/g;
const MAY_NAME_HOME = /[/\\](?:home|Users)\b/;

function textsOf({ jobs, build }: Model): { span: Span; commands?: readonly Command[] }[] {
  const { includes, rules, facts } = build.database;
  const readByMake = [
    ...includes.map(({ span }) => span),
    ...rules.map(({ expandedPrerequisites: source }) => ({ source, start: 0, end: source.text.length })),
    ...facts.assignments
      .filter(({ name, modifiers }) => name === 'VPATH' || ENVIRONMENT.has(name) || modifiers.includes('export'))
      .map(({ value }) => value),
    ...facts.functionUses
      .filter(({ name, occasion }) => name === 'wildcard' && occasion.purpose !== 'condition')
      .map(({ span }) => span),
  ];
  const lines = jobs.flatMap((job) => job.lines.filter(({ text }) => MAY_NAME_HOME.test(text)));
  return [
    ...lines.map((line) => ({
      span: spanInLine(line, { start: 0, end: line.text.length }),
      commands: line.script?.commands,
    })),
    ...readByMake.map((span) => ({ span })),
  ];
}

export function homePathsOf(model: Model): HomePath[] {
  const { database, directory } = model.build;
  const sources = [...database.sources].filter(({ text }) => MAY_NAME_HOME.test(text));
  return (sources.length > 0 ? textsOf(model) : []).flatMap(({ span, commands = [] }) => {
    const text = textOf(span);
    const isMessage =
      commands.length > 0 && commands.every(({ traits, writes }) => traits.has('prints') && writes.length === 0);
    if (isMessage || !MAY_NAME_HOME.test(text)) return [];
    const runsElsewhere = commands.some(({ words }) =>
      words.some((word) => model.programs.rowOf(word.value)?.traits.has('runs-elsewhere')),
    );
    return [...text.matchAll(HOME)].flatMap(({ 0: home, 1: homes = '', 2: user = '', index }) => {
      const isMounted = /\s(?:-v|--volume)[ =]"?$/.test(text.slice(0, index)) && /^\S*:/.test(text.slice(index));
      if (SHARED_HOMES.includes(user) || (runsElsewhere && !isMounted)) return [];
      // `$(CURDIR)` and `$(abspath)` lead there too when the project is in a home directory.
      if (isWithin(home, directory) && !sources.some((source) => source.text.includes(home))) return [];
      return { at: stretch(span, index, homes.length), home };
    });
  });
}
