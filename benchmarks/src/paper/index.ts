// `pnpm bench paper`: measures the results of Puget's paper, and writes their page.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkRegion, writeRegion } from '../markdown.js';
import { inBenchmarks } from '../paths.js';
import { type Run, startRun, writeRun } from '../run-file.js';
import { type Budget, measure, selectCases } from '../runner.js';
import { COUNTINGS, ENCODINGS, FIT_FROM, FULL, type Plan, QUICK } from './plan.js';
import { plots } from './plots.js';
import { SECTIONS } from './sections.js';

/** For the series of sizes, where a slow way is expected to run out of time. */
const CAPPED: Budget = { time: 150, timeLimit: 8000 };
/** For what must be solved. It is run once. */
const ONCE: Budget = { time: 0, timeLimit: 600_000 };

async function measureAll(plan: Plan, capped: Budget): Promise<Run> {
  const cases = await selectCases([pathToFileURL(inBenchmarks('dist/paper/cases.js')).href], /./);
  const run = startRun(capped);
  /** Stops at the first size that fails, since the larger ones would too. */
  async function climb(family: string, sizes: readonly number[], budget: Budget): Promise<void> {
    for (const size of sizes) {
      const [located] = cases.filter(({ subject }) => subject.name === `${family}/${size}`);
      const result = await measure(located, 'pecos', budget);
      run.results.push(result);
      if (result.status !== 'ok') return;
    }
  }
  for (const counting of COUNTINGS) {
    await climb(
      `magic-series/${counting}`,
      plan.series.filter((n) => n < FIT_FROM),
      capped,
    );
    // Longer, lest the JIT compiler's warming up bend the fit.
    await climb(
      `magic-series/${counting}`,
      plan.series.filter((n) => n >= FIT_FROM),
      { ...capped, time: 6 * capped.time },
    );
  }
  await climb('ramsey', [16, 17], ONCE);
  for (const encoding of ENCODINGS) await climb(`warehouses/${encoding}`, plan.warehouses, capped);
  await climb('large/schedule', plan.schedule, ONCE);
  await climb('large/linear', plan.linear, ONCE);
  return run;
}

/** Measures, unless given a run, and rewrites the page, or a copy of it if `quick`. Returns whether all was solved. */
export async function reproducePaper(quick: boolean, earlier?: Run): Promise<boolean> {
  const folder = inBenchmarks(quick ? 'results' : '../docs');
  const page = join(folder, 'paper.md');
  mkdirSync(join(folder, 'paper'), { recursive: true });
  if (quick) copyFileSync(inBenchmarks('../docs/paper.md'), page);
  for (const name of Object.keys(SECTIONS)) checkRegion(page, name);

  const run = earlier ?? (await (quick ? measureAll(QUICK, { ...CAPPED, time: 0 }) : measureAll(FULL, CAPPED)));
  const faults = run.results.filter(
    ({ name, status }) => status !== 'ok' && (status !== 'timeout' || /^(ramsey|large)/.test(name)),
  );
  if (faults.length > 0) {
    for (const { name, status, message = '' } of faults) console.error(`${name}: ${status} ${message}`);
    writeRun(inBenchmarks('results/paper-failed.json'), run);
    console.error('The page is unchanged. The figures are in benchmarks/results/paper-failed.json.');
    return false;
  }
  writeRun(join(folder, 'paper/results.json'), run);
  for (const [name, svg] of Object.entries(plots(run))) writeFileSync(join(folder, `paper/${name}.svg`), svg);
  for (const [name, section] of Object.entries(SECTIONS)) {
    writeRegion(page, name, section(run));
    console.log(`\n${section(run)}`);
  }
  return true;
}
