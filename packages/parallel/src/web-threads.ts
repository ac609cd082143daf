import type { Failure, Order, Threads } from './channel.js';
import { threadDied } from './local.js';

/** What a Web Worker says first. Until then it may not be listening. */
export const READY = 'pecos-ready';

/** A Web Worker that performs one order at a time. */
class WebThread {
  /** Rejects when the worker fails or is ended. */
  private readonly death: Promise<never>;
  private readonly ready: Promise<unknown>;
  private die: (error: unknown) => void = () => {};
  isDead = false;

  constructor(private readonly worker: Worker) {
    this.death = new Promise((_, reject) => {
      this.die = reject;
    });
    this.death.catch(() => {});
    this.ready = this.message((data) => data === READY);
    worker.addEventListener('error', (event) => this.end(event.message ?? 'its script could not be loaded'));
  }

  run(order: Order): Promise<Failure | undefined> {
    const outcome = this.ready.then(() => {
      this.worker.postMessage({ pecos: order }, [order.port]);
      return this.message((data) => typeof data === 'object' && data !== null && 'pecos' in data);
    });
    return Promise.race([outcome.then((data) => (data as { pecos?: Failure }).pecos), this.death]);
  }

  end(reason: string): void {
    this.isDead = true;
    this.worker.terminate();
    this.die(threadDied(reason));
  }

  /** The next message of ours. The worker's script may send others. */
  private message(isOurs: (data: unknown) => boolean): Promise<unknown> {
    return new Promise((resolve) => {
      this.worker.onmessage = ({ data }) => isOurs(data) && resolve(data);
    });
  }
}

/** Web Workers, which start when they are first needed. They share no memory, so the page needs no special headers. */
export function webThreads(size: number, spawn: () => Worker): Threads {
  const all = new Set<WebThread>();
  const idle: WebThread[] = [];
  const waiting: (() => void)[] = [];
  let closed = false;
  return {
    size,
    async run(order, kill) {
      while (idle.length === 0 && all.size >= size) await new Promise<void>((resolve) => waiting.push(resolve));
      let thread: WebThread | undefined;
      const end = (): void => thread?.end('it did not stop');
      try {
        if (closed || kill.aborted) return undefined;
        thread = idle.pop() ?? new WebThread(spawn());
        all.add(thread);
        kill.addEventListener('abort', end);
        return await thread.run(order);
      } finally {
        kill.removeEventListener('abort', end);
        if (thread?.isDead) all.delete(thread);
        else if (thread) idle.push(thread);
        waiting.shift()?.();
      }
    },
    async close() {
      closed = true;
      for (const thread of all) thread.end('its pool was closed');
    },
  };
}
