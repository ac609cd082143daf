// The plots of docs/paper.md. Each has its own background, since a page's theme need not be the system's.
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { figure } from '../markdown.js';
import type { Run } from '../run-file.js';
import { family } from './growth.js';

const STYLE = `
  svg { color: #1f2328; --paper: #ffffff; }
  @media (prefers-color-scheme: dark) { svg { color: #e6edf3; --paper: #0d1117; } }`;
/** Legible on both backgrounds. The dashes tell the lines apart without colour, and a wide one shows under another. */
const PENS = [
  { stroke: '#d2691e', strokeDasharray: '3 3' },
  { stroke: '#1a9e77', strokeDasharray: '7 6', strokeWidth: 5 },
  { stroke: '#3b82f6' },
];

interface Chart {
  readonly title: string;
  readonly x: Plot.ScaleOptions;
  readonly y: string;
  /** The points of each line, by its label. */
  readonly lines: Record<string, [x: number, y: number][]>;
}

function draw({ title, x, y, lines }: Chart): string {
  const { document } = parseHTML('<html></html>');
  const ys = Object.values(lines).flatMap((points) => points.map(([, value]) => Math.log10(value)));
  const [low, high] = [Math.floor(Math.min(...ys)), Math.ceil(Math.max(...ys))];
  const ticks = Array.from({ length: high - low + 1 }, (_, at) => 10 ** (low + at));
  const marks = Object.entries(lines).flatMap(([label, points], at) => [
    Plot.line(points, { strokeWidth: 2, strokeLinecap: 'butt', ...PENS[at] }),
    Plot.dot(points, { fill: PENS[at].stroke, r: 3 }),
    Plot.text([label], { frameAnchor: 'top-left', dx: 14, dy: 8 + 20 * at, fill: PENS[at].stroke, fontWeight: 600 }),
  ]);
  const svg = Plot.plot({
    document,
    width: 720,
    height: 400,
    marginTop: 36,
    marginLeft: 84,
    marginRight: 32,
    marginBottom: 48,
    ariaLabel: title,
    style: { fontSize: '14px' },
    x: { ...x, tickFormat: figure, labelAnchor: 'center', labelArrow: false, inset: 8 },
    y: {
      type: 'log',
      domain: [10 ** low, 10 ** high],
      ticks,
      tickFormat: figure,
      grid: true,
      label: y,
      labelArrow: false,
    },
    marks,
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('role', 'img');
  const backdrop = `<title>${title}</title><style>${STYLE}</style><rect width="100%" height="100%" style="fill: var(--paper)"/>`;
  return `${svg.outerHTML.replace('>', `>${backdrop}`)}\n`;
}

/** Each plot as SVG, by the name of its file. */
export function plots(run: Run): Record<string, string> {
  const line = (name: string, what: 'time' | 'nodes'): [number, number][] =>
    [...family(run, name)].flatMap(([size, result]) => (result.status === 'ok' ? [[size, result[what] ?? 1]] : []));
  return {
    'magic-series': draw({
      title: 'Time to find all magic series, three ways',
      x: { type: 'log', label: 'N', ticks: [4, 14, 50, 100, 200, 500, 1000] },
      y: 'Time, ms',
      lines: {
        '· · ·  sum of reified equalities': line('magic-series/sum', 'time'),
        '– –  countTrue': line('magic-series/countTrue', 'time'),
        '—  count': line('magic-series/count', 'time'),
      },
    }),
    warehouses: draw({
      title: 'Nodes to place N identical warehouses, three ways',
      x: { label: 'Warehouses', ticks: [...family(run, 'warehouses/set').keys()] },
      y: 'Nodes',
      lines: {
        '· · ·  N integers': line('warehouses/integers', 'nodes'),
        '– –  N ordered integers': line('warehouses/ordered', 'nodes'),
        '—  one set': line('warehouses/set', 'nodes'),
      },
    }),
  };
}
