// The generated regions of docs/paper.md. A verdict that rests on the figures is generated with them.
import { figure, mebibytes, quotient, table, timeOf, times } from '../markdown.js';
import { describeMachine, type Run } from '../run-file.js';
import { exponent, family } from './growth.js';
import { COUNTINGS, ENCODINGS, FIT_FROM } from './plan.js';

/** How far from 1 a fitted exponent must be to count as other than linear. */
const MARGIN = 0.15;

const power = (k: number | undefined): string => (k === undefined ? '–' : `N^${k.toFixed(1)}`);

function cap(run: Run, prefix: string): string[] {
  const isCapped = run.results.some(({ name, status }) => name.startsWith(prefix) && status === 'timeout');
  return isCapped
    ? [`A run is stopped after ${run.budget.timeLimit / 1000} s, and larger sizes are then not tried.`]
    : [];
}

function magicSeries(run: Run): string {
  const ways = COUNTINGS.map((counting) => family(run, `magic-series/${counting}`));
  const own = ways[2];
  const rows = [...own].map(([n, { time, nodes }]) => [
    figure(n),
    ...ways.map((way) => timeOf(way.get(n))),
    ...ways.slice(0, 2).map((way) => times(quotient(way.get(n)?.time, time))),
    [
      ...new Set(ways.map((way) => way.get(n)).flatMap((each) => (each?.status === 'ok' ? figure(each.nodes) : []))),
    ].join(' / ') || figure(nodes),
  ]);
  const head = [
    'N',
    ...COUNTINGS.map((name) => `\`${name}\`, ms`),
    '`sum` / `count`',
    '`countTrue` / `count`',
    'Nodes',
  ];
  return [table(head, rows), ...cap(run, 'magic-series')].join('\n\n');
}

function growth(run: Run): string {
  const own = family(run, 'magic-series/count');
  const fits = COUNTINGS.map((name) => {
    const solved = [...family(run, `magic-series/${name}`)].filter(([n, { time }]) => n >= FIT_FROM && time);
    const fit = (read: (n: number, time: number) => number | undefined): number | undefined =>
      exponent(solved.map(([n, { time = 0 }]) => [n, read(n, time) ?? 0] as const).filter(([, y]) => y > 0));
    return {
      name,
      last: solved.at(-1),
      time: fit((_, time) => time),
      work: exponent(solved.map(([n, { propagations = 1 }]) => [n, propagations])),
      gain: fit((n, time) => quotient(time, own.get(n)?.time)),
    };
  });
  const rows = fits.map(({ name, last, time, work, gain }) => [
    `\`${name}\``,
    last ? `${FIT_FROM} to ${figure(last[0])}` : '–',
    power(time),
    power(work),
    name === 'count' ? '' : power(gain),
    mebibytes(last?.[1].memory),
  ]);
  const gains = fits.slice(0, 2).flatMap(({ gain }) => gain ?? []);
  const least = Math.min(...gains);
  let verdict = 'does not appear: the gain grows less than linearly';
  if (least > 1 - MARGIN) verdict = 'does not appear clearly: the gain is about linear';
  if (least > 1 + MARGIN) verdict = 'appears';
  return [
    table(
      ['Way', 'Fitted for N', 'Time grows as', 'Propagations as', 'Gain of `count` as', 'Peak MiB at the last N'],
      rows,
    ),
    gains.length < 2
      ? 'Too few sizes were solved to judge the gain.'
      : `**The more-than-linear gain ${verdict}.** Against the rival that keeps up best, it grows as ${power(least)}.`,
  ].join('\n\n');
}

function ramsey(run: Run): string {
  const rows = [...family(run, 'ramsey')].map(([size, result]) => [
    size > 16 ? `${size} nodes: the proof that there is none` : `${size} nodes: a colouring`,
    timeOf(result),
    figure(result.nodes),
    figure(result.failures),
  ]);
  return table(['Problem', 'Time, ms', 'Decisions', 'Failures'], rows);
}

function warehouses(run: Run): string {
  const ways = ENCODINGS.map((encoding) => family(run, `warehouses/${encoding}`));
  const rows = [...ways[2].keys()].map((n) => {
    const results = ways.map((way) => way.get(n));
    const nodes = results.map((result) => (result?.status === 'ok' ? result.nodes : undefined));
    return [
      `${n}`,
      ...results.map((result) => timeOf(result)),
      ...nodes.map(figure),
      times(quotient(nodes[0], nodes[2])),
    ];
  });
  const names = ['Integers', 'Ordered', 'Set'];
  const head = [
    'N',
    ...names.map((name) => `${name}, ms`),
    ...names.map((name) => `${name}, nodes`),
    'Nodes, integers / set',
  ];
  return [table(head, rows), ...cap(run, 'warehouses')].join('\n\n');
}

function large(run: Run): string {
  const problems = [
    { name: 'schedule', describe: (size: number) => `${figure(size)} tasks, ${figure(5 * size)} precedences` },
    {
      name: 'linear',
      describe: (size: number) => `${figure(size)} integers, ${figure((5 * size) / 3)} linear constraints`,
    },
  ];
  const rows = problems.flatMap(({ name, describe }) => {
    const sizes = [...family(run, `large/${name}`)];
    const [[, small], [, big]] = sizes;
    const columns = ['time', 'memory', 'nodes', 'propagations'] as const;
    return [
      ...sizes.map(([size, { time, memory, nodes, propagations, failures }]) => [
        describe(size),
        figure(time),
        mebibytes(memory),
        figure(nodes),
        figure(propagations),
        figure(failures),
      ]),
      ['Growth', ...columns.map((column) => `**${times(quotient(big[column], small[column]))}**`), ''],
    ];
  });
  const verdicts = problems.map(({ name }) => {
    const [small, big] = family(run, `large/${name}`).values();
    const [time, memory] = (['time', 'memory'] as const).map((what) =>
      times(quotient(quotient(big[what], big.propagations), quotient(small[what], small.propagations))),
    );
    return `${time} the time and ${memory} the memory in the ${name === 'linear' ? 'linear problem' : name}`;
  });
  return [
    table(['Problem', 'Time, ms', 'Peak MiB', 'Nodes', 'Propagations', 'Failures'], rows),
    `At ten times the size, a propagation takes ${verdicts.join(', and ')}. Up to 1 ×, they grow no faster than the work.`,
  ].join('\n\n');
}

/** The text of each region, by its name. */
export const SECTIONS: Record<string, (run: Run) => string> = {
  machine: describeMachine,
  'magic-series': magicSeries,
  growth,
  ramsey,
  warehouses,
  large,
};
