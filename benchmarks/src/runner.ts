// Runs cases one after another, each in a process of its own.
import { fork } from 'node:child_process';
import { totalmem } from 'node:os';
import { type Case, loadCases, type Measurement, UsageError } from './case.js';
import { inBenchmarks } from './paths.js';

/** How long to measure, in milliseconds. */
export interface Budget {
  /** A case is repeated until its runs add up to this. */
  readonly time: number;
  /** The limit of one run. */
  readonly timeLimit: number;
}

/** A case, and the URL of its module. */
export interface Located {
  readonly module: string;
  readonly subject: Case;
}

/** What a child process is to measure. */
export interface Job extends Budget {
  readonly module: string;
  readonly name: string;
  readonly solver: string;
}

/** The cases of the modules whose names match, and their baselines. */
export async function selectCases(modules: readonly string[], only: RegExp): Promise<Located[]> {
  const all = new Map<string, Located>();
  for (const module of modules) {
    for (const subject of await loadCases(module)) {
      if (all.has(subject.name)) throw new UsageError(`Two cases are named ${subject.name}. Rename one.`);
      all.set(subject.name, { module, subject });
    }
  }
  const wanted = new Set([...all.keys()].filter((name) => only.test(name)));
  if (wanted.size === 0) throw new UsageError(`No case matches ${only}. \`pnpm bench list\` names them.`);
  for (const name of wanted) {
    const baseline = all.get(name)?.subject.baseline;
    if (baseline === undefined) continue;
    if (!all.has(baseline)) throw new UsageError(`The baseline of ${name} is ${baseline}, which is no case.`);
    wanted.add(baseline);
  }
  return [...all.values()].filter(({ subject }) => wanted.has(subject.name));
}

/** Measures a case on a solver, and says on the standard error stream how it went. */
export async function measure({ module, subject }: Located, solver: string, budget: Budget): Promise<Measurement> {
  const { name, baseline } = subject;
  const job: Job = { module, name, solver, ...budget };
  const child = fork(inBenchmarks('dist/child.js'), [JSON.stringify(job)], {
    // Node's default heap is too small for the largest cases.
    execArgv: [`--max-old-space-size=${Math.floor(totalmem() / 2 ** 21)}`],
    stdio: ['ignore', 2, 2, 'ipc'],
    // For a case that ignores its limit. Loading, checking and the last repetition need room too.
    timeout: Math.min(2 ** 31 - 1, Math.ceil(3 * (budget.timeLimit + budget.time)) + 10_000),
    killSignal: 'SIGKILL',
  });
  const figures = await new Promise<Omit<Measurement, 'name' | 'solver'>>((resolve, reject) => {
    let received: Measurement | undefined;
    child.on('message', (message: Measurement) => {
      received = message;
    });
    child.on('error', reject);
    child.on('close', (code, signal) => {
      const message = `The process ended with ${signal ?? `code ${code}`} before it had an answer.`;
      resolve(received ?? (child.killed ? { status: 'timeout' } : { status: 'error', message }));
    });
  });
  const note = figures.time === undefined ? (figures.message ?? '') : `${figures.time.toFixed(1)} ms`;
  console.error(`${name} on ${solver}: ${figures.status} ${note}`);
  return { name, solver, baseline, ...figures };
}

/** Whether a measurement should fail the command. A peer may run out of time. */
export function isFault({ status, solver }: Measurement): boolean {
  return status !== 'ok' && (status !== 'timeout' || solver === 'pecos');
}

/** Records a measurement, unless an earlier round has a faster one. Noise only adds time. No round hides a fault. */
export function keepFastest(results: Measurement[], next: Measurement): void {
  const at = results.findIndex(({ name, solver }) => name === next.name && solver === next.solver);
  if (at < 0) results.push(next);
  else if (isFault(results[at])) return;
  else if (isFault(next) || (next.time ?? Infinity) < (results[at].time ?? Infinity)) results[at] = next;
}
