export { type Definition, type DefinitionOptions, defineConstraint } from './define.js';
export { RuleError } from './errors.js';
export type { ParameterType, RuleArguments, RuleValues } from './parameters.js';
export type { Rule } from './program.js';
export type { RuleFunction } from './store.js';
