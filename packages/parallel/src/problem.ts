import { type Constraint, checkList, type Model, PecosError, Space, unexpected } from '@pecos/core';
import type { SolutionsOptions } from '@pecos/search';

/** What a problem's module builds. It may hold more, such as the variables to read in the solutions. */
export interface Built {
  /** The model. It must be the same whenever the data is. */
  readonly model: Model;
  /** The objectives, strategy, assumptions, hint and distinct terms, and defaults for any other option. */
  readonly options?: SolutionsOptions;
}

/** The default export of a problem's module. */
export type Builder<Data = never, Result extends Built = Built> = (data: Data) => Result | Promise<Result>;

/** What a module built, with the means for a worker to build it again. */
export type Problem<Result extends Built = Built> = Result & {
  readonly source: { readonly module: string; readonly data: string };
};

const enum Fingerprint {
  /** How many constraints are written out. Of the others, only the kind and size count. */
  Samples = 2000,
}

/** The name by which workers know a module, since its path differs between machines: `queens` for `…/queens.js`. */
export function nameOf(module: string): string {
  return module.replace(/[?#].*$/s, '').replace(/^.*\/|\.[cm]?[jt]s$/gs, '');
}

/** Returns a module's URL, and refuses a path, which each thread would resolve from somewhere else. */
export function checkUrl(module: unknown): string {
  if (module instanceof URL || (typeof module === 'string' && /^[a-z][a-z+]+:/i.test(module))) return `${module}`;
  throw unexpected(module, "a module's full URL", "Write new URL('./problem.js', import.meta.url).");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export async function importBuilder(url: string): Promise<Builder> {
  const exports = await import(/* @vite-ignore */ /* webpackIgnore: true */ url).catch((cause) => {
    throw new PecosError('argument', `The module ${url} could not be loaded: ${messageOf(cause)}`, { cause });
  });
  if (typeof exports.default === 'function') return exports.default;
  throw unexpected(exports.default, `a function as the default export of ${url}`, 'It returns { model, options }.');
}

/** Builds a problem, with each of its lists read, since several searches will go through them. */
export async function build<Result extends Built>(builder: Builder<never, Result>, json: string): Promise<Result> {
  const built = await builder(JSON.parse(json).data as never);
  if (!Array.isArray(built?.model?.variables)) {
    throw unexpected(built, "{ model, options } from the problem's module", 'Return them from its default export.');
  }
  const options = Object.entries(built.options ?? {}).map(([name, value]) => {
    const isList = typeof value === 'object' && value !== null && Symbol.iterator in value;
    return [name, isList ? checkList<Constraint>(value, name) : value];
  });
  return { ...built, options: Object.fromEntries(options) };
}

/** JSON would turn a map into `{}` and `NaN` into `null`, and so change the problem in silence. */
function toJson(data: unknown): string {
  function check(this: Record<string, unknown>, key: string): unknown {
    const value = this[key];
    const isPlain =
      typeof value === 'object'
        ? value === null || Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value))
        : typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
    if (isPlain || (value === undefined && !Array.isArray(this))) return value;
    throw unexpected(value, `JSON in the data, at "${key}"`, 'Use plain objects, arrays, strings and finite numbers.');
  }
  try {
    return JSON.stringify({ data }, check);
  } catch (cause) {
    if (cause instanceof PecosError) throw cause;
    throw new PecosError('argument', `The data cannot be written as JSON: ${messageOf(cause)}`, { cause });
  }
}

/**
 * Builds a problem from a module and JSON data, as each worker will. The module's default export takes the data and
 * returns `{ model, options }`. Pass that function as `builder` if it is imported already, to have exact types or
 * where a bundler has merged the modules; for Web Workers and Redis, `module` can then be just the module's name.
 */
export async function loadProblem<Data, Result extends Built = Built & Record<string, unknown>>(
  module: URL | string,
  data?: Data,
  builder?: Builder<Data, Result>,
): Promise<Problem<Result>> {
  if (builder !== undefined && typeof builder !== 'function') {
    throw unexpected(builder, "the module's default export", 'Or leave it out.');
  }
  const source = { module: builder && typeof module === 'string' ? module : checkUrl(module), data: toJson(data) };
  const built = await build(builder ?? ((await importBuilder(source.module)) as Builder<Data, Result>), source.data);
  return { ...built, source };
}

/** A hash of a problem's outline, which catches a worker that has built another, as from an older module. */
export function fingerprintOf({ model, options = {} }: Built): number {
  const { variables, constraints } = model;
  const space = new Space(model, { constraints: [] });
  let hash = 0;
  const mix = (text: string): void => {
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 16777619);
  };
  for (const variable of variables) {
    for (const view of space.views(variable)) mix(`${view.min()} ${view.max()} ${view.size()},`);
  }
  const stride = Math.ceil(constraints.length / Fingerprint.Samples);
  for (const [at, constraint] of constraints.entries()) {
    mix(at % stride === 0 ? `${constraint}` : `${constraint.kind}${constraint.operands.length}`);
  }
  const { minimize, maximize, objectives = [], assume = [], distinct = [] } = options;
  for (const terms of [[minimize, maximize], objectives.flatMap(Object.entries).flat(), assume, distinct]) {
    for (const term of terms) mix(`${term},`);
    mix(';');
  }
  return hash;
}
