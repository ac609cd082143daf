// What the author of rules needs and an application does not.
export { type Counterexample, checkRules } from './check.js';
export { type TraceStep, traceRules } from './trace.js';
