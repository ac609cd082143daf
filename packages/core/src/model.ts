import { type Constraint, type Constraints, listConstraints } from './constraint.js';
import { describe, PecosError } from './errors.js';
import { addReminders, type Plugin, THIS_CORE } from './plugin.js';
import { checkName, foreign, hasEnded, secondCopy, type Term } from './term.js';

/** Variables and the constraints between them. Plugins add the ways to make variables and to solve. */
export class Model {
  /** The variables, in the order of their making. */
  readonly variables: readonly Term[] = [];
  /** The posted constraints, in order. */
  readonly constraints: readonly Constraint[] = [];
  /** A number that changes whenever the variables or constraints do. */
  revision = 0;
  private readonly plugins = new Set<unknown>();
  private readonly methods = new Map<string, string>();
  private readonly services = new Map<unknown, unknown>();
  private searches = 0;

  /** @internal */
  constructor() {
    addReminders(this);
  }

  /** Registers a plugin, once however often it is given, and returns the model with the plugin's methods. */
  use<Methods extends object, Needs extends object, Self extends Model & Needs>(
    this: Self,
    plugin: Plugin<Methods, Needs>,
  ): Self & Methods {
    if (!this.plugins.has(plugin)) this.install(plugin);
    return this as Self & Methods;
  }

  /** Adds constraints that every solution must satisfy. If one is refused, none is added. */
  post(...constraints: Constraints): void {
    this.checkIdle();
    const list = listConstraints(constraints);
    for (const constraint of list) this.checkOwns(constraint);
    for (const constraint of list) (this.constraints as Constraint[]).push(constraint);
    this.revision++;
  }

  /**
   * Runs `action`, then takes back the constraints and variables that it added, even if it throws. If it returns a
   * promise, they are taken back when that settles.
   */
  scope<Result>(action: () => Result): Result {
    this.checkIdle();
    if (typeof action !== 'function') {
      throw new PecosError('argument', `A scope needs a function, but got ${describe(action)}. Write scope(() => …).`);
    }
    const lists = [this.variables, this.constraints] as unknown[][];
    const lengths = lists.map((list) => list.length);
    const close = (): void => {
      for (const [at, list] of lists.entries()) list.length = Math.min(list.length, lengths[at]);
      this.revision++;
    };
    let pending = false;
    try {
      const result = action();
      pending = result instanceof Promise;
      return result instanceof Promise ? (result.finally(close) as Result) : result;
    } finally {
      if (!pending) close();
    }
  }

  /** For plugins: makes a term a variable of this model. */
  declare<Variable extends Term>(variable: Variable, name?: string): Variable {
    this.checkIdle();
    if (name !== undefined) variable.name = checkName(name);
    variable.model = this;
    variable.variableIndex = (this.variables as Term[]).push(variable) - 1;
    this.revision++;
    return variable;
  }

  /** For plugins: throws unless the term is made of this model's present variables. */
  checkOwns(term: Term): void {
    if (term.model !== this && term.model !== undefined) throw foreign(term);
    const variable = term.variableIndex >= 0 ? term : term.newest;
    if (variable && hasEnded(variable)) {
      throw new PecosError('foreign', `${variable} was made in a scope that has ended. Make it outside the scope.`);
    }
  }

  /** For plugins: one object per model and `factory`, through which plugins can find each other. */
  service<Service>(factory: () => Service): Service {
    if (!this.services.has(factory)) this.services.set(factory, factory());
    return this.services.get(factory) as Service;
  }

  /** For plugins: refuses changes to the model until the returned function is called. */
  lock(): () => void {
    this.searches++;
    return () => {
      this.searches--;
    };
  }

  private checkIdle(): void {
    if (this.searches === 0) return;
    throw new PecosError(
      'state',
      'The model cannot change during its own search. Wait for the search to end, or stop it, and then make the change.',
    );
  }

  private install<Methods extends object, Needs extends object>(plugin: Plugin<Methods, Needs>): void {
    if (typeof plugin?.install !== 'function') {
      throw new PecosError('plugin', `Expected a plugin, but got ${describe(plugin)}. Pass one such as intervals.`);
    }
    if ('core' in plugin && plugin.core !== THIS_CORE) throw secondCopy();
    const missing = plugin.requires?.find((required) => !this.plugins.has(required));
    if (missing) {
      throw new PecosError('plugin', `${plugin.name} needs ${missing.name}. Install it and use its plugin first.`);
    }
    const methods = plugin.install(this as Model as Model & Needs);
    for (const method of Object.keys(methods)) {
      const builtIn = method in Model.prototype || Object.prototype.propertyIsEnumerable.call(this, method);
      const owner = this.methods.get(method) ?? (builtIn ? '@pecos/core' : undefined);
      if (owner) {
        throw new PecosError(
          'plugin',
          `${plugin.name} and ${owner} both define model.${method}. Use only one of them.`,
        );
      }
    }
    for (const method of Object.keys(methods)) this.methods.set(method, plugin.name);
    Object.assign(this, methods);
    this.plugins.add(plugin);
  }
}

/** Makes an empty model with no plugins. */
export function createModel(): Model {
  return new Model();
}
