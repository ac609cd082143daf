import { html, svg } from '../dom.js';
import type { FloorPlan } from '../pictures.js';
import { tint } from './shared.js';

/** Units of the drawing to the metre. */
const SCALE = 50;
const HALF_DOOR = 0.35;

/** Draws a plan in the colours of the page, which the plugin's own SVG file cannot follow. */
export function drawFloorPlan({ house, rooms, doors }: FloorPlan): Element {
  const x = (metres: number): number => (metres - house.left) * SCALE;
  const y = (metres: number): number => (house.top - metres) * SCALE;
  const frame = ({ left, bottom, right, top }: FloorPlan['house']) => ({
    x: x(left),
    y: y(top),
    width: x(right) - x(left),
    height: y(bottom) - y(top),
  });

  const floors = rooms.map(({ name, box }, colour) => {
    const middle = { x: x((box.left + box.right) / 2), y: y((box.bottom + box.top) / 2) };
    return svg(
      'g',
      { class: 'room', style: tint(colour) },
      svg('rect', { ...frame(box), class: 'tinted' }),
      svg('text', { x: middle.x, y: middle.y - 9 }, name),
      svg(
        'text',
        { x: middle.x, y: middle.y + 10, class: 'size' },
        `${box.right - box.left} × ${box.top - box.bottom} m`,
      ),
    );
  });
  const openings = doors.map(([a, b]) => {
    // The wall that two rooms share is their intersection, which is a line.
    const [left, right] = [Math.max(a.left, b.left), Math.min(a.right, b.right)];
    const [middle, level] = [(left + right) / 2, (Math.max(a.bottom, b.bottom) + Math.min(a.top, b.top)) / 2];
    const [across, up] = left === right ? [0, HALF_DOOR] : [HALF_DOOR, 0];
    return svg('line', { x1: x(middle - across), y1: y(level - up), x2: x(middle + across), y2: y(level + up) });
  });
  const outline = frame(house);
  const viewBox = `-5 -5 ${outline.width + 10} ${outline.height + 10}`;
  const label = `A floor plan with ${rooms.map(({ name }) => name).join(', ')}`;
  const wall = svg('rect', { ...outline, class: 'wall' });
  return html(
    'figure',
    {},
    svg('svg', { class: 'plan', viewBox, role: 'img', 'aria-label': label }, floors, openings, wall),
  );
}
