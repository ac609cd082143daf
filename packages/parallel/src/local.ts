import { PecosError } from '@pecos/core';
import { delegate, type Threads, uniqueName } from './channel.js';
import type { Coordinator } from './coordinator.js';
import { beats, type Task } from './messages.js';
import { checkRange } from './options.js';
import { type Pool, poolOver } from './pool.js';
import { messageOf, type Problem } from './problem.js';

const enum Share {
  /** Régin et al. found 30 enough. More cost little here, since a worker compiles the model once. */
  SubproblemsPerThread = 100,
  LargestPortfolio = 8,
  MostThreads = 1000,
}

const enum Milliseconds {
  /** The answer to a report brings the best solution, so an optimisation reports often. */
  WhenSharing = 20,
  Otherwise = 100,
}

export function checkThreads(threads: unknown): number {
  return checkRange(threads, 'threads', 1, Share.MostThreads);
}

export function threadDied(cause: unknown): PecosError {
  return new PecosError(
    'worker',
    `A worker thread died: ${messageOf(cause)}. Check that the problem's module loads there, and that memory suffices.`,
    { cause },
  );
}

/** Keeps the threads busy with a run's tasks. Each task runs once: a thread that dies fails the run. */
async function dispatch(threads: Threads, coordinator: Coordinator): Promise<void> {
  const { ledger, plan, ended } = coordinator;
  const run = uniqueName();
  const interval = plan.reader.signs.length > 0 ? Milliseconds.WhenSharing : Milliseconds.Otherwise;
  const busy = new Set<AbortController>();

  async function perform(task: Task): Promise<void> {
    const stopper = new AbortController();
    let told = ledger.best;
    busy.add(stopper);
    const order = { run, module: plan.problem.source.module, task, best: told, interval };
    const error = await delegate(threads, order, {
      spec: plan.spec,
      signal: stopper.signal,
      async hear(report) {
        await coordinator.hear(report);
        const { best } = ledger;
        const isNews = best !== undefined && best !== report.best && beats(best, told);
        told = best;
        return { stop: ended.aborted, best: isNews ? best : undefined };
      },
    }).catch((cause) => cause);
    busy.delete(stopper);
    if (error) coordinator.fail(error);
    fill();
  }

  function fill(): void {
    while (!ended.aborted && busy.size < threads.size && ledger.fresh.length > 0)
      void perform(ledger.fresh.pop() as Task);
  }

  while (!ended.aborted) {
    fill();
    await coordinator.change();
  }
  for (const stopper of busy) stopper.abort();
}

/** A pool over the threads of this machine. `check` refuses a problem that they could not load. */
export function localPool(threads: Threads, check?: (problem: Problem) => void): Pool {
  const { size } = threads;
  return poolOver({
    habits: {
      portfolio: Math.min(size, Share.LargestPortfolio, Math.max(2, Math.ceil(size / 2))),
      subproblems: size * Share.SubproblemsPerThread,
      workers: size,
      repeats: false,
    },
    accept(problem, options) {
      if (problem?.source) check?.(problem);
      return [(coordinator) => dispatch(threads, coordinator), options];
    },
    close: () => threads.close(),
  });
}
