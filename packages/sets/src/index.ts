export { disjoint, intersection, partition, union } from './algebra.js';
export { type SetMethods, SetVar, sets } from './plugin.js';
export { asSet, SetExpr, type SetLike } from './set-expr.js';
export { type SizeLaw, SizeLaws } from './size-laws.js';
