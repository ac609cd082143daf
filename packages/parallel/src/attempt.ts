import type { Constraint } from '@pecos/core';
import type { Result, SharedSearch, Solution, Subproblem } from '@pecos/search';
import { type Line, type Order, uniqueName } from './channel.js';
import { beats, type Ending, FORMAT, type Incumbent, idOf, type Spec } from './messages.js';

/** A search, and the name under which its work is reported. */
export interface Searcher {
  readonly name: string;
  readonly search: SharedSearch;
  readonly assume: readonly Constraint[];
  best: Incumbent | undefined;
}

const enum Batch {
  /** A task that has this many numbers to list waits until the host has taken the last ones. */
  Numbers = 1 << 16,
}

const enum Pace {
  /** Statistics visit every demon, so they are gathered at most one part in this many of the time. */
  Statistics = 50,
}

/** Lets messages arrive. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { setImmediate } = globalThis as { setImmediate?: (action: () => void) => void };
    if (setImmediate) return setImmediate(resolve);
    // A browser delays nested timers by 4 ms.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/** One go at a task: it drives the search, and reports on it without waiting for the answers. */
export class Attempt {
  private count = 0;
  private found: (readonly number[])[] = [];
  private keys: string[] = [];
  private backlog = 0;
  private improved = false;
  private unanswered: Promise<void> | undefined = undefined;
  private reportAt: number;
  private gathered: Result | undefined = undefined;
  private gatherAt = 0;

  constructor(
    private readonly order: Order,
    private readonly spec: Spec,
    private readonly searcher: Searcher,
    private readonly line: Line,
  ) {
    this.reportAt = performance.now() + order.interval;
  }

  /** Returns whether the search ran to its end, and so can serve another task. */
  async run(): Promise<boolean> {
    const { order, line, searcher } = this;
    const { search } = searcher;
    const { kind, subproblem } = order.task;
    this.hearOf(order.best);
    const steps: Generator<Solution | undefined, unknown> = subproblem
      ? search.search(subproblem)
      : kind === 'split'
        ? search.split(this.spec.subproblems)
        : search.searchAll();
    let step = steps.next();
    for (; !step.done; step = steps.next()) {
      if (step.value) this.take(step.value);
      const isFull = this.backlog >= Batch.Numbers;
      if (step.value && !isFull) continue;
      await (isFull ? this.unanswered : nextTurn());
      if (line.stopped) return false;
      const isDue = this.improved || this.backlog > 0 || performance.now() >= this.reportAt;
      if (isDue && !this.unanswered) this.report();
    }
    await this.unanswered;
    const { stoppedBy, conflict } = this.gather(true);
    this.report({
      stoppedBy,
      conflict: conflict.map((assumption) => searcher.assume.indexOf(assumption)),
      subproblems: step.value as Subproblem[] | undefined,
      cut: kind === 'split' ? uniqueName() : undefined,
    });
    await this.unanswered;
    return stoppedBy === undefined;
  }

  private take(solution: Solution): void {
    const { spec, searcher } = this;
    const { search } = searcher;
    this.count++;
    if (spec.mode === 'list') {
      const numbers = search.pack(solution);
      this.found.push(numbers);
      this.backlog += numbers.length + 1;
      if (spec.keyed) this.keys.push(search.key);
    } else if (spec.mode === 'solve') {
      const own = { costs: search.costs, numbers: search.pack(solution) };
      if (!beats(own, searcher.best)) return;
      searcher.best = own;
      this.improved = true;
    }
  }

  private hearOf(best: Incumbent | undefined): void {
    const { searcher } = this;
    if (!best || !beats(best, searcher.best)) return;
    searcher.best = best;
    searcher.search.offer(best.numbers, best.costs);
  }

  private gather(afresh: boolean): Result {
    const now = performance.now();
    if (afresh || !this.gathered || now >= this.gatherAt) {
      this.gathered = this.searcher.search.result;
      this.gatherAt = now + (performance.now() - now) * Pace.Statistics;
    }
    return this.gathered;
  }

  private report(end?: Ending): void {
    const { order, searcher, count, found, keys } = this;
    const { stats, bound } = this.gather(false);
    const report = this.line.report({
      version: FORMAT,
      task: idOf(order.task),
      searcher: searcher.name,
      stats,
      count,
      found,
      keys,
      bound: order.task.kind === 'whole' && bound !== undefined ? bound * searcher.search.signs[0] : undefined,
      best: end || this.improved ? searcher.best : undefined,
      end,
    });
    this.unanswered = report.then(({ best }) => {
      this.unanswered = undefined;
      this.hearOf(best);
    });
    this.found = [];
    this.keys = [];
    this.backlog = 0;
    this.improved = false;
    this.reportAt = performance.now() + order.interval;
  }
}
