import type { Result, Solution, StopReason } from '@pecos/search';
import { Ledger } from './ledger.js';
import type { Incumbent, Report } from './messages.js';
import type { Plan, PoolProgress } from './options.js';

/** Gets a run's tasks done until its `ended` signal fires, and then tidies up. It rejects if it cannot go on. */
export type Dispatcher = (coordinator: Coordinator) => Promise<void>;

const enum Milliseconds {
  Tick = 100,
  /** The longest delay that a timer takes. */
  Timer = 2 ** 31 - 1,
}

const enum Backlog {
  /** Workers wait while this many solutions have not been asked for. */
  Solutions = 1024,
}

/** One run, as its caller sees it: the clock, the callbacks, and the solutions in the order in which they came. */
export class Coordinator {
  readonly ledger: Ledger;
  /** Whether the run ended only for this coordinator, so that another may take it up. */
  isResumable = false;
  private readonly ending = new AbortController();
  private failure: { readonly error: unknown } | undefined = undefined;
  private dispatching: Promise<void> | undefined = undefined;
  private readonly waiting: (() => void)[] = [];
  /** Solutions taken from the ledger, the next one last. */
  private batch: Incumbent[] = [];
  private latest: { readonly solution: Solution; readonly costs: readonly number[] } | undefined = undefined;
  private delivered = 0;
  /** Whether the caller has left, or was told that there is nothing more. */
  private closed = false;
  private startedAt: number | undefined = undefined;
  private endedAt: number | undefined = undefined;
  private release: (() => void) | undefined = undefined;

  constructor(
    readonly plan: Plan,
    private readonly dispatcher: Dispatcher,
  ) {
    this.ledger = new Ledger(plan.spec, plan.reader.signs.length);
  }

  /** Fires when no more work is wanted. */
  get ended(): AbortSignal {
    return this.ending.signal;
  }

  get result(): Result {
    const { ledger, latest, plan } = this;
    const { signs } = plan.reader;
    const { end } = ledger;
    const isComplete = end !== undefined && !end.stoppedBy && this.backlog === 0;
    const objectives = (latest?.costs ?? []).map((cost, at) => signs[at] * cost + 0);
    const { time, solutions, bound } = this.progress();
    const assume = [...(plan.problem.options?.assume ?? [])];
    const isRefuted = isComplete && !latest && ledger.count === 0;
    const outcome = {
      objective: objectives[0],
      objectives,
      bound: isComplete ? objectives[0] : bound,
      stoppedBy: end?.stoppedBy,
      conflict: isRefuted ? (end.conflict?.map((at) => assume[at]) ?? assume) : [],
      stats: { time, solutions, ...ledger.statistics() },
    };
    if (!latest) return { status: isRefuted ? 'infeasible' : 'unknown', solution: undefined, ...outcome };
    return { status: isComplete && signs.length > 0 ? 'optimal' : 'feasible', solution: latest.solution, ...outcome };
  }

  /** The next solution; or nothing, once the run has ended and tidied up. */
  async next(): Promise<Solution | undefined> {
    if (!this.closed) this.dispatching ??= this.start();
    while (!this.closed && !this.failure && this.backlog === 0 && !this.ended.aborted) await this.change();
    try {
      if (!this.closed && !this.failure && this.backlog > 0) return this.deliver();
    } catch (error) {
      this.failure = { error };
    }
    await this.close();
    return undefined;
  }

  /** Stops the workers and waits for the tidying up. It throws, once, whatever made the run fail. */
  async close(): Promise<void> {
    this.closed = true;
    this.finish();
    await this.dispatching;
    this.release?.();
    const { failure } = this;
    this.release = this.failure = undefined;
    if (failure) throw failure.error;
  }

  /** Takes a solution that came without a report. */
  offer(best: Incumbent): void {
    if (!this.ended.aborted) this.ledger.offer(best);
    this.changed();
  }

  record(report: Report): void {
    if (!this.ended.aborted) this.ledger.record(report);
    this.changed();
  }

  /** Records a report, and resolves when the caller is ready for more solutions. */
  async hear(report: Report): Promise<void> {
    this.record(report);
    const isListing = this.plan.spec.mode === 'list';
    while (isListing && this.backlog > Backlog.Solutions && !this.ended.aborted) await this.change();
  }

  /** Ends the run with an error. It is `resumable` if the fault lies here, and not with the run. */
  fail(error: unknown, resumable = false): void {
    if (this.ended.aborted) return;
    this.failure = { error };
    this.isResumable = resumable;
    this.finish();
  }

  /** Resolves at the next change to the ledger or the backlog. */
  change(): Promise<void> {
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  private get backlog(): number {
    return this.batch.length + this.ledger.found.length;
  }

  private async start(): Promise<void> {
    const { problem, options } = this.plan;
    const { signal, timeLimit = Number.POSITIVE_INFINITY } = options;
    const abort = (): void => this.abort();
    const unlock = problem.model.lock();
    this.startedAt = performance.now();
    signal?.addEventListener('abort', abort);
    this.release = () => {
      unlock();
      signal?.removeEventListener('abort', abort);
    };
    if (signal?.aborted) abort();
    else if (timeLimit === 0) this.stop('timeLimit');
    if (this.ended.aborted) return;
    const ticker = setInterval(() => this.tick(), Milliseconds.Tick);
    const timer = timeLimit <= Milliseconds.Timer ? setTimeout(() => this.stop('timeLimit'), timeLimit) : undefined;
    this.ended.addEventListener('abort', () => {
      clearInterval(ticker);
      clearTimeout(timer);
    });
    await this.dispatcher(this).catch((error) => this.fail(error));
  }

  private tick(): void {
    const { onProgress, timeLimit = Number.POSITIVE_INFINITY } = this.plan.options;
    try {
      this.ledger.review();
      const progress = this.progress();
      if (progress.time >= timeLimit) this.stop('timeLimit');
      else onProgress?.(progress);
      this.changed();
    } catch (error) {
      this.fail(error);
    }
  }

  private deliver(): Solution {
    const { ledger, plan } = this;
    if (this.batch.length === 0) [this.batch, ledger.found] = [ledger.found.reverse(), []];
    const { numbers, costs } = this.batch.pop() as Incumbent;
    const solution = plan.reader.unpack(numbers);
    this.latest = { solution, costs };
    this.delivered++;
    if (this.backlog === Backlog.Solutions) this.changed();
    plan.options.onSolution?.(solution, this.progress());
    return solution;
  }

  private stop(stoppedBy: StopReason): void {
    this.ledger.review();
    this.ledger.end ??= { stoppedBy };
    this.finish();
  }

  /** No solution follows an abort, so a run that had some left to hand over is not complete. */
  private abort(): void {
    if (this.backlog > 0) this.ledger.end = { stoppedBy: 'signal' };
    this.batch = [];
    this.ledger.found = [];
    this.stop('signal');
  }

  private finish(): void {
    this.endedAt ??= performance.now();
    this.ending.abort();
    this.wake();
  }

  private changed(): void {
    if (this.ledger.end) this.finish();
    else this.wake();
  }

  private wake(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  private progress(): PoolProgress {
    const { ledger, latest, plan, startedAt } = this;
    const { nodes, failures, subproblems, finished, bound } = ledger;
    const [sign] = plan.reader.signs;
    return {
      objective: sign && latest && sign * latest.costs[0] + 0,
      bound: sign && Number.isFinite(bound) ? sign * bound + 0 : undefined,
      time: startedAt === undefined ? 0 : (this.endedAt ?? performance.now()) - startedAt,
      nodes,
      failures,
      solutions: plan.spec.mode === 'count' ? ledger.count : this.delivered,
      subproblems,
      finished,
    };
  }
}
