import { ENVIRONMENT } from '../../src/eval/roles.js';
import { textOf, type Source, type Span } from '../../src/eval/source.js';
import type { Assignment } from '../../src/eval/variable.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { spanInLine } from '../../src/recipe/job.js';
import { stretch } from '../../src/model/variables/surroundings.js';

const HOME =
  /(?<=^|[\s"'=,]|\s-[A-Za-z]+|PATH ?[:+?]?=\S*:|^\S*[)}]:)(?:(?:[A-Z]:)?\/(?:home|Users)\/|[A-Z]:\\+Users\\+)(?!linuxbrew\b|Shared\b|Public\b)\w[\w.-]*/g;
const MAY_NAME_HOME = /[/\\](?:home|Users)[/\\]/;
const RUNS_ELSEWHERE = /\b(?:docker|podman|nerdctl|buildah|kubectl|ssh|vagrant|adb|chroot|lxc|singularity)\b/;
const MESSAGE = /^\s*(?:echo|printf) [^>|;&]*$/;

const whole = (source: Source): Span => ({ source, start: 0, end: source.text.length });

/** The text that make or a command takes paths from. */
function textsOf({ jobs, database: { includes, rules, facts } }: Build): Span[] {
  const isForMakeOrChildren = ({ name, modifiers }: Assignment): boolean =>
    name === 'VPATH' || ENVIRONMENT.has(name) || modifiers.includes('export');
  return [
    ...jobs.flatMap(({ lines }) => lines.map((line) => spanInLine(line, { start: 0, end: line.text.length }))),
    ...includes.map(({ span }) => span),
    ...rules.map(({ expandedPrerequisites }) => whole(expandedPrerequisites)),
    ...facts.assignments.filter(isForMakeOrChildren).map(({ value }) => value),
    ...facts.functionUses
      .filter(({ name, occasion }) => name === 'wildcard' && occasion.purpose !== 'condition')
      .map(({ span }) => span),
  ];
}

export default {
  id: 'home-path',
  group: 'variables',
  severity: 'info',
  summary: "a path lies inside someone's home directory",
  explanation: `A path such as \`/home/ada/lib\` exists on one machine only, so the build fails for everyone else.

Use a path relative to the project, \`$(HOME)\`, or a variable that users can set. The rule is silent for paths in
containers and on other hosts.`,
  example: {
    wrong: 'CPPFLAGS := -I/home/ada/clock/include\nmain.o: main.c\n',
    right: 'CPPFLAGS := -Iinclude\nmain.o: main.c\n',
    files: { 'main.c': '' },
  },
  looksAt: 'every-branch',
  check({ build, report }) {
    const sources = [...build.database.sources];
    if (!sources.some(({ text }) => /[/\\](?:home|Users)\b/.test(text))) return;
    const isWritten = (word: string): boolean => sources.some(({ text }) => text.includes(word));
    for (const span of textsOf(build)) {
      const text = textOf(span);
      if (!MAY_NAME_HOME.test(text) || MESSAGE.test(text)) continue;
      for (const { 0: home, index } of text.matchAll(HOME)) {
        const isOnHost = /\s(?:-v|--volume)[ =]"?$/.test(text.slice(0, index)) && /^\S*:/.test(text.slice(index));
        if (RUNS_ELSEWHERE.test(text) && !isOnHost) continue;
        // `$(CURDIR)` and `$(abspath)` lead there too when the project is in a home directory.
        if (!isWritten(home) && `${build.directory}/`.startsWith(`${home}/`)) continue;
        report({
          at: stretch(span, index, home.search(/\b(?<=home|Users)/)),
          pointsAtValue: true,
          message: `\`${home}\` is one person's home directory, which other machines lack`,
          help: 'use a path relative to the project, or `$(HOME)`',
        });
      }
    }
  },
} satisfies Rule;
