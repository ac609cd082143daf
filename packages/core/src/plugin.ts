import { PecosError } from './errors.js';
import type { Model } from './model.js';

/** Tells this copy of the core from any other. */
export const THIS_CORE: object = {};

/** A value that `Model.use` takes, to add `Methods` to a model that already has `Needs`. */
export interface Plugin<Methods extends object = object, Needs extends object = object> {
  /** The name of the package that exports the plugin. */
  readonly name: string;
  /** The plugins that must be registered first. */
  readonly requires?: readonly Plugin<object, never>[];
  /** Returns the methods to add to the model. */
  readonly install: (model: Model & Needs) => Methods;
}

/** Makes a plugin. Nothing is registered until a model uses it. */
export function definePlugin<Methods extends object, Needs extends object = object>(
  plugin: Plugin<Methods, Needs>,
): Plugin<Methods, Needs> {
  return Object.assign({ core: THIS_CORE }, plugin);
}

/** Only for a helpful error when a plugin is missing: which of the standard plugins brings which method. */
const PROVIDERS: Record<string, readonly string[]> = {
  intervals: ['int', 'ints', 'bool', 'bools', 'oneOf'],
  sets: ['set'],
  search: ['solve', 'solveAsync', 'solutions', 'solutionsAsync', 'propagate', 'possibleValues'],
  learning: ['explain', 'whyNot'],
  scheduling: ['task'],
};

/** Puts a method that names its package wherever a standard plugin would put the real one. */
export function addReminders(target: object): void {
  for (const [plugin, methods] of Object.entries(PROVIDERS)) {
    for (const method of methods) {
      const value = (): never => {
        throw new PecosError(
          'plugin',
          `model.${method} needs a plugin. Install @pecos/${plugin}, import { ${plugin} } from it, and call model.use(${plugin}).`,
        );
      };
      Object.defineProperty(target, method, { value, writable: true, configurable: true });
    }
  }
}
