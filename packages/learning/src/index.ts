export type { Explanation } from './explanation.js';
export { type ExplainOptions, type LearningMethods, learning } from './plugin.js';
