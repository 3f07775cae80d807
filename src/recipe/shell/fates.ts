// What the text after a command does with its failure.
import type { AndOr, PipelineNode, Statement } from 'unbash';
import type { Fate, LostFate } from '../command.js';
import { failureFate, type Frame } from './frame.js';

type Node = PipelineNode | AndOr;
type Placed = { readonly pos: number; readonly end: number };

export const STOPS: Fate = { kind: 'stops' };
export const HANDLED: Fate = { kind: 'handled' };
export const WAIVED: Fate = { kind: 'waived' };

const MAX_SEARCHED = 50_000;
const READS_STATUS = /\$\{?\?|PIPESTATUS/;

/** A failure that nothing looks at is no loss where the enclosing one is waived anyway. */
export function lost(to: LostFate['to'], node: Placed, frame: Frame): Fate {
  if (frame.fate.kind === 'waived' && failureFate(frame).kind === 'waived') return WAIVED;
  if (frame.exitFate.kind === 'lost' && frame.exitFate.to === 'substitution') return frame.exitFate;
  return frame.state.mayCatchFailures ? HANDLED : { kind: 'lost', to, ...frame.source.span(node.pos, node.end) };
}

function programOf(node: Node | undefined): string | undefined {
  return node?.type === 'Command' ? node.name?.value : undefined;
}

function statusArgument(node: Node): string | undefined {
  return node.type === 'Command' ? node.args[0]?.text : undefined;
}

function succeeds(node: Node): boolean {
  const program = programOf(node);
  if (program === 'exit' || program === 'return') return statusArgument(node) === '0';
  return program === 'true' || program === ':' || program === '/bin/true';
}

/** Its status is an answer rather than a success or a failure. */
export function isTest(node: Node, frame: Frame): boolean {
  const holdsTest = (nodes: readonly Node[]): boolean => nodes.some((it) => isTest(it, frame));
  if (node.type === 'TestCommand' || node.type === 'ArithmeticCommand') return true;
  if (node.type === 'AndOr') return holdsTest(node.commands);
  if (node.type === 'Pipeline') return node.prefixes.some((it) => it.type === 'Negation') || holdsTest(node.commands);
  if (node.type === 'Subshell' || node.type === 'BraceGroup')
    return holdsTest(node.body.commands.map((it) => it.command));
  return frame.state.context.programs.isTest(programOf(node) ?? '');
}

function readsStatus(node: Placed, frame: Frame): boolean {
  return READS_STATUS.test(frame.source.text.slice(node.pos, node.end));
}

/** The node only stores a value in a variable that its shell never reads, as in a forgotten `|| status=1`. */
function isDeadStore(node: Node, frame: Frame, within: Placed | undefined = frame.subshellText): boolean {
  const [assignment, other] = node.type === 'Command' && !node.name ? node.prefix : [];
  if (assignment?.type !== 'Assignment' || other || /\$\(|`/.test(assignment.text)) return false;
  const { text } = frame.source;
  if (text.length > MAX_SEARCHED) return false;
  const elsewhere = `${text.slice(within?.pos, node.pos)} ${text.slice(node.end, within?.end)}`;
  return !new RegExp(`\\b${assignment.name}\\b(?!=)`).test(elsewhere) && !frame.state.environment.has(assignment.name);
}

/** The fate of a statement that is not the last of its list. */
export function fateInList(statements: readonly Statement[], index: number, frame: Frame): Fate {
  const [statement, next, last] = [statements[index], statements[index + 1]?.command, statements.at(-1)?.command];
  if (!statement || !next || !last) return frame.fate;
  const program = programOf(next);
  if ((program === 'exit' || program === 'return') && !succeeds(next)) {
    const passesOn = /^(?:"?\$\?"?|\d+)$/.test(statusArgument(next) ?? '$?');
    if (passesOn) return program === 'exit' ? frame.exitFate : frame.returnFate;
  }
  // The next round of a loop overwrites `status=$?`.
  const isRound =
    frame.fate.kind === 'lost' &&
    frame.fate.to === 'loop' &&
    /=\$\?$/.test(frame.source.text.slice(next.pos, next.end));
  const round = isRound ? { pos: statements[0]?.pos ?? 0, end: last.end } : undefined;
  if (readsStatus(next, frame) && !isDeadStore(next, frame, round)) return HANDLED;
  if (succeeds(last) && (next === last || programOf(last) === 'exit')) return WAIVED;
  return lost('list', statement.command, frame);
}

/** How the right side of `||` ends: by leaving with a failure, by failing itself, or otherwise. */
function endingOf(node: Node): 'exit' | 'return' | 'fails' | 'break' | 'succeeds' | 'other' {
  if (node.type === 'Redirected') return endingOf(node.command);
  if (node.type === 'BraceGroup' || node.type === 'Subshell' || node.type === 'AndOr') {
    if (node.type === 'AndOr' && node.operators.includes('||')) return 'other';
    const steps = node.type === 'AndOr' ? node.commands : node.body.commands.map((it) => it.command);
    const last = steps.at(-1);
    // After another command, a bare `exit` passes on that command's status.
    const isBare = last && steps.length > 1 && programOf(last) === 'exit' && statusArgument(last) === undefined;
    const ending = last && !isBare ? endingOf(last) : 'other';
    if (ending === 'break' && steps.length > 1) return 'other';
    return node.type === 'Subshell' && (ending === 'exit' || ending === 'return') ? 'fails' : ending;
  }
  const program = programOf(node);
  if (succeeds(node) || program === 'continue') return 'succeeds';
  if (program === 'exit' || program === 'return' || program === 'break') return program;
  return program === 'false' ? 'fails' : 'other';
}

/** The fate of an operand of `&&` or `||` that is not the last. */
export function fateInChain(chain: AndOr, index: number, frame: Frame): Fate {
  const at = chain.operators.indexOf('||', index) + 1;
  const handler = at > 0 ? chain.commands[at] : undefined;
  if (!handler) return frame.fate;
  switch (endingOf(handler)) {
    case 'exit':
      return frame.exitFate;
    case 'return':
      return frame.returnFate;
    case 'fails':
      return at === chain.commands.length - 1 ? failureFate(frame) : fateInChain(chain, at, frame);
    case 'succeeds':
      return WAIVED;
    case 'break':
      return lost('loop', chain, frame);
    case 'other':
      return isDeadStore(handler, frame) ? lost(frame.isInLoop ? 'loop' : 'list', chain, frame) : HANDLED;
  }
}
