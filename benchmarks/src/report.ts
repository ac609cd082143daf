// The tables of one run, and of two runs side by side.
import type { Measurement } from './case.js';
import { figure, geometricMean, mebibytes, quotient, table, timeOf, times } from './markdown.js';
import { describeMachine, type Run } from './run-file.js';

export function find(run: Run, name: string | undefined, solver = 'pecos'): Measurement | undefined {
  return run.results.find((result) => result.name === name && result.solver === solver);
}

function ownTable(run: Run): string {
  const rows = run.results
    .filter(({ solver }) => solver === 'pecos')
    .map((result) => {
      const { name, time, deviation, nodes, memory } = result;
      const base = find(run, result.baseline)?.time;
      const spread = quotient(deviation, time);
      const extra = time !== undefined && base ? `${time < base ? '−' : '+'}${figure(Math.abs(time - base))} ms` : '';
      return [
        name,
        timeOf(result),
        spread === undefined ? '–' : `${Math.round(100 * spread)}%`,
        figure(result.first),
        figure(nodes),
        mebibytes(memory),
        extra && `${times(quotient(time, base))}, ${extra}`,
      ];
    });
  return table(['Case', 'Time, ms', '±', 'First run, ms', 'Nodes', 'Peak MiB', 'To its baseline'], rows);
}

function peerTable(run: Run): string {
  const peers = Object.keys(run.peers);
  const names = [...new Set(run.results.filter(({ solver }) => solver !== 'pecos').map(({ name }) => name))];
  const ratio = (name: string, peer: string): number | undefined =>
    quotient(find(run, name)?.first, find(run, name, peer)?.first);
  const rows = names.map((name) => [
    name,
    timeOf(find(run, name), 'first'),
    ...peers.map((peer) => {
      const time = timeOf(find(run, name, peer), 'first');
      return ratio(name, peer) === undefined ? time : `${time} (${times(ratio(name, peer))})`;
    }),
  ]);
  const means = peers.map((peer) => times(geometricMean(names.flatMap((name) => ratio(name, peer) ?? []))));
  return [
    'The first run of each solver, in milliseconds. In brackets is the time of Pecos over that of the peer: above 1, ' +
      `Pecos is slower. The limit is ${figure(run.budget.timeLimit / 1000)} s, and the mean leaves out timeouts.`,
    table(['Case', 'pecos', ...peers], [...rows, ['Geometric mean', '', ...means]]),
    peers.map((peer) => `- \`${peer}\`: ${run.peers[peer]}`).join('\n'),
  ].join('\n\n');
}

/** A run as Markdown. */
export function report(run: Run): string {
  const hasPeers = run.results.some(({ solver }) => solver !== 'pecos');
  return [describeMachine(run), ownTable(run), ...(hasPeers ? [peerTable(run)] : [])].join('\n\n');
}

/** Two runs as Markdown, and the geometric mean of Pecos's times after over before. */
export function compare(before: Run, after: Run): { markdown: string; mean: number | undefined; broken: boolean } {
  const all = [...before.results, ...after.results.filter(({ name, solver }) => !find(before, name, solver))];
  const ratios: number[] = [];
  let broken = false;
  const rows = all.map(({ name, solver }) => {
    const [old, now] = [find(before, name, solver), find(after, name, solver)];
    const ratio = quotient(now?.time, old?.time);
    if (solver === 'pecos' && ratio) ratios.push(ratio);
    if (solver === 'pecos' && old?.status === 'ok' && now && now.status !== 'ok') broken = true;
    return [
      solver === 'pecos' ? name : `${name} on ${solver}`,
      timeOf(old),
      timeOf(now),
      times(ratio),
      times(quotient(now?.nodes, old?.nodes)),
      times(quotient(now?.memory, old?.memory)),
    ];
  });
  const mean = geometricMean(ratios);
  const markdown = [
    `Before: ${describeMachine(before)}\nAfter: ${describeMachine(after)}`,
    table(['Case', 'Before, ms', 'After, ms', 'Time', 'Nodes', 'Memory'], rows),
    `Time after over time before: ${times(mean)}, the geometric mean of ${ratios.length}.`,
  ].join('\n\n');
  return { markdown, mean, broken };
}
