import type { Operation } from './operations.js';
import type { Parameter } from './parameters.js';

/**
 * What rules are lowered to: a tree that gives a number, a truth value or a set of numbers. Besides operations there
 * are leaves, told apart by `value`: a number of the compiler's own, a literal of the rule text, a quantified name, a
 * slot of the instance; and what an event brings: a position in an array, a member, a value that was lost.
 */
export interface Expr {
  readonly op: Operation | 'number' | 'literal' | 'name' | 'slot' | 'position' | 'member' | 'lost';
  readonly args: readonly Expr[];
  readonly value: number;
  /** For `lower`, `upper`, `domain` and `given`: the argument that is read as a set. */
  readonly target?: Target;
}

/** A view that a rule speaks of, or all the views of a set. */
export interface Target {
  readonly parameter: Parameter;
  /** The name that holds the position, if the parameter is an array. */
  readonly position: Expr | undefined;
  /** The first slot of the item. */
  readonly item: Expr;
  /** The view's number within the item, unless it is a set. */
  readonly view: number;
  /** The name that holds the element, if the view is a member of a set. */
  readonly member?: Expr;
  /** The slot of the view. */
  readonly slot: Expr;
}

/** A view compared with a number, written at offset `at`. */
export interface Atom {
  readonly target: Target;
  readonly is: '>=' | '<=' | '=' | '!=';
  readonly value: Expr;
  readonly at: number;
}

/** A condition on names and constants, written at offset `at`. */
export interface Test {
  readonly test: Expr;
  readonly at: number;
}

/** A rule with only comparisons of views as premises, and one narrowing or failure as its conclusion. */
export interface Implication {
  /** The position of the rule that it came from. */
  readonly rule: number;
  readonly premises: readonly Atom[];
  readonly tests: readonly Test[];
  /** Never `=`, which is two bounds; nothing for failure. */
  readonly conclusion: Atom | undefined;
  /** Each name's first mention. A name that the compiler made has no text. */
  readonly names: readonly { readonly text: string; readonly at: number }[];
}

export function leaf(op: Expr['op'], value = 0): Expr {
  return { op, args: [], value };
}

export function apply(op: Operation, ...args: Expr[]): Expr {
  return { op, args, value: 0 };
}

/** Every node of a tree, parents first. */
export function nodesOf(expr: Expr, nodes: Expr[] = []): Expr[] {
  nodes.push(expr);
  for (const arg of expr.args) nodesOf(arg, nodes);
  return nodes;
}

/** The names in a tree, once for each mention. */
export function namesOf(expr: Expr): number[] {
  return nodesOf(expr).flatMap((node) => (node.op === 'name' ? node.value : []));
}

/** The value of `name` that makes `expr` equal to `result`, if the name occurs once and only under + and −. */
export function solve(expr: Expr, name: number, result: Expr): Expr | undefined {
  if (expr.op === 'name') return expr.value === name ? result : undefined;
  if (expr.op !== 'add' && expr.op !== 'subtract') return undefined;
  const [left, right] = expr.args;
  const inLeft = namesOf(left).includes(name);
  if (inLeft === namesOf(right).includes(name)) return undefined;
  if (inLeft) return solve(left, name, apply(expr.op === 'add' ? 'subtract' : 'add', result, right));
  return solve(right, name, expr.op === 'add' ? apply('subtract', result, left) : apply('subtract', left, result));
}

/** Which ways a result can move, as bits. For a test, up is towards true; for a set, towards more elements. */
export const enum Drift {
  None = 0,
  Up = 1,
  Down = 2,
  Unknown = 4,
}

export function flip(drift: number): number {
  return (drift & Drift.Unknown) | ((drift & Drift.Up) << 1) | ((drift & Drift.Down) >> 1);
}

/** How each operation follows its operands: with them, against them, or both ways. */
const SIGNS: Partial<Record<Expr['op'], string>> = {
  item: '±±',
  next: '±',
  slotOf: '±±',
  min: '±',
  max: '±',
  isFixed: '±',
  lacks: '±±',
  add: '++',
  subtract: '+-',
  lesser: '++',
  greater: '++',
  atLeast: '+-',
  below: '-+',
  equal: '±±',
  unequal: '±±',
  range: '-+',
  union: '++',
  inter: '++',
  diff: '+-',
  subset: '-+',
  contains: '+±',
  excludes: '-±',
  size: '+',
  least: '-',
  greatest: '+',
};

/** How a result moves when some nodes move as `moves` says. */
export function driftOf(expr: Expr, moves: (node: Expr) => number): number {
  const { op, args } = expr;
  let signs = SIGNS[op] ?? '';
  // A literal is never negative: a minus sign is an operation.
  if (/^(multiply|floorDiv|ceilDiv)$/.test(op) && args[1].op === 'literal' && args[1].value > 0) signs = '+';
  if (op === 'multiply' && args[0].op === 'literal' && args[0].value > 0) signs = '++';
  const result = args.reduce((total, arg, at) => {
    const drift = driftOf(arg, moves);
    if (signs[at] === undefined) return total | (drift ? Drift.Unknown : Drift.None);
    return total | (signs[at] === '-' ? 0 : drift) | (signs[at] === '+' ? 0 : flip(drift));
  }, moves(expr));
  // In a - floorDiv(a, 2), one side outweighs the other.
  const isContest = (op === 'add' || op === 'subtract') && result === (Drift.Up | Drift.Down);
  return isContest ? Drift.Unknown : result;
}
