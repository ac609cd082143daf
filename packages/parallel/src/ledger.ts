import type { KindStatistics } from '@pecos/core';
import type { Statistics, StopReason } from '@pecos/search';
import { beats, type Incumbent, idOf, type Report, type Spec, type Task } from './messages.js';

/** A task that has not ended. */
interface Entry {
  readonly task: Task;
  /** The most solutions that one attempt at it has counted. */
  count: number;
  /** The keys of the solutions listed, since another attempt finds them again, in any order. */
  keys: Set<string> | undefined;
}

/**
 * The account of a run: which tasks are open, and what the others have shown. The first report of a task's end closes
 * it and later ones count for nothing, so tasks may run any number of times, and reports may be replayed.
 */
export class Ledger {
  /** Tasks that nobody has been given yet, the next one last. */
  readonly fresh: Task[] = [];
  best: Incumbent | undefined = undefined;
  /** The solutions that have not been handed over, oldest first. */
  found: Incumbent[] = [];
  /** The solutions counted, in closed tasks and open ones. */
  count = 0;
  nodes = 0;
  failures = 0;
  /** How many subproblems there are, and how many of them are closed. */
  subproblems = 0;
  finished = 0;
  /** How the run ended. Without a reason, it has done all that was asked. */
  end: { readonly stoppedBy?: StopReason | undefined; readonly conflict?: readonly number[] | undefined } | undefined;
  private readonly entries = new Map<string, Entry>();
  private readonly work = new Map<string, Statistics>();
  private provedBound = Number.NEGATIVE_INFINITY;
  /** The least bound of the subproblems in which a goal gave up. */
  private givenUp: number | undefined = undefined;

  constructor(
    private readonly spec: Spec,
    private readonly objectives: number,
  ) {
    const members = Array.from({ length: spec.portfolio }, (_, index): Task => ({ kind: 'whole', index }));
    this.open(spec.subproblems > 0 ? [{ kind: 'split', index: 0 }, ...members] : members);
  }

  get openTasks(): Task[] {
    return Array.from(this.entries.values(), ({ task }) => task);
  }

  /** No solution has a first cost below this. */
  get bound(): number {
    return Math.min(this.provedBound, this.best?.costs[0] ?? Number.POSITIVE_INFINITY);
  }

  isOpen(id: string): boolean {
    return this.entries.has(id);
  }

  offer(best: Incumbent): void {
    if (this.end || !beats(best, this.best)) return;
    this.best = best;
    this.found.push(best);
    if (this.objectives === 0) this.end = {};
  }

  record(report: Report): void {
    this.addWork(report);
    if (report.best) this.offer(report.best);
    const entry = this.entries.get(report.task);
    if (this.end || !entry) return;
    for (const [at, numbers] of report.found.entries()) {
      if (this.spec.keyed) {
        entry.keys ??= new Set();
        if (entry.keys.has(report.keys[at])) continue;
        entry.keys.add(report.keys[at]);
      }
      this.found.push({ costs: [], numbers });
    }
    if (report.end || report.count > entry.count) {
      this.count += report.count - entry.count;
      entry.count = report.count;
    }
    this.provedBound = Math.max(this.provedBound, report.bound ?? Number.NEGATIVE_INFINITY);
    if (report.end) this.close(entry.task, report);
    this.judge();
  }

  /** Raises the bound to the least of the open subproblems. It visits them all, so it is not done for each report. */
  review(): void {
    if (this.end || this.objectives === 0 || this.subproblems === 0) return;
    let least = this.givenUp ?? Number.POSITIVE_INFINITY;
    for (const { task } of this.entries.values()) {
      if (task.subproblem) least = Math.min(least, task.subproblem.bound ?? Number.NEGATIVE_INFINITY);
    }
    this.provedBound = Math.max(this.provedBound, least);
    this.judge();
  }

  /** The work of all workers, that of repeated attempts included. */
  statistics(): Omit<Statistics, 'time' | 'solutions'> {
    const kinds = new Map<string, KindStatistics>();
    const total = { nodes: this.nodes, failures: this.failures, restarts: 0, nogoods: 0, depth: 0, propagations: 0 };
    for (const stats of this.work.values()) {
      total.restarts += stats.restarts;
      total.nogoods += stats.nogoods;
      total.propagations += stats.propagations;
      total.depth = Math.max(total.depth, stats.depth);
      for (const [kind, work] of Object.entries(stats.kinds)) {
        const { demons = 0, runs = 0, failures = 0 } = kinds.get(kind) ?? {};
        kinds.set(kind, {
          demons: Math.max(demons, work.demons),
          runs: runs + work.runs,
          failures: failures + work.failures,
        });
      }
    }
    return { ...total, kinds: Object.fromEntries(kinds) };
  }

  private open(tasks: readonly Task[]): void {
    for (const task of tasks) this.entries.set(idOf(task), { task, count: 0, keys: undefined });
    for (const task of tasks.toReversed()) this.fresh.push(task);
  }

  private close(task: Task, { end: { stoppedBy, conflict, subproblems = [], cut } = {} }: Report): void {
    this.entries.delete(idOf(task));
    if (task.kind === 'whole' || (stoppedBy && stoppedBy !== 'strategy')) {
      this.end = { stoppedBy, conflict };
      return;
    }
    if (task.kind === 'split') {
      this.subproblems = subproblems.length;
      this.open(subproblems.map((subproblem, index) => ({ kind: 'part', index, subproblem, cut })));
    } else {
      this.finished++;
    }
    if (stoppedBy) {
      const bound = task.subproblem?.bound ?? Number.NEGATIVE_INFINITY;
      this.givenUp = Math.min(this.givenUp ?? bound, bound);
    }
    if (this.finished === this.subproblems) this.end = this.givenUp === undefined ? {} : { stoppedBy: 'strategy' };
  }

  private addWork({ searcher, stats }: Report): void {
    const { nodes = 0, failures = 0, time = 0 } = this.work.get(searcher) ?? {};
    if (stats.time < time) return;
    this.work.set(searcher, stats);
    this.nodes += stats.nodes - nodes;
    this.failures += stats.failures - failures;
  }

  /** Ends the run if the bound has come close enough, or the workers together have reached a limit. */
  private judge(): void {
    const {
      gap = 0,
      nodeLimit = Number.POSITIVE_INFINITY,
      failureLimit = Number.POSITIVE_INFINITY,
    } = this.spec.options;
    if (this.best && this.objectives === 1) {
      const [cost] = this.best.costs;
      if (this.bound === cost) this.end ??= {};
      else if (cost - this.bound <= gap * Math.abs(cost)) this.end ??= { stoppedBy: 'gap' };
    }
    if (this.nodes >= Math.max(1, nodeLimit)) this.end ??= { stoppedBy: 'nodeLimit' };
    if (this.failures >= Math.max(1, failureLimit)) this.end ??= { stoppedBy: 'failureLimit' };
  }
}
