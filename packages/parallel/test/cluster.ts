import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Redis } from 'ioredis';

export const PASSWORD = 'open/sesame';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A Redis server of its own on loopback, and the processes that use it. */
export class Cluster {
  folder = mkdtempSync(join(tmpdir(), 'pecos-redis-'));
  processes = new Set();

  static async start() {
    const cluster = new Cluster();
    cluster.port = await freePort();
    cluster.url = `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${cluster.port}`;
    await cluster.startRedis();
    cluster.client = new Redis(cluster.url, { maxRetriesPerRequest: null, retryStrategy: () => 50 });
    cluster.client.on('error', () => {});
    return cluster;
  }

  /** Starts a process, and waits for it to print a text. */
  async launch(program, args, text) {
    const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'] });
    this.processes.add(child);
    child.on('exit', () => this.processes.delete(child));
    await new Promise((resolve, reject) => {
      let output = '';
      child.stdout.on('data', (chunk) => {
        output += chunk;
        if (output.includes(text)) resolve();
      });
      child.on('error', reject).on('exit', () => reject(new Error(`${program} ended early: ${output}`)));
    });
    return child;
  }

  async startRedis() {
    const settings = { bind: '127.0.0.1', port: this.port, dir: this.folder, requirepass: PASSWORD, appendonly: 'yes' };
    const args = Object.entries({ ...settings, save: '' }).flatMap(([name, value]) => [`--${name}`, `${value}`]);
    this.redis = await this.launch('redis-server', args, 'Ready to accept');
  }

  /** Lets Redis run for some milliseconds, kills it, and starts it with the files that it had before. */
  async loseWritesOf(milliseconds) {
    const earlier = `${this.folder}-earlier`;
    this.redis.kill('SIGSTOP');
    cpSync(this.folder, earlier, { recursive: true });
    this.redis.kill('SIGCONT');
    await sleep(milliseconds);
    await this.kill(this.redis);
    rmSync(this.folder, { recursive: true });
    renameSync(earlier, this.folder);
    await this.startRedis();
  }

  node(name, args, text) {
    const script = fileURLToPath(new URL(`./programs/${name}.js`, import.meta.url));
    return this.launch(process.execPath, [script, ...args.map((arg) => JSON.stringify(arg))], text);
  }

  worker(options = {}) {
    return this.node('worker', [{ url: this.url, lockDuration: 1000, ...options }], 'ready');
  }

  async kill(child, signal = 'SIGKILL') {
    if (!this.processes.has(child)) return;
    child.kill(signal);
    await once(child, 'exit');
  }

  /** The keys other than those that BullMQ keeps for a queue as such. */
  async leftovers() {
    const keys = await this.client.keys('*');
    return keys.filter((key) => !/^bull:[^:]+:(meta|id|events|marker|stalled|stalled-check)$/.test(key));
  }

  async stop() {
    this.client.disconnect();
    await Promise.all([...this.processes].map((child) => this.kill(child)));
    rmSync(this.folder, { recursive: true });
  }
}
