import { html, svg } from '../dom.js';
import type { Graph } from '../pictures.js';
import { tint } from './shared.js';

/** Draws the whole graph, and below it each colour alone, where the eye can look for triangles. */
export function drawGraph({ size, edges }: Graph): Element {
  const nodes = Array.from({ length: size }, (_, node) => {
    const angle = (2 * Math.PI * node) / size;
    return { x: 200 * Math.sin(angle), y: -200 * Math.cos(angle) };
  });
  const draw = (shown: Graph['edges'], label: string, isWhole: boolean): Element =>
    svg(
      'svg',
      { class: isWhole ? 'graph whole' : 'graph', viewBox: '-218 -218 436 436', role: 'img', 'aria-label': label },
      shown.map(({ from, to, colour }) => {
        const ends = { x1: nodes[from].x, y1: nodes[from].y, x2: nodes[to].x, y2: nodes[to].y };
        return svg('line', { ...ends, style: tint(colour) }, svg('title', {}, `${from} to ${to}: colour ${colour}`));
      }),
      nodes.map(({ x, y }, node) => [
        svg('circle', { cx: x, cy: y, r: isWhole ? 14 : 9 }),
        isWhole && svg('text', { x, y }, node),
      ]),
    );
  const parts = [...new Set(edges.map(({ colour }) => colour))]
    .sort((a, b) => a - b)
    .map((colour) => {
      const own = edges.filter((edge) => edge.colour === colour);
      const label = `Colour ${colour}: ${own.length} edges`;
      return html('div', {}, draw(own, label, false), `${own.length} edges`);
    });
  const whole = draw(edges, `A graph of ${size} nodes and ${edges.length} coloured edges`, true);
  return html('figure', {}, whole, html('div', { class: 'parts' }, parts));
}
