export { postDifference, postGap } from './differences.js';
export { postDisequality } from './disequalities.js';
export { postEqual } from './equal.js';
export { asInt, IntExpr, IntFunction, type IntLike } from './int-expr.js';
export { type IntervalMethods, intervals } from './plugin.js';
export type { IntValues } from './ranges.js';
export { sum } from './sum.js';
export { BoolVar, IntVar } from './variables.js';
