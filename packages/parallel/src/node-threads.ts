import type { MessagePort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { Threads } from './channel.js';
import { threadDied } from './local.js';

/** Worker threads, which start at once and let the process exit while they are idle. */
export function nodeThreads(size: number): Threads {
  const piscina = new Piscina({
    filename: new URL('./thread.js', import.meta.url).href,
    minThreads: size,
    maxThreads: size,
    // An idle thread must still run its timers, which release the models that it keeps.
    atomics: 'disabled',
    recordTiming: false,
  });
  // A thread that dies while idle is replaced. One that dies at work rejects its task.
  piscina.on('error', () => {});
  return {
    size,
    run: (order, signal) =>
      piscina.run(order, { signal, transferList: [order.port as unknown as MessagePort] }).catch((cause) => {
        throw threadDied(cause);
      }),
    close: () => piscina.destroy(),
  };
}
