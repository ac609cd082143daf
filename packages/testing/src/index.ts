export { type Case, type ConformanceOptions, type Coverage, checkConformance } from './conformance.js';
export { checkDomain, type DomainCase, type DomainOptions } from './domain.js';
export type { CaseRandom } from './random.js';
export { type Check, ConformanceError, type RoundOptions } from './rounds.js';
export type { Consistency, Read } from './truth.js';
