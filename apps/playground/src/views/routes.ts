import { html, svg } from '../dom.js';
import type { Routes } from '../pictures.js';
import { extent, legend, tint } from './shared.js';

const SIDE = 400;
const MARGIN = 24;

/** Draws a map with north at the top, and one scale for both directions. */
export function drawRoutes({ depot, routes }: Routes): Element {
  const places = [depot, ...routes.flatMap(({ stops }) => stops)];
  const [west, east] = extent(places.map(({ x }) => x));
  const [south, north] = extent(places.map(({ y }) => y));
  const scale = SIDE / (Math.max(east - west, north - south) || 1);
  const at = ({ x, y }: Routes['depot']) => ({ x: (x - west) * scale + MARGIN, y: (north - y) * scale + MARGIN });

  const trips = routes.map(({ stops }, colour) => {
    const points = [depot, ...stops].map(at).map(({ x, y }) => `${x},${y}`);
    const marks = stops.map((stop) => {
      const { x, y } = at(stop);
      return [svg('circle', { cx: x, cy: y, r: 14, class: 'tinted' }), svg('text', { x, y }, stop.label)];
    });
    return svg('g', { class: 'route', style: tint(colour) }, svg('polygon', { points: points.join(' ') }), marks);
  });
  const { x, y } = at(depot);
  const home = [svg('rect', { x: x - 27, y: y - 13, width: 54, height: 26, rx: 6 }), svg('text', { x, y }, 'Depot')];
  const viewBox = `0 0 ${(east - west) * scale + 2 * MARGIN} ${(north - south) * scale + 2 * MARGIN}`;
  const label = routes.map(({ label, stops }) => `${label}: ${stops.map((stop) => stop.label).join(', ')}`).join('. ');
  const map = svg(
    'svg',
    { class: 'map', viewBox, role: 'img', 'aria-label': label },
    trips,
    svg('g', { class: 'depot' }, home),
  );
  return html('figure', {}, map, legend(routes.map(({ label }, colour) => ({ label, colour }))));
}
