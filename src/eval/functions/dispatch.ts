// Checks a function's arguments and hands them to its implementation.
import type { Call, Expression } from '../../../grammar/ast.js';
import { textPart } from '../../../grammar/expression-parser.js';
import { FUNCTION_ARITY } from '../../../grammar/functions.js';
import type { Expander, Functions } from '../expander.js';
import { hasHole, isWhollyUnknown, UNKNOWN } from '../hole.js';
import { CHARACTERS_PER_STEP } from '../limits.js';
import { parsePattern } from '../pattern.js';
import { Problem } from '../problem.js';
import { Snippet, type Span, type Trail } from '../source.js';
import type { Variable } from '../variable.js';
import { trimSpace, wordsOf } from '../words.js';
import { callMacro, CONTROL_FUNCTIONS, type ControlFunction } from './control.js';
import { applyText } from './partial.js';
import { abspath, file, realpath, shell, wildcard } from './world.js';

type ValueFunction = (expander: Expander, args: readonly string[], span: Span) => string;

function describeVariable(describe: (variable: Variable) => string, unset: string): ValueFunction {
  return (expander, [name = ''], span) => {
    const wasTesting = expander.isTesting;
    expander.isTesting = true;
    const variable = expander.use(name, span);
    expander.isTesting = wasTesting;
    if (variable && hasHole(name)) return variable.text;
    if (variable && !expander.lookUp(name) && name !== '.VARIABLES') {
      if (!expander.isQuery) expander.database.guess(`whether \`${name}\` is set is unknown`, span);
      if (unset !== '' && expander.database.host.unknowns.presume(variable.text) === '') return unset;
    }
    return variable ? describe(variable) : unset;
  };
}

const VALUE_FUNCTIONS = new Map(
  Object.entries<ValueFunction>({
    value: describeVariable((variable) => variable.unexpanded, ''),
    origin: describeVariable((variable) => variable.origin, 'undefined'),
    flavor: describeVariable(
      (variable) => (variable.pieces || variable.origin === 'environment' ? 'recursive' : 'simple'),
      'undefined',
    ),
    wildcard: (expander, [patterns = ''], span) => wildcard(expander, patterns, span),
    abspath: (expander, [names = '']) => abspath(expander.database, names),
    realpath: (expander, [names = '']) => realpath(expander.database, names),
    shell: (expander, [command = ''], span) => shell(expander, command, span),
    file,
    guile: () => UNKNOWN,
    warning: () => '',
    info(expander, args) {
      if (!expander.isQuery) expander.database.output.push(args.join(', '));
      return '';
    },
    error(_, args, span) {
      throw new Problem('deliberate', args.join(', '), span);
    },
    eval(expander, [text = ''], span) {
      if (!expander.isQuery) expander.read({ text, evalCall: span });
      return '';
    },
  }),
);

function checkCount(name: string, count: number, span: Span): void {
  const least = FUNCTION_ARITY.get(name)?.[0] ?? 0;
  if (count >= least) return;
  throw new Problem(
    'bad-arguments',
    `\`$(${name})\` needs ${least} arguments, parted by commas, and has ${count}`,
    span,
  );
}

function checkIndexes(name: string, indexes: readonly string[], span: Span): void {
  const wrong = indexes.find((index) => !hasHole(index) && (index === '' || !/^\d*$/.test(trimSpace(index))));
  if (wrong !== undefined) throw new Problem('bad-arguments', `\`$(${name})\` needs a number, not \`${wrong}\``, span);
  if (Number(indexes[0]) === 0) throw new Problem('bad-arguments', `\`$(${name})\` counts words from 1, not 0`, span);
}

/** On a hole these give known text around it, though the hole may stand for no word at all. */
const ADDS_TO_WORDS = new Set(['addprefix', 'addsuffix', 'patsubst']);

function apply(expander: Expander, name: string, args: readonly string[], span: Span): string {
  const valueFunction = VALUE_FUNCTIONS.get(name);
  if (valueFunction) return valueFunction(expander, args, span);
  if (name === 'word' || name === 'wordlist') checkIndexes(name, args.slice(0, -1), span);
  expander.spend((args.at(-1)?.length ?? 0) / CHARACTERS_PER_STEP);
  const result = applyText(name, args, expander.database.host.unknowns);
  if (expander.database.invocation.isExact && ADDS_TO_WORDS.has(name) && hasHole(result) && !expander.isQuery) {
    const mayBeNoWord = wordsOf(args.at(-1) ?? '').some(isWhollyUnknown);
    if (mayBeNoWord) expander.database.guess(`\`$(${name})\` runs over an unknown list`, span);
  }
  if (name === 'subst' || name === 'patsubst' || name === 'filter-out') expander.note(name, args, result, span);
  return result;
}

/** `$(call NAME,…)` where NAME is one of make's own functions. */
function callBuiltIn(expander: Expander, name: string, args: readonly string[], span: Span): void {
  if (args.length === 0 && FUNCTION_ARITY.get(name)?.[0] === 1) return;
  checkCount(name, args.length, span);
  if (name === 'call') return callMacro(expander, trimSpace(args[0] ?? ''), args.slice(1), span);
  const control = CONTROL_FUNCTIONS[name];
  const isMessage = name === 'info' || name === 'error';
  if (!control)
    return expander.emitText(
      apply(expander, name, isMessage ? args : args.slice(0, FUNCTION_ARITY.get(name)?.[1]), span),
    );
  const parts = args.map((arg) => Snippet.of(arg).parts);
  control(expander, { kind: 'call', name, args: parts, start: 0, end: 0 }, Snippet.of(args.join(), span));
}

function callFunction(expander: Expander, call: Call, snippet: Snippet): void {
  const name = trimSpace(expander.expand(snippet, call.args[0]));
  const rest = call.args.slice(1);
  const span = snippet.span(call);
  const expand = (arg: Expression): string => expander.expand(snippet, arg);
  if (FUNCTION_ARITY.has(name)) return callBuiltIn(expander, name, rest.map(expand), span);
  // Commands are often passed as arguments; a template's arguments are only names, and there are many.
  const isRecipe = expander.occasion.purpose === 'recipe';
  callMacro(expander, name, isRecipe ? rest.map((arg) => expander.expandTraced(snippet, arg)) : rest.map(expand), span);
}

function evalFunction(expander: Expander, call: Call, snippet: Snippet): void {
  if (expander.isQuery) return;
  const occasion = { ...expander.occasion, purpose: 'template' as const };
  const { text, trail } = expander.on(occasion, expander.scope, () => expander.expandTraced(snippet, call.args[0]));
  expander.read({ text, trail, evalCall: snippet.span(call) });
}

function verbatimTrail(variable: Variable | undefined): Trail | undefined {
  const [snippet, second] = variable?.pieces ?? [];
  if (!snippet || second) return variable?.trail;
  const part = textPart(snippet.cooked, 0);
  return { snippet, parts: [part], ends: [part.value.length], children: undefined, expanded: 'never' };
}

const callWithValues: ControlFunction = (expander, call, snippet) => {
  const { name, args } = call;
  const values = new Array<string>(args.length);
  for (let index = 0; index < args.length; index++) values[index] = expander.expand(snippet, args[index]);
  const trail = name === 'value' ? verbatimTrail(expander.lookUp(values[0] ?? '')) : undefined;
  expander.emitText(apply(expander, name, values, snippet.span(call)), trail);
};

const CALLERS: Readonly<Record<string, ControlFunction>> = {
  ...CONTROL_FUNCTIONS,
  call: callFunction,
  eval: evalFunction,
};

const BY_NAME = new Map(
  Array.from(FUNCTION_ARITY, ([name, [least]]) => [name, { least, run: CALLERS[name] ?? callWithValues }]),
);

export const functions: Functions = {
  call(expander, call, snippet) {
    const known = BY_NAME.get(call.name);
    if (known && call.args.length >= known.least) known.run(expander, call, snippet);
    else checkCount(call.name, call.args.length, snippet.span(call));
  },
  substitute(expander, value, from, to, span) {
    const isSuffix = parsePattern(from).suffix === undefined;
    return apply(
      expander,
      'patsubst',
      isSuffix ? [`%${parsePattern(from).prefix}`, `%${to}`, value] : [from, to, value],
      span,
    );
  },
};
