import { html } from '../dom.js';
import type { Gantt } from '../pictures.js';
import { extent, formatNumber, legend, percent, ticks, tint } from './shared.js';

/** Draws in HTML rather than SVG, so that text keeps its size at any width. */
export function drawGantt(gantt: Gantt): Element {
  const times = gantt.rows.flatMap(({ bars }) => bars.flatMap(({ start, end }) => [start, end]));
  const [from, to] = extent([...times, 0]);
  const marks = ticks(from, to, 7);
  const left = (time: number): string => `left: ${percent(time, from, to)}%;`;

  const rows = gantt.rows.map((row) => {
    const bars = row.bars.map(({ label, colour, start, end }) => {
      const style = `${left(start)} width: ${percent(end - start, 0, to - from)}%; ${tint(colour)}`;
      const title = `${label}: ${start} to ${end}`;
      const kind = colour === undefined ? 'hatched' : 'tinted';
      const text = colour !== undefined && html('span', { class: `${label}`.length > 2 && 'long' }, label);
      return html('div', { class: `task ${kind}`, style, title, role: 'img', 'aria-label': title }, text);
    });
    const lines = marks.map((time) => html('i', { style: left(time) }));
    return [html('div', { class: 'name' }, row.label), html('div', { class: 'lane' }, lines, bars)];
  });
  const axis = marks.map((time) => html('span', { style: left(time) }, formatNumber(time)));
  const chart = html(
    'div',
    { class: 'gantt', style: `--rows: ${rows.length}` },
    rows,
    html('div', { class: 'axis' }, axis),
  );
  return html('figure', {}, chart, legend(gantt.legend));
}
