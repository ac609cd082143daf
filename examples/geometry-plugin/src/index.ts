export { adjoins, allApart, apart, below, inside, leftOf, minArea } from './constraints.js';
export { type Brief, bungalow, type FloorPlan, floorPlan, type Layout, type Room } from './floor-plan.js';
export { type GeometryMethods, geometry, type Size } from './plugin.js';
export { asRect, type Box, type Lengths, Rect, type RectLike, RectVar } from './rect.js';
export { toSvg } from './svg.js';
