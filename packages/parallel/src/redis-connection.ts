import { PecosError } from '@pecos/core';
import { Redis } from 'ioredis';
import { messageOf } from './problem.js';

/** Where coordinators and workers meet. */
export interface RedisOptions {
  /** The server, as `redis://user:password@host:6379/0`, or `rediss://…` for TLS. */
  url: string;
  /** The name of the queue, for keeping several groups of workers apart. The default is `'pecos'`. */
  queue?: string;
}

const enum Milliseconds {
  Connect = 5000,
  BetweenRetries = 200,
}

/** Returns a name that can stand in a key. */
export function checkKey(name: unknown, what: string): string {
  if (typeof name === 'string' && /^[\w.-]{1,100}$/.test(name)) return name;
  throw new PecosError('argument', `${what} is not a name of 1 to 100 letters, digits, "_", "." and "-". Choose one.`);
}

/** Resolves after a promise does, or after some time, whichever is first. It never rejects. */
export function atMost(milliseconds: number, promise: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds);
    const done = (): void => resolve(clearTimeout(timer));
    promise.then(done, done);
  });
}

/** A Redis server. Nothing that it reports holds the password, so no error of the client is ever passed on. */
export class Server {
  readonly queue: string;
  private readonly url: string;
  private readonly place: string;
  private readonly secrets: readonly string[];

  constructor({ url, queue = 'pecos' }: RedisOptions) {
    this.queue = checkKey(queue, 'The queue');
    try {
      const { protocol, host, password, pathname, searchParams } = new URL(url);
      // A stray "/", "?" or "#" in a password would make the rest of it pass for the host.
      if (!/^rediss?:$/.test(protocol) || !host || !/^\/?\d*$/.test(pathname) || /[?#].*@/.test(url)) throw url;
      this.url = url;
      this.place = host;
      this.secrets = [password, decodeURIComponent(password), searchParams.get('password') ?? ''].filter(Boolean);
    } catch {
      throw new PecosError(
        'argument',
        'The Redis URL is malformed. Write redis://host:6379 or redis://:password@host:6379, with the password percent-encoded.',
      );
    }
  }

  /** A connection that comes back by itself once it has been up. Commands wait for it meanwhile. */
  async connect(): Promise<Redis> {
    const client = new Redis(this.url, {
      lazyConnect: true,
      // The default would keep a process alive for two seconds after its connections have closed.
      disconnectTimeout: Milliseconds.BetweenRetries,
      maxRetriesPerRequest: null,
      retryStrategy: () => Milliseconds.BetweenRetries,
    });
    let fault: unknown;
    const refused = new Promise((resolve) => client.on('error', resolve)).then((error) => {
      fault = error;
    });
    await atMost(Milliseconds.Connect, Promise.race([client.connect(), refused]));
    if (client.status === 'ready' && !fault) return client;
    client.disconnect();
    throw this.error(fault ?? 'no answer', 'could not be reached', 'Check that it runs, and the URL and password.');
  }

  error(cause: unknown, what = 'failed', remedy = 'Check the server.'): PecosError {
    if (cause instanceof PecosError) return cause;
    const text = messageOf(cause) || `${(cause as { code?: unknown }).code}`;
    const reason = this.secrets.reduce((rest, secret) => rest.replaceAll(secret, '…'), text);
    return new PecosError('worker', `Redis at ${this.place} ${what} (${reason}). ${remedy}`);
  }
}
