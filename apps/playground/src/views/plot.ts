import { html, svg } from '../dom.js';
import type { Sample } from '../report.js';
import { extent, formatNumber, formatTime, percent, ticks } from './shared.js';

const SERIES = ['bound', 'objective'] as const;

/** Draws the objective and the bound as steps, up to the time `now`. Percentages let it fit any width. */
export function drawPlot(samples: readonly Sample[], now: number): Element {
  const [bounds, objectives] = SERIES.map((series) =>
    samples
      .map(({ time, [series]: value = Number.NaN }) => ({ time, value }))
      .filter(({ value }) => Number.isFinite(value)),
  );
  const [least, most] = extent([...bounds, ...objectives].map(({ value }) => value));
  const margin = (most - least) * 0.08 || 1;
  const x = (time: number): number => percent(time, 0, now);
  const y = (value: number): number => 100 - percent(value, least - margin, most + margin);

  const values = ticks(least - margin, most + margin, 6);
  const levels = values.map((value) => [
    svg('line', { x1: 0, x2: '100%', y1: `${y(value)}%`, y2: `${y(value)}%` }),
    svg('text', { x: -8, y: `${y(value)}%`, class: 'level' }, formatNumber(value)),
  ]);
  const times = ticks(0, now, 5).map((time) => svg('text', { x: `${x(time)}%`, y: '100%', dy: 14 }, formatTime(time)));
  const lines = [bounds, objectives].map((points, at) => {
    const steps = points.map(({ time, value }, step) => (step ? `H${x(time)}V${y(value)}` : `M${x(time)} ${y(value)}`));
    return steps.length > 0 && svg('path', { class: SERIES[at], d: `${steps.join('')}H100` });
  });
  const dots = objectives
    .filter(({ value }, at) => value !== objectives[at - 1]?.value)
    .map(({ time, value }) => svg('circle', { cx: `${x(time)}%`, cy: `${y(value)}%`, r: 3 }));

  const label = `The objective went from ${objectives[0]?.value} to ${objectives.at(-1)?.value} in ${formatTime(now)}`;
  const stretched = svg('svg', { viewBox: '0 0 100 100', preserveAspectRatio: 'none' }, lines);
  const key = html(
    'ul',
    { class: 'legend' },
    html('li', {}, html('i', { class: 'objective' }), 'Best solution'),
    html('li', {}, html('i', { class: 'bound' }), 'Proved bound'),
  );
  const digits = extent(values.map((value) => formatNumber(value).length))[1];
  return html(
    'figure',
    { class: 'plot' },
    html('figcaption', {}, html('h2', {}, 'Objective over time'), key),
    html(
      'div',
      { style: `--digits: ${digits}` },
      svg('svg', { role: 'img', 'aria-label': label }, levels, times, stretched, dots),
    ),
  );
}
