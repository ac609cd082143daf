// Solvers behind MiniZinc: native Gecode, and the WebAssembly builds of the npm package. Their time is the one that
// the solver reports, so starting MiniZinc and flattening the model are not held against them.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { Case, MiniZincModel, Outcome, Verdict } from '../case.js';
import { inBenchmarks } from '../paths.js';
import { INSTALL_PEERS, npmVersion, type Peer, peerFile } from './peer.js';

/** A line of MiniZinc's `--json-stream`. */
interface Message {
  readonly type: string;
  readonly status?: string;
  readonly message?: string;
  readonly code?: number;
  readonly output?: { readonly json?: { readonly x?: readonly unknown[]; readonly _objective?: number } };
  readonly statistics?: Readonly<Record<string, number>>;
}

function modelOf(subject: Case): MiniZincModel {
  if (!subject.minizinc) throw new Error(`${subject.name} has no MiniZinc model.`);
  return subject.minizinc();
}

const FLAGS = ['--statistics', '--output-mode', 'json', '--output-objective'];

/** `elapsed` stands in if the solver reports no time. */
function outcomeOf(messages: readonly Message[], elapsed: number): Outcome<Verdict> {
  const error = messages.find(({ type, status }) => type === 'error' || status === 'ERROR');
  if (error) throw new Error(error.message ?? 'MiniZinc reported an error.');
  const last = messages.findLast(({ type }) => type === 'solution')?.output?.json;
  const proof = messages.findLast(({ type }) => type === 'status')?.status;
  const stats: Record<string, number> = Object.assign({}, ...messages.map(({ statistics }) => statistics));
  const found = last ? 'feasible' : 'unknown';
  const status = proof === 'OPTIMAL_SOLUTION' ? 'optimal' : proof === 'UNSATISFIABLE' ? 'infeasible' : found;
  const isStopped = status === 'unknown' || (status === 'feasible' && last?._objective !== undefined);
  return {
    answer: { status, values: (last?.x ?? []).flat(Infinity).map(Number) },
    stats,
    stoppedBy: isStopped ? 'timeLimit' : undefined,
    time: stats.solveTime === undefined ? elapsed : 1000 * ((stats.initTime ?? 0) + stats.solveTime),
  };
}

function gecodeVersion(): string | undefined {
  const { stdout } = spawnSync('minizinc', ['--solvers-json'], { encoding: 'utf8' });
  const solvers: { id: string; version: string }[] = JSON.parse(stdout || '[]');
  return solvers.find(({ id }) => id === 'org.gecode.gecode')?.version;
}

export const nativeGecode: Peer = {
  name: 'gecode',
  model: 'minizinc',
  external: true,
  remedy: 'Install MiniZinc with Gecode; on Debian, `apt-get install minizinc flatzinc`.',
  version() {
    const version = gecodeVersion();
    return version && `native Gecode ${version}`;
  },
  async load(subject) {
    const { file, data } = modelOf(subject);
    const library = gecodeVersion()?.startsWith('6.2') ? ['-I', inBenchmarks('minizinc/gecode-6.2')] : [];
    const model = [fileURLToPath(file), '--cmdline-json-data', JSON.stringify(data)];
    return ({ timeLimit }) => {
      // Unlike --time-limit, this does not count flattening.
      const limit = ['--solver-time-limit', `${Math.ceil(timeLimit)}`];
      const args = ['--solver', 'org.gecode.gecode', '--json-stream', ...library, ...FLAGS, ...limit, ...model];
      const started = performance.now();
      const { stdout, stderr, status } = spawnSync('minizinc', args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
      if (status !== 0) throw new Error(`MiniZinc failed: ${stderr}${stdout}`);
      // A solution spans several lines, and only a message starts one with its type.
      return outcomeOf(
        stdout.split(/^(?=\{"type")/m).map((message) => JSON.parse(message)),
        performance.now() - started,
      );
    };
  },
};

/** In Node the package only drives a native MiniZinc, so its browser worker gets a thread and the globals it needs. */
const WORKER_SCOPE = `
  const { parentPort, workerData: script } = require('node:worker_threads');
  globalThis.postMessage = (message) => parentPort.postMessage(message);
  globalThis.addEventListener = (_, listener) => parentPort.on('message', (data) => listener({ data }));
  require('node:vm').runInThisContext(require('node:fs').readFileSync(script, 'utf8'));`;

/** The solvers keep no time limit in WebAssembly and may report no time, so the clock runs here, once flattening ends. */
function solveIn(worker: Worker, request: object, timeLimit: number): Promise<Outcome<Verdict>> {
  const messages: Message[] = [];
  let started: number | undefined;
  return new Promise((resolve, reject) => {
    worker.on('error', reject).on('message', (message: Message) => {
      messages.push(message);
      if (message.statistics?.flatTime !== undefined) {
        started = performance.now();
        setTimeout(resolve, timeLimit, { answer: { status: 'unknown', values: [] }, stoppedBy: 'timeLimit' });
      }
      if (message.type !== 'exit') return;
      if (message.code === 0 && started) resolve(outcomeOf(messages, performance.now() - started));
      else reject(new Error(`MiniZinc failed: ${JSON.stringify(messages)}`));
    });
    worker.postMessage(request);
  });
}

export function wasmSolver(solver: 'gecode' | 'chuffed'): Peer {
  return {
    name: `${solver}-wasm`,
    model: 'minizinc',
    remedy: INSTALL_PEERS,
    version: () => npmVersion('minizinc'),
    async load(subject) {
      const { file, data } = modelOf(subject);
      const files = { 'model.mzn': readFileSync(file, 'utf8'), 'data.json': JSON.stringify(data) };
      const [workerData, wasmURL, dataURL] = ['-worker.js', '.wasm', '.data'].map((end) =>
        peerFile('minizinc', `dist/minizinc${end}`),
      );
      const worker = new Worker(WORKER_SCOPE, { eval: true, workerData });
      worker.postMessage({ wasmURL, dataURL });
      await once(worker, 'message');
      // Chuffed does best when it may alternate between the model's strategy and its own.
      const args = ['--solver', solver, ...(solver === 'chuffed' ? ['-f'] : []), ...FLAGS, ...Object.keys(files)];
      return ({ timeLimit }) => solveIn(worker, { jsonStream: true, files, args }, timeLimit);
    },
  };
}
