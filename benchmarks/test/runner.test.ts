import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import cases from '../src/cases/index.js';
import { writeRegion } from '../src/markdown.js';
import { exponent } from '../src/paper/growth.js';
import { largeLinear, largeSchedule, magicSeries, ramsey, warehouses } from '../src/paper/problems.js';
import { SECTIONS } from '../src/paper/sections.js';
import { startRun } from '../src/run-file.js';

const folder = mkdtempSync(join(tmpdir(), 'pecos-bench-'));
afterAll(() => rmSync(folder, { recursive: true }));

function bench(...args) {
  const command = fileURLToPath(new URL('../bench.mjs', import.meta.url));
  const env = { ...process.env, INIT_CWD: folder, PECOS_PEERS: folder };
  return spawnSync(process.execPath, [command, ...args], { encoding: 'utf8', env });
}
const write = (name, text) => writeFileSync(join(folder, name), text);
const read = (name) => readFileSync(join(folder, name), 'utf8');
const runOf = (results) => ({
  ...startRun({ time: 0, timeLimit: 1 }),
  results: results.map((each) => ({ solver: 'pecos', status: 'ok', ...each })),
});

write(
  'cases.mjs',
  `let runs = 0;
  const check = (answer) => { if (answer !== 4) throw new Error('not four'); };
  export default [
    { name: 'good/base', run: () => ({ answer: 4, time: 10, stats: { nodes: 7 } }), check },
    { name: 'good/slow', baseline: 'good/base', run: async () => ({ answer: 4, time: runs++ ? 25 : 40 }), check },
    { name: 'bad/wrong', run: () => ({ answer: 5 }), check },
    { name: 'bad/later', run: () => ({ answer: 4 + runs++, time: 1 }), check },
    { name: 'bad/false', run: () => ({ answer: 5 }), check: (answer) => answer === 4 },
    { name: 'bad/stopped', run: () => ({ stoppedBy: 'timeLimit' }), check },
    { name: 'bad/crash', run: () => process.exit(0), check },
  ];`,
);

describe('the command', () => {
  test('runs the chosen cases of an outside module, with their baselines', () => {
    const { status, stdout } = bench('cases.mjs', '--only', 'slow', '--time', '100', '--json', 'good.json');
    expect(status).toBe(0);
    expect(stdout).toContain('2.50 ×, +15 ms');
    const { format, results } = JSON.parse(read('good.json'));
    expect(format).toBe(1);
    expect(results).toMatchObject([
      { name: 'good/base', status: 'ok', time: 10, nodes: 7 },
      { name: 'good/slow', status: 'ok', time: 25, first: 40 },
    ]);
    expect(results[0].memory).toBeGreaterThan(2 ** 20);
  });

  test('fails on a wrong answer in any run, a stopped run or a crash, and records no time', () => {
    expect(bench('cases.mjs', '--only', 'bad', '--json', 'bad.json').status).toBe(1);
    const { results } = JSON.parse(read('bad.json'));
    expect(results.map(({ status }) => status)).toEqual(['wrong', 'wrong', 'wrong', 'timeout', 'error']);
    expect(results[0].message).toBe('not four');
    expect(results.filter((result) => 'time' in result)).toEqual([]);
  });

  test('keeps the fastest of several rounds, and a fault from any', () => {
    write(
      'rounds.mjs',
      `import { appendFileSync, statSync } from 'node:fs';
      const round = (name) => { const file = new URL(name, import.meta.url); appendFileSync(file, '.'); return statSync(file).size; };
      const check = (answer) => answer !== 2;
      export default [
        { name: 'uneven', run: () => ({ answer: 0, time: [30, 10, 20][round('uneven') - 1] }), check },
        { name: 'flaky', run: () => ({ answer: round('flaky'), time: 5 }), check },
      ];`,
    );
    expect(bench('rounds.mjs', '--rounds', '3', '--time', '0', '--json', 'rounds.json').status).toBe(1);
    expect(JSON.parse(read('rounds.json')).results).toMatchObject([{ time: 10 }, { status: 'wrong' }]);
  });

  test('compares two runs', () => {
    write(
      'a.json',
      JSON.stringify(
        runOf([
          { name: 'x', time: 10 },
          { name: 'y', time: 10 },
          { name: 'gone', time: 1 },
        ]),
      ),
    );
    write(
      'b.json',
      JSON.stringify(
        runOf([
          { name: 'x', time: 80 },
          { name: 'y', time: 5 },
          { name: 'new', time: 1 },
        ]),
      ),
    );
    write(
      'c.json',
      JSON.stringify(
        runOf([
          { name: 'x', time: 10 },
          { name: 'y', status: 'timeout' },
        ]),
      ),
    );
    expect(bench('compare', 'a.json', 'b.json')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('2.00 ×, the geometric mean of 2'),
    });
    expect(bench('compare', 'a.json', 'b.json', '--max-ratio', '1.5').status).toBe(1);
    expect(bench('compare', 'a.json', 'c.json').status).toBe(1);
  });

  test.each([
    [['cases.mjs', '--only', 'nothing'], 'No case matches'],
    [['cases.mjs', '--rounds', '0'], '--rounds takes a whole number'],
    [['cases.mjs', '--time', 'soon'], '--time takes a number'],
    [['cases.mjs', '--peers', 'cp-sat-wasm'], 'install-peers'],
    [['unchecked.mjs'], 'a function check'],
    [['compare', 'future.json', 'future.json'], 'not a run in format 1'],
  ])('refuses %j', (args, message) => {
    write('unchecked.mjs', `export default [{ name: 'x', run() {} }];`);
    write('future.json', JSON.stringify({ ...runOf([]), format: 2 }));
    expect(bench(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe('the checks', () => {
  const zeroed = (answer) => JSON.parse(JSON.stringify(answer).replace(/\d+/g, '0'));

  test.each([
    ...['sum', 'countTrue', 'count'].map((way) => magicSeries(way, 8)),
    ...['integers', 'ordered', 'set'].map((way) => warehouses(way, 2)),
    ramsey(8),
    largeSchedule(300),
    largeLinear(120),
  ])('accept the answer of $name, and refuse a spoilt one', async (subject) => {
    subject.prepare?.();
    const { answer } = await subject.run({ timeLimit: Infinity });
    subject.check(answer);
    expect(() => subject.check(zeroed(answer))).toThrow();
  });

  test.each(cases.filter((subject) => subject.cpSat))('refuse an empty claim to have solved $name', (subject) => {
    expect(() => subject.check({ status: 'optimal', values: [] })).toThrow();
  });
});

describe('the pages', () => {
  test('change only within a region', () => {
    write('page.md', 'a\n<!-- bench:x -->\nold\n<!-- /bench:x -->\nb\n');
    writeRegion(join(folder, 'page.md'), 'x', 'new $&');
    expect(read('page.md')).toBe('a\n<!-- bench:x -->\n\nnew $&\n\n<!-- /bench:x -->\nb\n');
    expect(() => writeRegion(join(folder, 'page.md'), 'y', '')).toThrow('<!-- bench:y -->');
  });

  test('fit a power law', () => {
    expect(exponent([2, 5, 11].map((x) => [x, 3 * x ** 2.5]))).toBeCloseTo(2.5);
  });

  test.each([
    [2.5, 'less than linearly'],
    [3, 'about linear'],
    [3.5, 'gain appears'],
  ])('judge the gain against the best rival, which grows as N^%d', (rival, verdict) => {
    const results = Object.entries({ sum: 4, countTrue: rival, count: 2 }).flatMap(([way, k]) =>
      [50, 100, 200].map((n) => ({ name: `magic-series/${way}/${n}`, time: n ** k })),
    );
    expect(SECTIONS.growth(runOf(results))).toContain(verdict);
  });
});
