// Measures one case on one solver. It has a process to itself, so no other case has shaped its heap or its JIT code.
import { existsSync, readFileSync } from 'node:fs';
import { Bench } from 'tinybench';
import { type Case, loadCases, type Measurement, type Outcome } from './case.js';
import { PEERS } from './peers/index.js';
import type { Job } from './runner.js';

type Figures = Omit<Measurement, 'name' | 'solver'>;

function peakMemory(): number {
  // On Linux, maxRSS starts from the size of the parent process.
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

async function measure(subject: Case, { solver, time, timeLimit }: Job): Promise<Figures> {
  await subject.prepare?.();
  const peer = PEERS.find(({ name }) => name === solver);
  const run = peer ? await peer.load(subject) : subject.run.bind(subject);
  const samples: number[] = [];
  let firstRun: Figures | undefined;
  let fault: Figures | undefined;

  async function sample(): Promise<{ overriddenDuration: number }> {
    const started = performance.now();
    const outcome: Outcome = await run({ timeLimit });
    const overriddenDuration = outcome.time ?? performance.now() - started;
    samples.push(overriddenDuration);
    const { nodes, failures, propagations } = outcome.stats ?? {};
    firstRun ??= {
      status: 'ok',
      nodes,
      failures,
      propagations,
      memory: (peer ?? subject).external ? undefined : peakMemory(),
    };
    try {
      if (outcome.stoppedBy) fault = { status: 'timeout' };
      // A check that returns false in place of throwing must not pass.
      else if (((await subject.check(outcome.answer)) as unknown) === false)
        throw new Error('The check returned false.');
    } catch (error) {
      fault = { status: 'wrong', message: error instanceof Error ? error.message : String(error) };
    }
    if (fault) throw fault;
    return { overriddenDuration };
  }

  try {
    const { overriddenDuration: first } = await sample();
    // Peers are compared on their first run.
    if (peer || first >= time) return { ...firstRun, status: 'ok', time: first, first, samples };
    const bench = new Bench({ time: time - first, iterations: 2, warmup: false, throws: true });
    const [{ result }] = await bench.add(subject.name, sample, { async: true }).run();
    if (result.state !== 'completed') throw new Error(`The measurement ended as ${result.state}.`);
    const { p50, mad } = result.latency;
    return { ...firstRun, status: 'ok', time: p50, first, deviation: mad, samples: samples.slice(0, 100) };
  } catch (error) {
    if (fault) return { ...firstRun, ...fault };
    throw error;
  }
}

const job: Job = JSON.parse(process.argv[2]);
let figures: Figures;
try {
  const subject = (await loadCases(job.module)).find(({ name }) => name === job.name);
  if (!subject) throw new Error('The module must give its cases the same names each time it is loaded.');
  figures = await measure(subject, job);
} catch (error) {
  figures = { status: 'error', message: String(error) };
}
// A peer may leave threads running.
process.send?.(figures, () => process.exit());
