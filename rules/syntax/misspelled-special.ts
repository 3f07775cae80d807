import type { MakeRule } from '../../src/eval/database.js';
import { originOf } from '../../src/eval/origin.js';
import { textOf, type Span } from '../../src/eval/source.js';
import type { Assignment } from '../../src/eval/variable.js';
import { baseName } from '../../src/files/paths.js';
import { appendLine, replace, type ProposedFix } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { MAKEFILE_NAMES } from '../../src/recipe/sub-make.js';
import { isReadByKbuild } from '../../src/model/variables/conventions.js';
import { SPECIAL_TARGETS, SPECIAL_VARIABLES, specialMeantBy } from '../../src/model/text/special-names.js';

const COMPILES = /\s-c\s|\$[({]COMPILE\./;

/** Rewrites a statement's name and its operator or colon, if they are written out. */
function respell(statement: Span, name: string, meant: string): Pick<Report, 'help' | 'fix'> {
  const isVariable = !SPECIAL_TARGETS.includes(meant);
  const right = isVariable ? `${meant} :=` : `${meant}:`;
  const written = textOf(statement).trimStart();
  const start = statement.end - written.length;
  const operator = written.startsWith(name) ? /^\s*(?:[:+?]*=|::?)/.exec(written.slice(name.length))?.[0] : undefined;
  const span = { source: statement.source, start, end: start + name.length + (operator?.length ?? 0) };
  const help = `write \`${right}\``;
  return operator ? { help, fix: { title: `Write \`${right}\``, changes: [replace(span, right)] } } : { help };
}

/** Mends every `PHONY +=` at once. */
function handOn(assignment: Span): ProposedFix | undefined {
  const source = originOf(assignment)?.span.source;
  return source && { title: 'Add `.PHONY: $(PHONY)`', changes: [appendLine(source, '.PHONY: $(PHONY)')] };
}

function isNeeded({ database }: Build, name: string): boolean {
  return database.rules.some(
    ({ prerequisites, orderOnly }) => prerequisites.includes(name) || orderOnly.includes(name),
  );
}

function asTarget(build: Build, rule: MakeRule, name: string): Report | undefined {
  let meant =
    /^\.?SHELL$/.test(name) && /^(?:\/.*\/)?\w*sh$/.test(rule.prerequisites.join(' ')) ? 'SHELL' : specialMeantBy(name);
  if (meant === '.DEFAULT' && !rule.recipe && rule.prerequisites.length === 1) {
    // Where it names the goal that make picks anyway, nothing is lost.
    if (rule.prerequisites[0] === build.graph.defaultGoal?.name) return undefined;
    meant = '.DEFAULT_GOAL';
  }
  if (meant === name && name === '.PHONY' && rule.targets.some((other) => !other.startsWith('.'))) {
    const others = rule.targets.filter((other) => other !== name).join(' ');
    const message = `\`${others}\` stands before the colon, so it is not declared phony`;
    return {
      at: rule.targetsSpan,
      message,
      help: `put \`.PHONY: ${others}\` on a line of its own`,
      about: rule.targets,
    };
  }
  if (!meant || (meant === name && SPECIAL_TARGETS.includes(name))) return undefined;
  if (rule.recipe?.length || isNeeded(build, name) || build.files.exists(build.absolute(name))) return undefined;
  const isVariable = !SPECIAL_TARGETS.includes(meant);
  const message = isVariable
    ? `\`${meant}\` is a variable; \`${name}:\` is a rule, and does not set it`
    : `\`${name}\` is an ordinary target to make, and has none of the effect of \`${meant}\``;
  return {
    at: rule.targetsSpan,
    message,
    about: meant === '.PHONY' ? [name, ...rule.prerequisites] : [name],
    ...respell(rule.span, name, meant),
  };
}

function asVariable(build: Build, { name, span, nameSpan, target, modifiers, value }: Assignment): Report | undefined {
  const found = target === undefined ? (name === '.SHELL' ? 'SHELL' : specialMeantBy(name)) : undefined;
  const meant = found === '.DEFAULT' ? '.DEFAULT_GOAL' : found;
  if (!meant || (meant === name && SPECIAL_VARIABLES.includes(name))) return undefined;
  const { sources, facts, invocation, variables } = build.database;
  if (!name.startsWith('.')) {
    // A plain name is the user's own, unless it can only be meant for make and nothing reads it.
    const isOwn = !['.PHONY', '.DEFAULT_GOAL'].includes(meant) || modifiers.includes('export');
    const isStartedByName = !MAKEFILE_NAMES.includes(baseName(invocation.makefiles[0] ?? ''));
    if (isOwn || isStartedByName || !build.isDefault || build.mayLackDefinitions) return undefined;
    if (variables.get(name)?.assignments[0]?.span !== span || isReadByKbuild(build.database)) return undefined;
  }
  const isMentioned = ({ text }: { text: string }): boolean =>
    text.includes(`$(${name})`) || text.includes(`\${${name}}`);
  if (facts.readNames.has(name) || [...sources].some(isMentioned)) return undefined;
  const message = !SPECIAL_TARGETS.includes(meant)
    ? `make knows no variable \`${name}\`, so this line has no effect`
    : `this sets a variable called \`${name}\`; \`${meant}\` works only as a target`;
  const about = meant === '.PHONY' ? (build.expander.query(value.text) ?? '').split(/\s+/) : [];
  return {
    at: nameSpan,
    message,
    about: [name, ...about],
    ...(name === 'PHONY'
      ? { help: 'add the line `.PHONY: $(PHONY)` at the end', fix: handOn(span) }
      : respell(span, name, meant)),
  };
}

/** `.o:` makes a program from its object, and `.o.c:` a source from its object; neither compiles. */
function asSuffixRule(
  build: Build,
  { targets, recipe = [], prerequisites, targetsSpan }: MakeRule,
): Report | undefined {
  const [name = ''] = targets;
  const lacksDot =
    /^(?:c|cc|cpp)\.o$/.test(name) && prerequisites.length === 0 && recipe.some(({ text }) => text.includes('$<'));
  if (name !== '.o' && !lacksDot && !/^\.o\.(?:c|cc|cpp|cxx|s|S)$/.test(name)) return undefined;
  const commands = recipe.map(({ text }) => ` ${text} `);
  const isLink = (command: string): boolean => !COMPILES.test(command) && command.includes('-o $@');
  if (!commands.some((command) => COMPILES.test(command)) || commands.some(isLink)) return undefined;
  const source =
    (lacksDot ? `.${name.slice(0, -2)}` : name.slice(2)) ||
    (/CXX|\+\+|COMPILE\.c[cp]/.test(commands.join('')) ? '.cpp' : '.c');
  const meant = prerequisites.some((each) => each.includes('%')) ? '%.o' : `${source}.o`;
  const isMendable = targets.length === 1 && (prerequisites.length === 0 || meant === '%.o');
  return {
    at: targetsSpan,
    about: build.jobs.filter(({ rule }) => rule.recipe === recipe).map(({ target }) => target.name),
    message: `\`${name}:\` is not a rule for making objects, so make does not compile with this recipe`,
    help: `write \`%.o: %${source}\`, or as a suffix rule \`${source}.o:\``,
    ...(isMendable && { fix: { title: `Write \`${meant}\``, changes: [replace(targetsSpan, meant)] } }),
  };
}

function phonyPattern({ targets, prerequisites, prerequisitesSpan }: MakeRule): Report | undefined {
  const pattern = targets[0] === '.PHONY' ? prerequisites.find((name) => name.includes('%')) : undefined;
  if (pattern === undefined) return undefined;
  return {
    at: prerequisitesSpan,
    message: `\`.PHONY\` takes no patterns, so the targets that match \`${pattern}\` are not phony`,
    help: `give the pattern rule a phony prerequisite instead: \`${pattern}: FORCE\`, with \`.PHONY: FORCE\` and \`FORCE:\``,
    about: [pattern],
  };
}

export default {
  id: 'misspelled-special',
  group: 'syntax',
  severity: 'warning',
  summary: 'a special target or variable is misspelled or misused, and has no effect',
  explanation: `make accepts any name as a target or a variable, so \`.phony:\`, \`PHONY:\`, \`.PHONY = clean\` and
\`.DEFAULT_GOAL: all\` raise no error. They just do nothing. The same goes for \`.o:\` in place of \`.c.o:\`, and for a \`%\`
pattern under \`.PHONY\`, which takes only plain names.

The rule is silent for a \`PHONY\` variable that is handed to \`.PHONY: $(PHONY)\`, for the special targets of other makes,
and for real files whose names start with a dot.`,
  example: {
    wrong: '.phony: clean\nclean:\n\trm -f *.o\n',
    right: '.PHONY: clean\nclean:\n\trm -f *.o\n',
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  silences: ['missing-phony', 'undefined-phony', 'circular-dependency', 'compile-mode-mismatch'],
  check({ build, report }) {
    const { rules, facts } = build.database;
    const add = (found: Report | undefined): void => found && report(found);
    for (const rule of rules) {
      if (rule.kind !== 'explicit') continue;
      for (const name of rule.targets) add(asTarget(build, rule, name));
      add(asSuffixRule(build, rule) ?? phonyPattern(rule));
    }
    for (const assignment of facts.assignments) add(asVariable(build, assignment));
  },
} satisfies Rule;
