import { DEFAULT_REASON, Demon, type Engine, type View } from '@pecos/core';

/** The arcs out of each node. */
const enum Arc {
  Next = 0,
  Previous = 1,
  WindowAhead = 2,
  WindowBack = 3,
  Count = 4,
}

/**
 * A sliding sum over views of 0 or 1, domain consistent when no variable is used twice, after Maher, Narodytska, Quimper
 * and Walsh, "Flow-based propagators for the Sequence and related global constraints" (2008).
 *
 * Node `k` is the sum of the first `k` views, and an arc bounds the difference of two nodes. The demon keeps one
 * solution. A view has no other value just when its two nodes lie on a cycle of arcs that have no slack.
 */
export class Sequence extends Demon {
  /** The solution. It keeps the windows at all times, and backtracking cannot break it. */
  private readonly sums: Float64Array;
  private readonly queue: Int32Array;
  private readonly parents: Int32Array;
  private readonly arcs: Int32Array;
  private readonly seen: Float64Array;
  private stamp = 0;
  /** For Tarjan's algorithm: the least place on the stack that a node reaches, or its component, complemented. */
  private readonly lows: Int32Array;

  constructor(
    engine: Engine,
    views: readonly View[],
    private readonly window: number,
    private readonly min: number,
    private readonly max: number,
  ) {
    super(engine, views, 3);
    const count = views.length + 1;
    this.sums = new Float64Array(count).map((_, node) => Math.floor((node * min) / window));
    this.queue = new Int32Array(count);
    this.parents = new Int32Array(count);
    this.arcs = new Int32Array(count);
    this.seen = new Float64Array(count);
    this.lows = new Int32Array(count);
  }

  propagate(): boolean {
    const { engine, scope, sums, lows } = this;
    engine.spend(scope.length);
    for (let at = 0; at < scope.length; at++) {
      const value = sums[at + 1] - sums[at];
      if (scope[at].has(value)) continue;
      const lowered = this.reach(at + value, at + 1 - value);
      if (lowered < 0) return engine.fail(this.pathReason(at + value, at + 1 - value, scope[at]));
      for (let item = 0; item < lowered; item++) sums[this.queue[item]]--;
      engine.spend(lowered >> 2);
    }
    const stamp = ++this.stamp;
    for (let node = 0; node < sums.length; node++) if (this.seen[node] !== stamp) this.findComponents(node);
    for (let at = 0; at < scope.length; at++) {
      if (lows[at] !== lows[at + 1] || scope[at].isFixed()) continue;
      const value = sums[at + 1] - sums[at];
      if (engine.explaining) this.reach(at + value, at + 1 - value);
      if (!scope[at].assign(value, this.pathReason(at + value, at + 1 - value))) return false;
    }
    return true;
  }

  /** The node that an arc leads to, if the arc exists and has no slack; else -1. */
  private follow(node: number, arc: number): number {
    const { scope, sums } = this;
    const step = arc < Arc.WindowAhead ? 1 : this.window;
    const to = arc & 1 ? node - step : node + step;
    if (to < 0 || to >= sums.length) return -1;
    let most: number;
    if (arc < Arc.WindowAhead) most = arc === Arc.Next ? scope[node].max() : 0 - scope[to].min();
    else most = arc === Arc.WindowAhead ? this.max : 0 - this.min;
    return sums[to] - sums[node] >= most ? to : -1;
  }

  /** Queues the nodes that must fall if `start` does, and counts them; or returns -1 if `goal` is one. */
  private reach(start: number, goal: number): number {
    const { queue, seen } = this;
    const stamp = ++this.stamp;
    let length = 1;
    queue[0] = start;
    seen[start] = stamp;
    for (let head = 0; head < length; head++) {
      for (let arc = 0; arc < Arc.Count; arc++) {
        const to = this.follow(queue[head], arc);
        if (to < 0 || seen[to] === stamp) continue;
        seen[to] = stamp;
        this.parents[to] = queue[head];
        this.arcs[to] = arc;
        if (to === goal) return -1;
        queue[length++] = to;
      }
    }
    return length;
  }

  /** The bounds along the path that `reach` found, and the view that closes the cycle, if one does. */
  private pathReason(start: number, goal: number, closing?: View): number {
    if (!this.engine.explaining) return DEFAULT_REASON;
    const why = this.engine.because();
    if (closing) why.fixed(closing);
    for (let node = goal; node !== start; node = this.parents[node]) {
      if (this.arcs[node] === Arc.Next) why.atMost(this.scope[node - 1]);
      else if (this.arcs[node] === Arc.Previous) why.atLeast(this.scope[node]);
    }
    return why.save();
  }

  private findComponents(root: number): void {
    const { queue: stack, parents, arcs, seen, lows, stamp } = this;
    let height = 0;
    parents[root] = -1;
    for (let node = root; node >= 0; ) {
      if (seen[node] !== stamp) {
        seen[node] = stamp;
        arcs[node] = 0;
        lows[node] = height;
        stack[height++] = node;
      }
      if (arcs[node] < Arc.Count) {
        const to = this.follow(node, arcs[node]++);
        if (to >= 0 && seen[to] !== stamp) {
          parents[to] = node;
          node = to;
        } else if (to >= 0 && lows[to] >= 0) {
          lows[node] = Math.min(lows[node], lows[to]);
        }
        continue;
      }
      const low = lows[node];
      if (stack[low] === node) while (height > low) lows[stack[--height]] = ~node;
      else lows[parents[node]] = Math.min(lows[parents[node]], low);
      node = parents[node];
    }
  }
}
