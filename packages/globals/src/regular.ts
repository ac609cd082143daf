import { Constraint, checkList, or, PecosError, type Space, unexpected, type View } from '@pecos/core';
import type { Choice, IntExpr, IntLike } from '@pecos/intervals';
import { checkOptions, coded, viewsOf } from './operands.js';
import { Edge, type Layers, RegularDemon } from './regular-demon.js';

/** A finite automaton over integers or the values of choices, whose states are numbers or strings. It need not be deterministic. */
export interface Automaton<Value = number, State extends number | string = number | string> {
  /** The state before the first value. */
  start: State;
  /** The states in which the sequence may end. */
  accepting: Iterable<State>;
  /** The moves that are allowed. A value with no move from the present state is refused. */
  transitions: Iterable<readonly [from: State, value: Value, to: State]>;
}

/** For each state, a value and then a target for each of its moves. The start is state zero. */
type Moves = readonly (readonly number[])[];

const enum Limit {
  /** The length of the sequence times the number of transitions. */
  Edges = 1 << 26,
  /** The same for a complement, beyond which the negation is only tested. */
  Complement = 1 << 20,
}

/** Unrolls the automaton over the views, leaving out what leads to no accepting state. */
function unroll(views: readonly View[], moves: Moves, accepting: ReadonlySet<number>): Layers | undefined {
  const count = views.length;
  // For each position and state: first whether it is reached, then its node, or -1 if it is of no use.
  const nodes = new Int32Array((count + 1) * moves.length).fill(-1);
  const each = (layer: number, visit: (from: number, value: number, to: number) => void): void => {
    const base = layer * moves.length;
    for (let state = 0; state < moves.length; state++) {
      if (nodes[base + state] < 0) continue;
      const own = moves[state];
      for (let at = 0; at < own.length; at += 2) {
        if (views[layer].has(own[at])) visit(base + state, own[at], base + moves.length + own[at + 1]);
      }
    }
  };
  const reach = (_from: number, _value: number, to: number): void => {
    nodes[to] = 0;
  };
  nodes[0] = 0;
  for (let layer = 0; layer < count; layer++) each(layer, reach);
  const leads = new Uint8Array(nodes.length);
  for (const state of accepting) leads[count * moves.length + state] = 1;
  let edgeCount = 0;
  const values = views.map(() => new Set<number>());
  for (let layer = count - 1; layer >= 0; layer--) {
    each(layer, (from, value, to) => {
      if (!leads[to]) return;
      leads[from] = 1;
      values[layer].add(value);
      edgeCount++;
    });
  }
  if (!leads[0]) return undefined;
  let nodeCount = 0;
  for (let at = 0; at < nodes.length; at++) nodes[at] = leads[at] ? nodeCount++ : -1;
  const edges = new Int32Array(edgeCount * Edge.Size);
  const edgeStarts = new Int32Array(count + 1);
  const labelStarts = new Int32Array(count + 1);
  const symbols: number[] = [];
  for (let layer = 0, end = 0; layer < count; layer++) {
    const labels = new Map([...values[layer]].sort((a, b) => a - b).map((value) => [value, symbols.push(value) - 1]));
    each(layer, (from, value, to) => {
      if (!leads[to]) return;
      edges[end + Edge.From] = nodes[from];
      edges[end + Edge.To] = nodes[to];
      edges[end + Edge.Label] = labels.get(value) as number;
      end += Edge.Size;
    });
    edgeStarts[layer + 1] = end;
    labelStarts[layer + 1] = symbols.length;
  }
  return { edges, edgeStarts, symbols: Float64Array.from(symbols), labelStarts, nodeCount };
}

/** The automaton accepts the operands. Domain consistent when no variable is used twice; see `RegularDemon`. */
class Regular extends Constraint {
  readonly kind = 'regular';
  declare readonly operands: readonly IntExpr[];

  constructor(
    operands: readonly IntExpr[],
    private readonly moves: Moves,
    private readonly accepting: ReadonlySet<number>,
  ) {
    super(operands);
  }

  evaluate(values: readonly number[]): boolean {
    let states = [0];
    for (const value of values) states = [...new Set(states.flatMap((state) => this.targets(state, value)))];
    return states.some((state) => this.accepting.has(state));
  }

  override post(space: Space): void {
    const views = viewsOf(space, this.operands);
    const layers = unroll(views, this.moves, this.accepting);
    if (!layers) {
      space.clause([]);
      return;
    }
    const { symbols, labelStarts } = layers;
    for (const [at, x] of this.operands.entries()) {
      const allowed = labelStarts[at + 1] - labelStarts[at];
      const isSettled = allowed === 2 && views[at].max() - views[at].min() === 1;
      if (!isSettled) space.post(x.in(symbols.subarray(labelStarts[at], labelStarts[at + 1])));
    }
    space.add(new RegularDemon(space.engine, views, layers));
  }

  /** A deterministic automaton is complemented: the missing moves lead to a new state, and acceptance is swapped. */
  override negation(): Constraint | undefined {
    const { operands, moves } = this;
    const alphabet = [...new Set(moves.flatMap((own) => own.filter((_, at) => at % 2 === 0)))];
    if (alphabet.length * moves.length * operands.length > Limit.Complement) return undefined;
    const states = [...moves.keys(), moves.length];
    const completed = states.map((state) =>
      alphabet.flatMap((value) => {
        const targets = state < moves.length ? this.targets(state, value) : [];
        return (targets.length > 0 ? targets : [moves.length]).flatMap((target) => [value, target]);
      }),
    );
    if (completed.some((own) => own.length > alphabet.length * 2)) return undefined;
    const rejecting = new Set(states.filter((state) => !this.accepting.has(state)));
    const strays = operands.map((x) => x.in(alphabet).not());
    return or(strays, new Regular(operands, completed, rejecting));
  }

  private targets(state: number, value: number): number[] {
    return this.moves[state].filter((_, at, own) => at % 2 === 1 && own[at - 1] === value);
  }
}

/** Holds when the automaton accepts the values of `xs`, read in order. */
export function regular(xs: Iterable<IntLike>, automaton: Automaton): Constraint;
/** The same for choices. */
export function regular<Value>(xs: Iterable<Choice<Value>>, automaton: Automaton<NoInfer<Value>>): Constraint;
export function regular(xs: Iterable<unknown>, automaton: Automaton<unknown>): Constraint {
  const { operands, codeOf } = coded(xs, 'The variables of regular');
  checkOptions(automaton, 'regular', ['start', 'accepting', 'transitions']);
  const numbers = new Map<unknown, number>();
  const moves: number[][] = [];
  const numberOf = (state: unknown): number => {
    if (typeof state !== 'string' && typeof state !== 'number') {
      throw unexpected(state, 'a state of the automaton', 'Name each state with a number or a string.');
    }
    if (!numbers.has(state)) numbers.set(state, moves.push([]) - 1);
    return numbers.get(state) as number;
  };
  numberOf(automaton.start);
  const transitions = checkList(automaton.transitions, 'The transitions');
  if (transitions.length * operands.length > Limit.Edges) {
    throw new PecosError(
      'limit',
      `regular would unroll ${transitions.length} transitions ${operands.length} times, and takes at most 2^26 in all. Use a smaller automaton, or several.`,
    );
  }
  for (const move of transitions) {
    if (!Array.isArray(move) || move.length !== 3) throw unexpected(move, 'a transition', 'Write [from, value, to].');
    moves[numberOf(move[0])].push(codeOf(move[1], 'The value of a transition'), numberOf(move[2]));
  }
  return new Regular(operands, moves, new Set(checkList(automaton.accepting, 'The accepting states').map(numberOf)));
}
