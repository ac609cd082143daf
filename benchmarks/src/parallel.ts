// Counts the solutions of n queens on one thread and on two, then times each subproblem and projects the speed-up on
// many workers. It prints the tables of docs/parallel.md. The argument is n, which is 15 unless given.
//
// This file is also the problem's module, so it must run against the built packages, not bundled with them.
import { cpus } from 'node:os';
import { isMainThread } from 'node:worker_threads';
import { createModel } from '@pecos/core';
import { intervals } from '@pecos/intervals';
import { type Built, createPool, loadProblem } from '@pecos/parallel';
import { branch, type SearchMethods, SharedSearch, search } from '@pecos/search';

const WORKERS = [16, 64, 256, 1000];
/** The default on Redis, and thirty for each of the most workers. */
const SPLITS = [1000, 30_000];

interface Timing {
  readonly split: number;
  /** Milliseconds for each subproblem, in the order of the queue. */
  readonly times: readonly number[];
}

export default function queens(size: number): Required<Built> & { model: SearchMethods } {
  const model = createModel().use(intervals).use(search);
  const rows = model.ints(size, 0, size - 1);
  for (const [i, row] of rows.entries()) {
    for (let j = 0; j < i; j++) model.post([0, i - j, j - i].map((step) => row.ne(rows[j].plus(step))));
  }
  return { model, options: { search: branch(rows, { variable: 'smallestDomain' }) } };
}

/** Runs steps to their end. Returns how many were solutions, the milliseconds they took, and their result. */
function drain<Value>(steps: Iterator<unknown, Value>): [count: number, time: number, value: Value] {
  const started = performance.now();
  for (let count = 0; ; ) {
    const step = steps.next();
    if (step.done) return [count, performance.now() - started, step.value];
    if (step.value) count++;
  }
}

function checkCount(count: number, expected: number): void {
  if (count !== expected) throw new Error(`Counted ${count} solutions, where one thread found ${expected}.`);
}

function timeSubproblems(size: number, wanted: number, expected: number): Timing {
  const { model, options } = queens(size);
  const shared = new SharedSearch(model, options, true);
  const [, split, subproblems = []] = drain(shared.split(wanted));
  const runs = subproblems.map((subproblem) => drain(shared.search(subproblem)));
  checkCount(total(runs.map(([count]) => count)), expected);
  return { split, times: runs.map(([, time]) => time) };
}

function total(numbers: readonly number[]): number {
  return numbers.reduce((sum, each) => sum + each, 0);
}

/** When the last worker is done, if each takes the next subproblem as soon as it is free. */
function makespan(times: readonly number[], workers: number): number {
  const free = new Array<number>(workers).fill(0);
  for (const time of times) free[free.indexOf(Math.min(...free))] += time;
  return Math.max(...free);
}

const figure = (value: number, digits = 0): string =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });

function printTable(head: readonly string[], rows: readonly (readonly string[])[]): void {
  for (const row of [head, head.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
  console.log();
}

async function main(size: number): Promise<void> {
  if (!Number.isInteger(size) || size < 8) throw new Error('The argument is the number of queens, from 8 up.');
  const { model, options } = queens(size);
  const [count, alone] = drain(model.solutions(options));

  const started = performance.now();
  const pool = createPool({ threads: 2 });
  checkCount((await pool.count(await loadProblem(import.meta.url, size, queens))).count, count);
  const together = performance.now() - started;
  await pool.close();

  const machine = `${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`;
  console.log(`${size} queens, ${figure(count)} solutions, on ${machine}.\n`);
  printTable(
    ['Threads', 'Seconds', 'Speed-up'],
    [alone, together].map((time, at) => [`${at + 1}`, figure(time / 1000, 1), `${figure(alone / time, 2)} ×`]),
  );

  const timings = SPLITS.map((wanted) => timeSubproblems(size, wanted, count));
  printTable(
    ['Subproblems', 'Splitting, ms', 'Least, ms', 'Median', '90%', '99%', 'Most', 'All, s'],
    timings.map(({ split, times }) => {
      const sorted = times.toSorted((a, b) => a - b);
      const spread = [0, 0.5, 0.9, 0.99, 1].map((share) => figure(sorted[Math.round(share * (sorted.length - 1))], 2));
      return [figure(times.length), figure(split), ...spread, figure(total(times) / 1000, 1)];
    }),
  );
  printTable(
    ['Projected speed-up', ...WORKERS.map((workers) => `${figure(workers)} workers`)],
    timings.flatMap(({ split, times }) =>
      [split, 0].map((before) => [
        `${figure(times.length)} subproblems, ${before > 0 ? 'with' : 'without'} splitting`,
        ...WORKERS.map((workers) => `${figure(alone / (before + makespan(times, workers)), 1)} ×`),
      ]),
    ),
  );
  if (alone < 20_000) console.error('One thread took less than 20 s, so starting up weighs in. Try more queens.');
}

if (isMainThread) await main(Number(process.argv[2] ?? 15));
