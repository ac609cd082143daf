import type { Layout } from './floor-plan.js';
import type { Box } from './rect.js';

/** Pixels to the metre. */
const SCALE = 56;
const MARGIN = 12;
const DOOR = 0.7;

function escaped(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Draws a layout as an SVG document. Names are escaped, so it is safe to put in a page. */
export function toSvg({ house, rooms, doors }: Layout): string {
  const x = (metres: number): number => Math.round(MARGIN + (metres - house.left) * SCALE);
  const y = (metres: number): number => Math.round(MARGIN + (house.top - metres) * SCALE);
  const rect = ({ left, bottom, right, top }: Box, style: string): string =>
    `<rect x="${x(left)}" y="${y(top)}" width="${x(right) - x(left)}" height="${y(bottom) - y(top)}" ${style}/>`;

  const floors = rooms.map(({ box }, at) => rect(box, `fill="hsl(${(30 + at * 137) % 360} 55% 90%)" stroke-width="3"`));
  const openings = doors.map(([a, b]) => {
    // The wall that two rooms share is their intersection, which is a line.
    const [left, right] = [Math.max(a.left, b.left), Math.min(a.right, b.right)];
    const [bottom, top] = [Math.max(a.bottom, b.bottom), Math.min(a.top, b.top)];
    const [across, up] = left === right ? [0, DOOR / 2] : [DOOR / 2, 0];
    const [middle, level] = [(left + right) / 2, (bottom + top) / 2];
    const line = `M${x(middle - across)} ${y(level - up)}L${x(middle + across)} ${y(level + up)}`;
    return `<path d="${line}" stroke="#fff" stroke-width="5"/>`;
  });
  const labels = rooms.map(({ name, box: { left, bottom, right, top } }) => {
    const [middle, level] = [x((left + right) / 2), y((bottom + top) / 2)];
    const size = `<tspan x="${middle}" dy="18" font-size="12">${right - left} × ${top - bottom} m</tspan>`;
    return `<text x="${middle}" y="${level - 3}">${escaped(name)}${size}</text>`;
  });
  const [width, height] = [x(house.right) + MARGIN, y(house.bottom) + MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" role="img">`,
    '<title>Floor plan</title>',
    '<g stroke="#334155">',
    rect(house, 'fill="#e2e8f0" stroke-width="10"'),
    ...floors,
    ...openings,
    '</g>',
    '<g font-family="system-ui, sans-serif" font-size="15" text-anchor="middle" fill="#1e293b">',
    ...labels,
    '</g>',
    '</svg>',
  ].join('\n');
}
