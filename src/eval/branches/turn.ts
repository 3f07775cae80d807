// Finds a setting that would make a condition go the other way, by trying the values that it mentions.
import type { Condition, Expression, Part } from '../../../grammar/ast.js';
import { walkExpression } from '../../../grammar/parse.js';
import { isGlob } from '../../files/glob.js';
import { resolve } from '../../files/paths.js';
import { decide, type Verdict } from '../condition.js';
import type { Expander } from '../expander.js';
import { withBindings } from '../functions/control.js';
import { SYSTEM_NAME, wildcardSubject } from '../functions/world.js';
import { hasHole, holesIn } from '../hole.js';
import { Problem } from '../problem.js';
import type { Snippet } from '../source.js';
import type { Unknowns } from '../unknowns.js';
import { Variable } from '../variable.js';
import { FEATURES } from '../versions.js';
import { trimSpace, wordsOf } from '../words.js';
import type { Assumption } from './assumption.js';

export type Setting = Pick<Assumption, 'subject' | 'value' | 'via'>;

const MAX_VALUES = 8;
const MAX_NAMES = 6;
/** Each try works out again all that follows from the subject, which for a list may be most of the makefile. */
const MAX_MIXED_SUBJECTS = 3;
const MAX_DERIVATIONS = 2;
const NAME = /^[A-Za-z_][\w.-]*$/;
const MAKES_OWN = /^(?:MAKE_VERSION|MAKELEVEL|MAKEFILE_LIST|MAKEFLAGS|MAKE_RESTARTS|CURDIR|SHELL)$/;
const TAKES_ARGUMENTS = /\$[({]?1/;
const INCLUDE_GUARD = /(?:^|_)(?:INCLUDED|LOADED|GUARD)_*$/i;

/** Punctuation that a condition compares with, such as `""`, is nothing that a user would pass. */
const isPlausible = (value: string): boolean =>
  /[\w./\u0080-\uffff]/.test(value) && !/[$|;&<>]/.test(value) && value === trimSpace(value);

/** `NO_CLEAN = 1` above an `include` is how a makefile tells the included one what to leave out. */
function isSetByIncluder(expander: Expander, name: string, { source }: Snippet): boolean {
  const [only, second] = expander.lookUp(name)?.assignments ?? [];
  if (!only || second || only.operator === '?=' || only.isConditional) return false;
  return expander.database.includes.some(({ path, span }) => path === source.path && span.source === only.span.source);
}

/** A macro that another makefile defines is unset here, but no user would give it a value. */
const isCalled = ({ database }: Expander, name: string): boolean =>
  !database.variables.get(name) && [...database.sources].some(({ text }) => text.includes(`call ${name},`));

/** How a user would set the variable; undefined when its value is the makefile's own work. */
function wayToSet(expander: Expander, name: string): Setting['via'] | undefined {
  const variable = expander.lookUp(name);
  if (!NAME.test(name) || MAKES_OWN.test(name) || INCLUDE_GUARD.test(name)) return undefined;
  if (!variable || variable.origin === 'default' || variable.origin === 'environment') return 'environment';
  const [only, second] = variable.assignments;
  if (variable.origin !== 'file' || !only || second || TAKES_ARGUMENTS.test(only.value.cooked)) return undefined;
  const isConstant = !only.value.cooked.includes('$') && !only.span.source.evalCall;
  // A branch that sets it without having asked for it would overwrite the environment's value.
  const isImposed = isConstant && only.operator !== '+=' && !expander.database.facts.unsetReads.has(name);
  const isDefault = only.operator === '?=' || (only.isConditional && !isImposed);
  if (isDefault || only.value.cooked.includes(`$(${name})`)) return 'environment';
  return isConstant ? 'variables' : undefined;
}

function knownInputs(unknowns: Unknowns, holes: readonly string[], depth = 0): string[] {
  const inputs = depth > 3 ? [] : [...new Set(holes)].flatMap((hole) => unknowns.of(hole).recipe?.inputs ?? []);
  return inputs.flatMap((input) => (hasHole(input) ? knownInputs(unknowns, holesIn(input), depth + 1) : [input]));
}

function subjectsToTry(unknowns: Unknowns, holes: readonly string[]): string[] {
  const foremost = holes.map((hole) => unknowns.of(hole).subject);
  return [...foremost, ...unknowns.subjectsOf(holes).slice(0, MAX_MIXED_SUBJECTS)].filter((each) => each !== '');
}

const isComparedIn = (outer: Part | undefined): boolean => outer?.kind === 'call' && outer.name !== 'shell';

/** What a condition has to do with. */
class Mentions {
  readonly names = new Set<string>();
  readonly texts: string[] = [];
  readonly files: string[] = [];
  /** The variables that it tests and that follow from others, to be worked out again in each try. */
  readonly derived: Variable[] = [];

  constructor(private readonly expander: Expander) {}

  addName(name: string, depth = 0): void {
    if (this.names.has(name)) return;
    this.names.add(name);
    const [only, second] = this.expander.lookUp(name)?.assignments ?? [];
    if (!only || second || only.operator === '!=' || depth >= MAX_DERIVATIONS || wayToSet(this.expander, name)) return;
    this.derived.push(Variable.recursive(name, 'file', only.value));
    this.addText(only.value, depth + 1);
  }

  addText(snippet: Snippet, depth = 0): void {
    const valueOf = (parts: Expression = []): string =>
      this.expander.query(snippet.slice({ start: parts[0]?.start ?? 0, end: parts.at(-1)?.end ?? 0 })) ?? '';
    walkExpression(snippet.parts, (part, ancestors) => {
      if (part.kind === 'reference' && part.name) this.addName(part.name, depth);
      else if (part.kind === 'text' && isComparedIn(ancestors.at(-1))) this.texts.push(part.value);
      else if (part.kind === 'call' && part.name === 'wildcard') this.files.push(valueOf(part.args[0]));
    });
  }

  /** The values worth trying. */
  get values(): string[] {
    const known = this.texts.filter((text) => !hasHole(text));
    const values = new Set(known.flatMap((text) => [...wordsOf(text.replace(/["'%]/g, '')), text]));
    return [...values].filter((value) => isPlausible(value));
  }
}

/** A file that the condition looks for and that is not there, as in a fresh clone. */
function absentFile({ database: { host, invocation } }: Expander, { files }: Mentions): Setting | undefined {
  const name = files.find((each) => wordsOf(each).length === 1 && !isGlob(each) && !hasHole(each));
  if (name === undefined || host.files.exists(resolve(invocation.directory, trimSpace(name)))) return undefined;
  return { subject: wildcardSubject(name), value: trimSpace(name), via: 'presumptions' };
}

export function findTurn(
  expander: Expander,
  condition: Condition,
  line: Snippet,
  verdict: Verdict,
): Setting | undefined {
  const { host, invocation } = expander.database;
  const mentions = new Mentions(expander);
  if (condition.keyword.endsWith('def')) {
    const name = trimSpace(verdict.values[0] ?? '');
    if (isSetByIncluder(expander, name, line)) return undefined;
    // By far the commonest case, and any value will do.
    if (verdict.holes.length === 0 && !expander.lookUp(name) && wayToSet(expander, name))
      return { subject: name, value: host.unknowns.root(name, 'filled'), via: 'environment' };
    mentions.addName(name);
  } else {
    mentions.texts.push(...verdict.values, ...knownInputs(host.unknowns, verdict.holes));
    for (const operand of condition.operands) mentions.addText(line.slice(operand));
  }
  const values = mentions.values.slice(0, MAX_VALUES);

  const turns = (subject: string, value: string, isUnknown: boolean): boolean => {
    const presumptions = isUnknown ? new Map(invocation.presumptions).set(subject, value) : invocation.presumptions;
    // `ifdef` would take any recursive variable for set.
    const derived = condition.keyword.endsWith('def') ? [] : mentions.derived;
    const given = [Variable.simple(subject, 'environment', value)];
    if (subject === 'MAKE_VERSION') given.push(Variable.simple('.FEATURES', 'default', FEATURES.get(value) ?? ''));
    let holds = verdict.holds;
    try {
      withBindings(expander, isUnknown ? [] : [...given, ...derived], () => {
        const occasion = { ...expander.occasion, purpose: 'query' as const };
        holds = expander.on(occasion, expander.scope, () => decide(expander, condition, line, presumptions).holds);
      });
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
    }
    return holds !== verdict.holds;
  };

  const asksVersion = mentions.names.has('MAKE_VERSION') || mentions.names.has('.FEATURES');
  const version = asksVersion && [...FEATURES.keys()].find((each) => turns('MAKE_VERSION', each, false));
  if (version) return { subject: 'MAKE_VERSION', value: version, via: 'environment' };

  const unknownSubjects = subjectsToTry(host.unknowns, verdict.holes);
  for (const subject of new Set([...unknownSubjects, ...[...mentions.names].slice(0, MAX_NAMES)])) {
    const isUnknown = unknownSubjects.includes(subject);
    const via = isUnknown ? (NAME.test(subject) ? 'environment' : 'presumptions') : wayToSet(expander, subject);
    if (!via) continue;
    const unspecific = [host.unknowns.root(subject, 'filled')];
    if (subject !== SYSTEM_NAME) unspecific.push(host.unknowns.root(subject, 'empty'));
    const value = [...values, ...unspecific].find((each) => turns(subject, each, isUnknown));
    if (value !== undefined && !isCalled(expander, subject)) return { subject, value, via };
  }
  return verdict.holes.length === 0 ? absentFile(expander, mentions) : undefined;
}
