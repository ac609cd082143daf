import { type Model, PecosError } from '@pecos/core';
import { optimize } from './optimize.js';
import type { Settings } from './options.js';
import type { Result } from './result.js';
import { Run, type Steps } from './run.js';
import { satisfy } from './satisfy.js';
import type { Solution } from './solution.js';

/** Solutions, found one at a time as they are asked for. */
export interface Solutions extends IterableIterator<Solution> {
  /** The state of the search so far. After the last solution, `stoppedBy` tells whether any may have been missed. */
  readonly result: Result;
}

/** Solutions, found one at a time without blocking the event loop. */
export interface AsyncSolutions extends AsyncIterableIterator<Solution> {
  /** The state of the search so far. After the last solution, `stoppedBy` tells whether any may have been missed. */
  readonly result: Result;
}

/** Lets timers, input and rendering run. `setTimeout` alone would idle for up to 4 ms after each slice. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { setImmediate } = globalThis as { setImmediate?: (action: () => void) => void };
    if (setImmediate) return setImmediate(resolve);
    if (typeof MessageChannel === 'undefined') return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/**
 * Advances a search from one solution to the next. The model is locked only while it does, so an iterator that is
 * dropped half-way holds nothing; a change between two steps is reported by the second.
 */
export class Driver {
  private current: Run | undefined;
  private steps: Steps | undefined;
  private revision = 0;
  private done = false;

  constructor(
    private readonly model: Model,
    private readonly settings: Settings,
    private readonly plan: (run: Run) => Steps = settings.aims.length > 0 ? optimize : satisfy,
  ) {}

  get result(): Result {
    return (this.current ?? new Run(this.model, this.settings)).result();
  }

  next(): Solution | undefined {
    const unlock = this.model.lock();
    try {
      let solution: Solution | undefined;
      while (!solution && !this.done) solution = this.step();
      return solution;
    } finally {
      unlock();
    }
  }

  /** Runs to the next solution; or, with `toEnd`, past all of them. */
  async nextAsync(toEnd = false): Promise<Solution | undefined> {
    const unlock = this.model.lock();
    try {
      while (!this.done) {
        const solution = this.step();
        if (solution && !toEnd) return solution;
        if (!solution && !this.done) await nextTurn();
      }
      return undefined;
    } finally {
      unlock();
    }
  }

  finish(): Result {
    while (this.next());
    return this.result;
  }

  close(): void {
    this.done = true;
    this.steps = undefined;
    this.current?.end();
  }

  private step(): Solution | undefined {
    let more = false;
    try {
      if (!this.steps) {
        this.revision = this.model.revision;
        this.current = new Run(this.model, this.settings);
        this.steps = this.plan(this.current);
      } else if (this.revision !== this.model.revision) {
        throw new PecosError(
          'state',
          'The model changed during its own search. Leave the loop over the solutions first, or collect the changes and make them after it.',
        );
      }
      const step = this.steps.next();
      more = !step.done;
      return step.done ? undefined : step.value;
    } finally {
      if (!more) this.close();
    }
  }
}

function toResult(value: Solution | undefined): IteratorResult<Solution> {
  return value ? { done: false, value } : { done: true, value };
}

export function iterate(driver: Driver): Solutions {
  // Inheriting from the built-in iterators brings take, map and toArray wherever the platform has them.
  const helpers: object = Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]()));
  const solutions: Solutions = {
    get result() {
      return driver.result;
    },
    next: () => toResult(driver.next()),
    return() {
      driver.close();
      return toResult(undefined);
    },
    [Symbol.iterator]: () => solutions,
  };
  return Object.setPrototypeOf(solutions, helpers);
}

export function iterateAsync(driver: Driver): AsyncSolutions {
  /** Calls of `next` that overlap are served in turn. */
  let previous: Promise<unknown> = Promise.resolve();
  const solutions: AsyncSolutions = {
    get result() {
      return driver.result;
    },
    next() {
      const solution = previous.then(() => driver.nextAsync());
      previous = solution.catch(() => {});
      return solution.then(toResult);
    },
    async return() {
      driver.close();
      return toResult(undefined);
    },
    [Symbol.asyncIterator]: () => solutions,
  };
  return solutions;
}
