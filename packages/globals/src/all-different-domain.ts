import { DEFAULT_REASON, Demon, type Engine, type View } from '@pecos/core';
import { Owners } from './owners.js';

const enum Hall {
  /** The reason for a Hall set lists the missing values in its span, unless the span is wider than this. */
  Widest = 512,
}

const enum Group {
  /** The view can always be given a value last, so it is in no Hall set. */
  Loose = -1,
  Unvisited = -2,
  /** The view is on the stack of Tarjan's algorithm. */
  Stacked = -3,
  /** The view can pass its value on, along a path that ends in a free value. */
  Escapes = -4,
}

/**
 * All-different at domain strength, after Régin, "A filtering algorithm for constraints of difference in CSPs" (1994),
 * with the Hall sets of Downing, Feydy and Stuckey, "Explaining alldifferent" (2012) as reasons.
 *
 * The graph has the views as nodes, and an arc to each view whose matched value one could take. Views with many values
 * stay out of it, so wide domains cost nothing. The matching is kept across backtracking, which cannot break it.
 */
export class DomainDifferent extends Demon {
  private readonly matching: Owners;
  /** A `Group`, or the first view of a component that reaches no free value. */
  private readonly groups: Int32Array;
  /** The reason for each such component, or zero. */
  private readonly payloads: Int32Array;
  private readonly queue: Int32Array;
  private readonly parents: Int32Array;
  private readonly seen: Float64Array;
  private stamp = 0;
  private readonly numbers: Int32Array;
  private readonly lows: Int32Array;
  private readonly cursors: Float64Array;

  constructor(
    engine: Engine,
    views: readonly View[],
    private readonly except: readonly number[],
  ) {
    super(engine, views, 3);
    const count = views.length;
    this.matching = new Owners(views);
    this.groups = new Int32Array(count);
    this.payloads = new Int32Array(count);
    this.queue = new Int32Array(count);
    this.parents = new Int32Array(count);
    this.seen = new Float64Array(count);
    this.numbers = new Int32Array(count);
    this.lows = new Int32Array(count);
    this.cursors = new Float64Array(count);
    this.idempotent = new Set(views.map((view) => view.cell >> 1)).size === count && except.length === 0;
  }

  propagate(): boolean {
    const { scope, matching, groups } = this;
    const count = scope.length;
    this.engine.spend((count * count) >> 4);
    for (let at = 0; at < count; at++) {
      const loose = this.isLoose(scope[at]);
      groups[at] = loose ? Group.Loose : Group.Unvisited;
      this.payloads[at] = 0;
      if (loose || !scope[at].has(matching.values[at])) matching.release(at);
    }
    for (let at = 0; at < count; at++) {
      if (groups[at] === Group.Loose || !Number.isNaN(matching.values[at])) continue;
      const reached = this.augment(at);
      if (reached > 0) return this.engine.fail(this.hallReason(reached));
    }
    for (let at = 0; at < count; at++) if (groups[at] === Group.Unvisited) this.findComponents(at);
    for (let owner = 0; owner < count; owner++) {
      if (groups[owner] >= 0 && !this.reserve(owner)) return false;
    }
    return true;
  }

  private isLoose(view: View): boolean {
    for (let at = 0; at < this.except.length; at++) if (view.has(this.except[at])) return true;
    return view.size() > this.scope.length;
  }

  /** Removes the value of a view in a Hall set from the views outside its component. */
  private reserve(owner: number): boolean {
    const { scope, groups, payloads } = this;
    const value = this.matching.values[owner];
    const group = groups[owner];
    for (let at = 0; at < scope.length; at++) {
      if (groups[at] === group || !scope[at].has(value)) continue;
      payloads[group] ||= this.engine.explaining ? this.hallReason(this.augment(owner)) : DEFAULT_REASON;
      if (!scope[at].remove(value, payloads[group])) return false;
    }
    return true;
  }

  /** Matches a view along a shortest path to a free value and returns zero, or else counts the views it queued. */
  private augment(root: number): number {
    const { scope, matching, queue, parents, seen } = this;
    const stamp = ++this.stamp;
    let length = 1;
    queue[0] = root;
    seen[root] = stamp;
    for (let head = 0; head < length; head++) {
      const view = scope[queue[head]];
      for (let value = view.min(), max = view.max(); value <= max; value = view.next(value)) {
        const owner = matching.of(value);
        if (owner < 0) {
          for (let node = queue[head], given = value; ; node = parents[node]) {
            const released = matching.values[node];
            matching.give(node, given);
            if (node === root) return 0;
            given = released;
          }
        }
        if (seen[owner] === stamp) continue;
        seen[owner] = stamp;
        parents[owner] = queue[head];
        queue[length++] = owner;
      }
    }
    return length;
  }

  /** The reason that the queued views have no values but those matched among them. */
  private hallReason(count: number): number {
    const { engine, scope, matching, queue } = this;
    if (!engine.explaining) return DEFAULT_REASON;
    const why = engine.because();
    let min = Number.POSITIVE_INFINITY;
    let max = Number.NEGATIVE_INFINITY;
    for (let at = 0; at < count; at++) {
      min = Math.min(min, scope[queue[at]].min());
      max = Math.max(max, scope[queue[at]].max());
    }
    for (let at = 0; at < count; at++) {
      const view = scope[queue[at]];
      if (min === max || max - min > Hall.Widest) {
        why.domain(view);
        continue;
      }
      why.atLeast(view, min);
      why.atMost(view, max);
      for (let value = min; value <= max; value++) {
        const owner = matching.of(value);
        if (owner < 0 || this.seen[owner] !== this.stamp) why.differs(view, value);
      }
    }
    return why.save();
  }

  /** Tarjan's algorithm. Once a view escapes, so does the whole stack, since all of it reaches that view. */
  private findComponents(root: number): void {
    const { scope, matching, groups, queue: stack, parents, numbers, lows, cursors } = this;
    let height = 0;
    let node = root;
    parents[root] = -1;
    while (node >= 0) {
      const view = scope[node];
      if (groups[node] === Group.Unvisited) {
        groups[node] = Group.Stacked;
        numbers[node] = lows[node] = height;
        stack[height++] = node;
        cursors[node] = view.min();
      }
      const value = cursors[node];
      if (value <= view.max()) {
        cursors[node] = view.next(value);
        const owner = matching.of(value);
        if (owner < 0 || groups[owner] === Group.Escapes) break;
        if (groups[owner] === Group.Stacked) lows[node] = Math.min(lows[node], numbers[owner]);
        if (groups[owner] !== Group.Unvisited) continue;
        parents[owner] = node;
        node = owner;
      } else {
        if (lows[node] === numbers[node]) while (height > numbers[node]) groups[stack[--height]] = node;
        else lows[parents[node]] = Math.min(lows[parents[node]], lows[node]);
        node = parents[node];
      }
    }
    while (height > 0) groups[stack[--height]] = Group.Escapes;
  }
}
