export { alternative } from './alternative.js';
export { cumulative } from './cumulative.js';
export { makespan } from './makespan.js';
export { type NoOverlapOptions, noOverlap } from './no-overlap.js';
export { type SchedulingMethods, scheduling, type TaskOptions } from './plugin.js';
export { precedes } from './precedence.js';
export { disjointRectangles, type Rectangle } from './rectangles.js';
export { Task, type TaskParts, type TaskValue, task } from './task.js';
export { unavailable } from './unavailable.js';
