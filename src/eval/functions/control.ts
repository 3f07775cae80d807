// The functions that choose what to expand, and bind variables meanwhile.
import type { Call, Expression } from '../../../grammar/ast.js';
import { walkExpression } from '../../../grammar/parse.js';
import type { Expander, Traced } from '../expander.js';
import { hasHole, isWhollyUnknown, UNKNOWN } from '../hole.js';
import { LIMITS, STEPS_PER } from '../limits.js';
import { Problem } from '../problem.js';
import type { Snippet, Span } from '../source.js';
import { Variable } from '../variable.js';
import { trimSpace, wordsOf } from '../words.js';

export type ControlFunction = (expander: Expander, call: Call, snippet: Snippet) => void;

const NOTHING: Expression = [];

export function withBindings(expander: Expander, bindings: readonly Variable[], work: () => void): void {
  const { locals } = expander;
  const hidden = bindings.map((binding) => locals.get(binding.name));
  for (const binding of bindings) locals.set(binding.name, binding);
  try {
    work();
  } finally {
    bindings.forEach(({ name }, index) => {
      const previous = hidden[index];
      if (previous) locals.set(name, previous);
      else locals.delete(name);
    });
  }
}

/** make trims a condition before expanding it, so spaces that come out of a variable count as true. */
function test(expander: Expander, snippet: Snippet, parts: Expression): string {
  const [first, last] = [parts[0], parts.at(-1)];
  const wasTesting = expander.isTesting;
  expander.isTesting = true;
  let value = expander.expand(snippet, parts);
  expander.isTesting = wasTesting;
  if (first?.kind === 'text') value = value.slice(first.value.length - first.value.trimStart().length);
  if (last?.kind === 'text')
    value = value.slice(0, Math.max(0, value.length - last.value.length + last.value.trimEnd().length));
  return value;
}

/** Undefined when holes leave it open. */
function isTrue(expander: Expander, value: string): boolean | undefined {
  if (!isWhollyUnknown(value)) return value !== '';
  const { host, invocation } = expander.database;
  const resolved = invocation.presumptions ? host.unknowns.resolve(value, invocation.presumptions) : value;
  return isWhollyUnknown(resolved) ? undefined : resolved !== '';
}

/** Stands in for arguments that may or may not be expanded. */
function emitUndecided(expander: Expander, call: Call, snippet: Snippet, condition: string): void {
  let mayDefine = false;
  let isPlain = true;
  for (const arg of call.args.slice(1)) {
    walkExpression(arg, (part) => {
      if (part.kind === 'call' && part.name === 'eval') mayDefine = true;
      if (part.kind === 'call' || part.kind === 'reference') isPlain = false;
      if (part.kind === 'reference' && part.name && !expander.isQuery) expander.database.facts.readNames.add(part.name);
    });
  }
  if (!expander.isQuery)
    expander.database.guess(`\`$(${call.name})\` tests something unknown`, snippet.span(call), mayDefine);
  const { unknowns } = expander.database.host;
  const pick = (known: string): string =>
    isPlain && call.name === 'if' && !isWhollyUnknown(known)
      ? expander.expand(snippet, call.args[known === '' ? 2 : 1] ?? NOTHING)
      : UNKNOWN;
  const isEmpty =
    call.name !== 'or' && unknowns.presume(condition) === '' && (call.name === 'and' || !call.args[2]?.length);
  const text = snippet.cooked.slice(call.start, call.end);
  expander.emitText(unknowns.derive(text, [condition], ([known = '']) => pick(known), isEmpty ? 'empty' : 'filled'));
}

const ifFunction: ControlFunction = (expander, call, snippet) => {
  const condition = test(expander, snippet, call.args[0] ?? NOTHING);
  const holds = isTrue(expander, condition);
  if (holds === undefined) emitUndecided(expander, call, snippet, condition);
  else expander.emit(snippet, call.args[holds ? 1 : 2] ?? NOTHING);
};

function shortCircuit(stopsAt: boolean): ControlFunction {
  return (expander, call, snippet) => {
    for (const [index, arg] of call.args.entries()) {
      const value = test(expander, snippet, arg);
      if (index === call.args.length - 1) return expander.emitText(value);
      const holds = isTrue(expander, value);
      if (holds === undefined) return emitUndecided(expander, call, snippet, value);
      if (holds === stopsAt) return expander.emitText(holds ? value : '');
    }
  };
}

function writesCommands({ occasion }: Expander, body: Expression): boolean {
  const last = body.at(-1);
  return occasion.purpose === 'recipe' && last?.kind === 'text' && /(?:;|&&)\s*$/.test(last.value.slice(-20));
}

const foreach: ControlFunction = (expander, call, snippet) => {
  const [names = NOTHING, list = NOTHING, body = NOTHING] = call.args;
  const variable = Variable.simple(wordsOf(expander.expand(snippet, names))[0] ?? '', 'automatic', '');
  const words = expander.expand(snippet, list);
  if (hasHole(words) && !expander.isQuery)
    expander.database.guess('`$(foreach)` runs over an unknown list', snippet.span(call));
  const rounds = wordsOf(words);
  if (rounds.length > expander.commandRounds && writesCommands(expander, body)) rounds.length = expander.commandRounds;
  withBindings(expander, [variable], () => {
    for (const [index, word] of rounds.entries()) {
      expander.spend(STEPS_PER.round);
      if (index > 0) expander.emitText(' ');
      variable.text = word;
      expander.emit(snippet, body);
    }
  });
};

const letFunction: ControlFunction = (expander, call, snippet) => {
  const names = wordsOf(expander.expand(snippet, call.args[0] ?? NOTHING));
  let rest = expander.expand(snippet, call.args[1] ?? NOTHING);
  let isUnknown = false;
  const bindings = names.map((name, index) => {
    rest = rest.trimStart();
    const value = index === names.length - 1 ? rest : (wordsOf(rest)[0] ?? '');
    rest = rest.slice(value.length);
    isUnknown ||= hasHole(value) && index < names.length - 1;
    return Variable.simple(name, 'automatic', isUnknown ? UNKNOWN : value);
  });
  withBindings(expander, bindings, () => expander.emit(snippet, call.args[2] ?? NOTHING));
};

const intcmp: ControlFunction = (expander, call, snippet) => {
  const sides = call.args.slice(0, 2).map((arg) => trimSpace(expander.expand(snippet, arg)));
  if (sides.some(hasHole)) return emitUndecided(expander, call, snippet, sides.join(''));
  const [left = 0n, right = 0n] = sides.map((side) => {
    if (/^[+-]?\d+$/.test(side)) return BigInt(side);
    throw new Problem('bad-arguments', `\`$(intcmp)\` compares whole numbers, not \`${side}\``, snippet.span(call));
  });
  if (call.args.length === 2) return expander.emitText(left === right ? String(left) : '');
  const [, , less, equal, greater = equal] = call.args;
  expander.emit(snippet, (left < right ? less : left === right ? equal : greater) ?? NOTHING);
};

/** Whether a call is a round of a recursion that make would finish, and that cannot be followed to its end here. */
function isBeyondFollowing({ locals, depth }: Expander, name: string, args: readonly (string | Traced)[]): boolean {
  const isDeep = depth > LIMITS.listRecursionDepth;
  const isSelfCall = locals.get('0')?.text === name;
  if (!isDeep && !isSelfCall) return false;
  const texts = args.map((arg) => (typeof arg === 'string' ? arg : arg.text));
  const earlier = texts.map((_, index) => locals.get(String(index + 1))?.text ?? '');
  const isShrinking = isSelfCall && texts.some((text, index) => text.length < (earlier[index]?.length ?? 0));
  // A walk down an unknown directory always finds another unknown entry.
  return isShrinking ? isDeep : texts.some(hasHole) && earlier.some(hasHole);
}

/** `$(call …)` of a variable. */
export function callMacro(expander: Expander, name: string, args: readonly (string | Traced)[], span: Span): void {
  const macro = expander.use(name, span);
  if (!macro) return;
  if (isBeyondFollowing(expander, name, args)) {
    const mayDefine = macro.unexpanded.includes('eval');
    if (!expander.isQuery)
      expander.database.guess(`\`${name}\` calls itself further than can be followed`, span, mayDefine);
    return expander.emitText(UNKNOWN);
  }
  const outerCount = expander.boundArguments;
  const count = Math.max(args.length + 1, outerCount);
  const bindings: Variable[] = [];
  for (let index = 0; index < count; index++) {
    const arg = index === 0 ? name : (args[index - 1] ?? '');
    const isText = typeof arg === 'string';
    bindings.push(Variable.simple(String(index), 'automatic', isText ? arg : arg.text, isText ? undefined : arg.trail));
  }
  expander.boundArguments = count;
  try {
    withBindings(expander, bindings, () => expander.emitVariable(macro, span, true));
  } finally {
    expander.boundArguments = outerCount;
  }
}

export const CONTROL_FUNCTIONS: Readonly<Record<string, ControlFunction>> = {
  if: ifFunction,
  or: shortCircuit(true),
  and: shortCircuit(false),
  foreach,
  let: letFunction,
  intcmp,
};
