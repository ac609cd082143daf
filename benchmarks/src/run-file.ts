// The JSON record of a run.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { dirname } from 'node:path';
import { type Measurement, UsageError } from './case.js';
import type { Budget } from './runner.js';

/** Raised whenever a field changes its meaning or goes. */
const FORMAT = 1;

/** The measurements of one command, and the conditions under which they were taken. */
export interface Run {
  readonly format: number;
  readonly date: string;
  readonly machine: {
    readonly cpu: string;
    readonly cores: number;
    readonly memory: number;
    readonly platform: string;
    readonly node: string;
    /** The load average of the minute before the run. */
    readonly load: number;
  };
  readonly budget: Budget;
  /** Each result is the fastest of this many; of one, if it is absent. */
  readonly rounds?: number;
  /** The version of each peer. */
  readonly peers: Readonly<Record<string, string>>;
  readonly results: Measurement[];
}

/** A run with no results yet. */
export function startRun(budget: Budget, peers: Run['peers'] = {}): Run {
  const machine = {
    cpu: cpus()[0]?.model.trim() ?? 'an unknown processor',
    cores: availableParallelism(),
    memory: totalmem(),
    platform: `${process.platform} ${process.arch}`,
    node: process.versions.node,
    load: loadavg()[0],
  };
  return { format: FORMAT, date: new Date().toISOString(), machine, budget, peers, results: [] };
}

/** The hardware, in a sentence. */
export function describeMachine({ machine: { cpu, cores, memory, platform, node, load }, rounds = 1 }: Run): string {
  const busy = load > cores ? ' The machine was overloaded, so the times are too long and uneven.' : '';
  const best = rounds > 1 ? ` Each row is the fastest of ${rounds} rounds.` : '';
  const hardware = `${cpu}, ${cores} cores, ${Math.round(memory / 2 ** 30)} GiB, ${platform}`;
  return `Measured on ${hardware}, with Node ${node}, from a load average of ${load.toFixed(1)}.${best}${busy}`;
}

export function writeRun(path: string, run: Run): void {
  mkdirSync(dirname(path), { recursive: true });
  const round = (_: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(5)) : value;
  writeFileSync(path, `${JSON.stringify(run, round, 2)}\n`);
}

export function readRun(path: string): Run {
  let run: Run | null;
  try {
    run = JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    throw new UsageError(`${path} cannot be read as JSON: ${(error as Error).message}`);
  }
  if (run?.format !== FORMAT || !Array.isArray(run.results) || !run.machine) {
    throw new UsageError(`${path} is not a run in format ${FORMAT}. Measure again with --json.`);
  }
  return run;
}
