// The talk between a thread that performs a task and the host that gave it. Each task has a message port of its own.
import { type ErrorCode, PecosError } from '@pecos/core';
import {
  checkReport,
  checkSpec,
  FORMAT,
  type Incumbent,
  type Reply,
  type Report,
  type Spec,
  type Task,
} from './messages.js';

/** A task, as a thread receives it. */
export interface Order {
  readonly version: number;
  /** Differs between runs. A thread keeps what it has built and compiled under it. */
  readonly run: string;
  /** The URL of the problem's module, which the host has vouched for. */
  readonly module: string;
  readonly task: Task;
  readonly best: Incumbent | undefined;
  /** Milliseconds between reports, when there is nothing to tell but progress. */
  readonly interval: number;
  readonly port: MessagePort;
}

/** An error in a form that crosses threads. */
export interface Failure {
  readonly code: ErrorCode;
  readonly message: string;
}

/** Node's threads, or Web Workers. */
export interface Threads {
  readonly size: number;
  /** Performs an order on the next free thread. `kill` ends that thread. It rejects if the thread dies. */
  run(order: Order, kill: AbortSignal): Promise<Failure | undefined>;
  close(): Promise<void>;
}

/** What a task needs from its host. */
export interface Host {
  readonly spec: Spec;
  /** Tells the task to stop. */
  readonly signal: AbortSignal;
  hear(report: Report): Promise<Reply>;
}

const enum Milliseconds {
  /** A thread that has not stopped this long after it was told to, as in a module's endless loop, is ended. */
  Grace = 1000,
}

/** A name that nothing else has. `randomUUID` would need a secure context in a browser. */
export function uniqueName(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (word) => word.toString(36)).join('');
}

/** Has a thread perform a task, and serves it meanwhile. Resolves to the error that the task threw, if any. */
export async function delegate(
  threads: Threads,
  order: Omit<Order, 'version' | 'port'>,
  host: Host,
): Promise<PecosError | undefined> {
  const { port1: port, port2 } = new MessageChannel();
  const killer = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let fault: { error: unknown } | undefined;
  const stop = (): void => {
    port.postMessage({ stop: true });
    timer ??= setTimeout(() => killer.abort(), Milliseconds.Grace);
  };
  port.onmessage = async ({ data }) => {
    try {
      port.postMessage(data === 'spec' ? host.spec : await host.hear(checkReport(data)));
    } catch (error) {
      fault ??= { error };
      stop();
    }
  };
  host.signal.addEventListener('abort', stop);
  if (host.signal.aborted) stop();
  try {
    const failure = await threads.run({ ...order, version: FORMAT, port: port2 }, killer.signal).catch((error) => {
      if (!killer.signal.aborted) throw error;
    });
    if (fault) throw fault.error;
    return failure ? new PecosError(failure.code, `A worker failed: ${failure.message}`) : undefined;
  } finally {
    host.signal.removeEventListener('abort', stop);
    clearTimeout(timer);
    port.close();
  }
}

/** A thread's end of the port. It asks one question at a time. */
export class Line {
  stopped = false;
  private answer: ((message: unknown) => void) | undefined = undefined;

  constructor(private readonly port: MessagePort) {
    port.onmessage = ({ data }) => {
      this.stopped ||= data.stop === true;
      this.answer?.(data);
      this.answer = undefined;
    };
  }

  /** The run's description; nothing if the task was stopped first. */
  async spec(): Promise<Spec | undefined> {
    const message = await this.ask('spec');
    return this.stopped ? undefined : checkSpec(message);
  }

  report(report: Report): Promise<Reply> {
    return this.ask(report) as Promise<Reply>;
  }

  private ask(message: unknown): Promise<unknown> {
    if (this.stopped) return Promise.resolve({ stop: true });
    this.port.postMessage(message);
    return new Promise((resolve) => {
      this.answer = resolve;
    });
  }
}
