export type { FlatZincModel } from './builder.js';
export { type FlatZincProblem, readFlatZinc } from './read.js';
export { type FlatZincOptions, solveFlatZinc } from './solve.js';
export { FlatZincError } from './source.js';
