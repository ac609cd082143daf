import { DEFAULT_REASON, Demon, type Engine, type Fact, type Reason, type View } from '@pecos/core';

const enum Rest {
  /** After each `2 ** Patience` runs in a row that find nothing, one more wake is slept through, */
  Patience = 3,
  /** up to this many. */
  Longest = 64,
}

/**
 * The rule "scc" of Francis and Stuckey, "Explaining circuit propagation" (2014), for circuits and subcircuits.
 *
 * A depth-first search from a node that must be visited numbers the nodes, so every set below is a range of numbers.
 * The root's subtrees have no arcs to later ones, so a cycle must pass through them from the last to the first.
 * A run takes time linear in the arcs, so the demon rests while it finds nothing; `Chains` alone is a complete check.
 */
export class Connectivity extends Demon {
  /** The number of each node; the count of nodes if it has not been reached. */
  private readonly numbers: Int32Array;
  private readonly nodes: Int32Array;
  private reached = 0;
  /** The least number that a node's subtree has an arc to. */
  private readonly lows: Int32Array;
  private readonly parents: Int32Array;
  private readonly cursors: Int32Array;
  private fruitless = 0;
  private resting = 0;

  constructor(
    engine: Engine,
    views: readonly View[],
    private readonly visited: readonly Fact[],
  ) {
    super(engine, views, 3);
    this.numbers = new Int32Array(views.length);
    this.nodes = new Int32Array(views.length);
    this.lows = new Int32Array(views.length);
    this.parents = new Int32Array(views.length);
    this.cursors = new Int32Array(views.length);
  }

  propagate(): boolean {
    const { engine, scope } = this;
    if (engine.level > 0 && this.resting-- > 0) return true;
    let root = 0;
    while (root < scope.length && (scope[root].isFixed() || !engine.holds(this.visited[root]))) root++;
    if (root === scope.length) return true;
    engine.spend((scope.length * scope.length) / 16);
    const entries = engine.entryCount;
    const holds = this.explore(root);
    this.fruitless = holds && engine.entryCount === entries ? this.fruitless + 1 : 0;
    this.resting = Math.min(this.fruitless >> Rest.Patience, Rest.Longest);
    return holds;
  }

  private explore(root: number): boolean {
    const { scope, numbers, lows, parents, cursors } = this;
    const count = scope.length;
    numbers.fill(count);
    this.reached = 0;
    this.enter(root, root);
    // The previous subtree has the numbers from `previous` to `current`, where the present one starts.
    let previous = 0;
    let current = 1;
    let previousWitness = root;
    let backCount = 0;
    let backFrom = 0;
    let backTo = 0;
    let skipReason = 0;
    for (let node = root; ; ) {
      const next = scope[node].next(cursors[node]);
      if (next < count) {
        const target = next | 0;
        const number = numbers[target];
        cursors[node] = target;
        if (number === count) {
          this.enter(target, node);
          node = target;
        } else if (node !== root) {
          if (number < lows[node]) lows[node] = number;
          if (number >= previous && number < current) {
            backCount++;
            backFrom = node;
            backTo = target;
          } else if (number < previous && previousWitness >= 0) {
            skipReason ||= this.save(this.layers(previous, current, previousWitness));
            if (!scope[node].remove(target, skipReason)) return false;
          }
        }
        continue;
      }
      if (node === root) break;
      const first = numbers[node];
      const parent = parents[node];
      if (lows[node] === first) return this.leaveOut(root, first, true);
      if (parent !== root) {
        if (lows[node] < lows[parent]) lows[parent] = lows[node];
        // A first child's subtree that leads only back to the parent cannot be entered from there.
        const isTrap = lows[node] === numbers[parent] && first === numbers[parent] + 1;
        if (isTrap && !scope[parent].remove(node, this.save(this.closed(root, first, parent)))) return false;
      } else {
        const witness = this.witnessFrom(current);
        if (backCount === 1 && witness >= 0 && previousWitness >= 0 && !scope[backFrom].isFixed()) {
          const why = this.layers(previous, current, previousWitness);
          why?.fact(this.visited[witness]);
          this.noArcs(why, current, this.reached, this.reached, count + 1);
          this.noArcs(why, current, this.reached, previous, current, backFrom, backTo);
          return scope[backFrom].assign(backTo, this.save(why));
        }
        previous = current;
        current = this.reached;
        previousWitness = witness;
        backCount = skipReason = 0;
      }
      node = parent;
    }
    if (this.reached < count && !this.leaveOut(root, 0, false)) return false;
    return previousWitness < 0 || this.startInLast(root, previous, previousWitness);
  }

  private enter(node: number, parent: number): void {
    this.nodes[this.reached] = node;
    this.numbers[node] = this.lows[node] = this.reached++;
    this.parents[node] = parent;
    this.cursors[node] = -1;
  }

  /** A node that must be visited, among those reached from a number on; or -1. */
  private witnessFrom(first: number): number {
    for (let at = first; at < this.reached; at++) {
      if (this.engine.holds(this.visited[this.nodes[at]])) return this.nodes[at];
    }
    return -1;
  }

  /** No arc leaves the nodes reached from a number on, so those on the other side from the root are left out. */
  private leaveOut(root: number, first: number, inside: boolean): boolean {
    const { engine, numbers, visited } = this;
    let payload = 0;
    for (let node = 0; node < numbers.length; node++) {
      if ((numbers[node] >= first && numbers[node] < this.reached) !== inside || engine.excludes(visited[node]))
        continue;
      payload ||= this.save(this.closed(root, first, -1));
      if (!engine.raise(visited[node].cell ^ 1, 1 - visited[node].value, payload)) return false;
    }
    return true;
  }

  /** The root goes to none of the subtrees before the last, which starts at the number `last`. */
  private startInLast(root: number, last: number, witness: number): boolean {
    let payload = 0;
    for (let at = 1; at < last; at++) {
      if (!this.scope[root].has(this.nodes[at])) continue;
      payload ||= this.save(this.layers(1, last, witness));
      if (!this.scope[root].remove(this.nodes[at], payload)) return false;
    }
    return true;
  }

  /** Begins a reason: the root is visited, and the nodes reached from a number on lead out only to `exit`. */
  private closed(root: number, first: number, exit: number): Reason | undefined {
    const why = this.begin(root);
    this.noArcs(why, first, this.reached, 0, first, -1, exit);
    this.noArcs(why, first, this.reached, this.reached, this.scope.length + 1);
    return why;
  }

  /** Begins a reason: a node is visited, and no arc leads forwards across either number, but from the root. */
  private layers(previous: number, current: number, witness: number): Reason | undefined {
    const why = this.begin(witness);
    this.noArcs(why, 1, previous, previous, current);
    this.noArcs(why, 1, current, current, this.scope.length + 1);
    return why;
  }

  private begin(witness: number): Reason | undefined {
    const why = this.engine.explaining ? this.engine.because() : undefined;
    why?.fact(this.visited[witness]);
    return why;
  }

  private save(why: Reason | undefined): number {
    return why ? why.save() : DEFAULT_REASON;
  }

  /** Adds that no arc leads from one range of numbers to another, except to `exit` from `source` (-1 for any). */
  private noArcs(
    why: Reason | undefined,
    from: number,
    to: number,
    low: number,
    high: number,
    source = -1,
    exit = -1,
  ): void {
    if (!why || from >= to) return;
    const { engine, scope, numbers, nodes, visited } = this;
    for (let at = from; at < to; at++) if (scope[nodes[at]].isFixed()) why.fixed(scope[nodes[at]]);
    for (let target = 0; target < scope.length; target++) {
      if (numbers[target] < low || numbers[target] >= high) continue;
      if (engine.excludes(visited[target])) {
        why.add(visited[target].cell ^ 1, 1 - visited[target].value);
        continue;
      }
      for (let at = from; at < to; at++) {
        const node = nodes[at];
        if (!scope[node].isFixed() && !(target === exit && (source < 0 || node === source))) {
          why.differs(scope[node], target);
        }
      }
    }
  }
}
