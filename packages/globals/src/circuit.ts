import {
  type Cell,
  Constraint,
  DEFAULT_REASON,
  Demon,
  type Engine,
  type Fact,
  type Reason,
  type Space,
  type View,
} from '@pecos/core';
import type { IntExpr, IntLike } from '@pecos/intervals';
import { postAllDifferent } from './all-different.js';
import { Connectivity } from './circuit-connectivity.js';
import { checkInts, requireIndices, viewsOf } from './operands.js';

/**
 * The rules "check" and "prevent" of Francis and Stuckey, "Explaining circuit propagation" (2014), in linear time: a
 * chain of fixed arcs may not close while a node outside it must be visited, and a closed one leaves the rest out.
 *
 * A payload leads to three notes: the first node of the chain, the number of its arcs, and one if it is closed.
 */
class Chains extends Demon {
  /** The fixed successor of each node, or -1. */
  private readonly next: Int32Array;
  /** The first node of the chain that each node is in, or -1. */
  private readonly heads: Int32Array;
  private readonly entered: Uint8Array;
  /** The last node and the number of arcs of each open chain, at its first node. */
  private readonly tails: Int32Array;
  private readonly lengths: Int32Array;

  constructor(
    engine: Engine,
    views: readonly View[],
    private readonly visited: readonly Fact[],
  ) {
    super(engine, views, 1);
    this.next = new Int32Array(views.length);
    this.heads = new Int32Array(views.length);
    this.entered = new Uint8Array(views.length);
    this.tails = new Int32Array(views.length);
    this.lengths = new Int32Array(views.length);
  }

  override attach(): void {
    for (const view of this.scope) view.watchFixed(this);
    for (const fact of this.visited) this.engine.watch(fact.cell, this);
  }

  propagate(): boolean {
    const { engine, scope, next, heads, entered, lengths } = this;
    const count = scope.length;
    entered.fill(0);
    for (let node = 0; node < count; node++) {
      heads[node] = -1;
      lengths[node] = 0;
      next[node] = scope[node].isFixed() ? scope[node].min() : -1;
      if (next[node] >= 0) entered[next[node]] = 1;
    }
    for (let node = 0; node < count; node++) if (!entered[node]) this.follow(node);
    // The heads of up to two chains that must be visited.
    let one = -1;
    let other = -1;
    for (let node = 0; node < count; node++) {
      if (heads[node] < 0 && next[node] !== node) return this.close(node);
      if (other >= 0 || !engine.holds(this.visited[node])) continue;
      if (one < 0) one = heads[node];
      else if (heads[node] !== one) other = heads[node];
    }
    for (let head = 0; head < count; head++) {
      if (lengths[head] === 0 || (head === one ? other : one) < 0) continue;
      const tail = scope[this.tails[head]];
      if (tail.has(head) && !tail.remove(head, this.note(head, 0))) return false;
    }
    return true;
  }

  override explain(why: Reason, _cell: Cell, _value: number, payload: number): void {
    const { engine, scope, visited, entered: inChain } = this;
    let node = engine.state.noted(payload);
    inChain.fill(0);
    for (let left = engine.state.noted(payload + 1); left > 0; left--) {
      inChain[node] = 1;
      why.fixed(scope[node]);
      node = why.min(scope[node]);
    }
    if (engine.state.noted(payload + 2)) return;
    inChain[node] = 1;
    // The node outside that had to be visited first gives the most general reason.
    let witness = visited[0];
    let earliest = why.position;
    for (let at = 0; at < scope.length && earliest >= 0; at++) {
      if (inChain[at] || !why.held(visited[at])) continue;
      const entry = engine.entryOf(visited[at].cell, visited[at].value);
      if (entry < earliest) {
        earliest = entry;
        witness = visited[at];
      }
    }
    why.fact(witness);
  }

  private follow(head: number): void {
    const { next, heads } = this;
    let node = head;
    let length = 0;
    for (; heads[node] < 0; length++) {
      heads[node] = head;
      if (next[node] < 0) break;
      node = next[node];
    }
    this.tails[head] = node;
    this.lengths[head] = length;
  }

  private close(head: number): boolean {
    this.follow(head);
    const payload = this.note(head, 1);
    for (let node = 0; node < this.scope.length; node++) {
      const { cell, value } = this.visited[node];
      if (this.heads[node] !== head && !this.engine.raise(cell ^ 1, 1 - value, payload)) return false;
    }
    return this.engine.retire(this);
  }

  private note(head: number, closed: number): number {
    const { state, explaining } = this.engine;
    if (!explaining) return DEFAULT_REASON;
    const first = state.note(head);
    state.note(this.lengths[head]);
    state.note(closed);
    return first;
  }
}

/** The successors form one cycle through the nodes that are not their own. In a circuit, no node is its own. */
class Circuit extends Constraint {
  constructor(
    readonly kind: 'circuit' | 'subcircuit',
    successors: readonly IntExpr[],
  ) {
    super(successors);
  }

  evaluate(next: readonly number[]): boolean {
    const visited = next.filter((successor, node) => successor !== node).length;
    if (this.kind === 'circuit' && visited < next.length) return false;
    const start = next.findIndex((successor, node) => successor !== node);
    let node = start;
    for (let steps = 1; steps <= visited; steps++) {
      node = next[node];
      if (node === start) return steps === visited;
    }
    return visited === 0;
  }

  override post(space: Space): void {
    const views = viewsOf(space, this.operands);
    requireIndices(space, views, views.length);
    const visited = views.map((view, node) => view.equals(node).not());
    if (this.kind === 'circuit') for (const fact of visited) space.require(fact);
    // These run first, so the two demons below see successors that are in range and, once fixed, different.
    postAllDifferent(space, views, 'value');
    space.add(new Chains(space.engine, views, visited));
    space.add(new Connectivity(space.engine, views, visited));
  }
}

/**
 * Holds when going from each node `i` to `successors[i]` visits all the nodes in one cycle. No node is its own
 * successor, so a single node has no circuit.
 */
export function circuit(successors: Iterable<IntLike>): Constraint {
  return new Circuit('circuit', checkInts(successors, 'The successors of circuit'));
}

/** Like {@link circuit}, but a node that is its own successor is left out. All the nodes may be left out. */
export function subcircuit(successors: Iterable<IntLike>): Constraint {
  return new Circuit('subcircuit', checkInts(successors, 'The successors of subcircuit'));
}
