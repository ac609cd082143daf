// Runs the TypeScript files of a program as modules, and finds the place of an error in them.
import { transform } from 'sucrase';
import { ENTRY, type Failure, type Files, type Place } from '../report.js';
import { toText } from './text.js';

/** An error whose place is known better than its stack would tell. */
export class PlacedError extends Error {
  constructor(
    name: string,
    message: string,
    readonly place: Place | undefined,
  ) {
    super(message);
    this.name = name;
  }
}

type Body = (exports: object, require: (specifier: string) => object) => unknown;

function compile(file: string, source: string): Body {
  let code: string;
  try {
    code = transform(source, { transforms: ['typescript', 'imports'], disableESTransforms: true }).code;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number; column: number } };
    throw new PlacedError('SyntaxError', message.replace(/ \(\d+:\d+\)$/, ''), loc && { file, ...loc });
  }
  // Sucrase keeps every line in its place, and so does this wrapper. Only the entry may use await at its top level.
  const wrapped = `(${file === ENTRY ? 'async ' : ''}function (exports, require) {${code}\n})`;
  try {
    // biome-ignore lint/security/noGlobalEval: running the visitor's own code is what the worker is for
    return globalThis.eval(`${wrapped}\n//# sourceURL=program/${file}`);
  } catch (error) {
    // Sucrase lets some mistakes pass, such as a name declared twice, and engines do not say where they are.
    throw new PlacedError('SyntaxError', `${(error as Error).message}, in ${file}`, undefined);
  }
}

/** Makes a misspelt import an error that names it, as it is in a real module. */
function checked(specifier: string, exports: object): object {
  return new Proxy(exports, {
    get(target, key) {
      if (typeof key === 'symbol' || key in target) return Reflect.get(target, key);
      if (key === '__esModule') return true;
      if (key === 'then') return undefined;
      throw new ReferenceError(`"${specifier}" has no export named ${key}. Check the spelling.`);
    },
  });
}

/** Runs the entry file. `libraries` holds what can be imported besides the program's own files. */
export async function runProgram(files: Files, libraries: ReadonlyMap<string, object>): Promise<void> {
  const loaded = new Map<string, object>([[ENTRY, {}]]);
  const require = (specifier: string): object => {
    const library = libraries.get(specifier.replace(/^@pecos\/(?!parallel|testing)[a-z]+/, 'pecos'));
    if (library) return checked(specifier, library);
    const file = specifier.replace(/^\.\/(.*?)(\.[jt]s)?$/, '$1.ts');
    if (!specifier.startsWith('./') || !Object.hasOwn(files, file)) {
      const choices = [...libraries.keys(), ...Object.keys(files).map((name) => `./${name.replace(/ts$/, 'js')}`)];
      throw new ReferenceError(`There is no module "${specifier}" here. Import from ${choices.join(', ')}.`);
    }
    let exports = loaded.get(file);
    if (!exports) {
      exports = {};
      loaded.set(file, exports);
      compile(file, files[file])(exports, require);
    }
    return checked(specifier, exports);
  };
  await compile(ENTRY, files[ENTRY])(loaded.get(ENTRY) as object, require);
}

/** The innermost line of the program in an error's stack. Columns do not survive the removal of types. */
export function placeOf(error: Error): Place | undefined {
  const frame = /program\/([\w.-]+\.ts):(\d+)/.exec(error.stack ?? '');
  return frame ? { file: frame[1], line: Number(frame[2]) } : undefined;
}

/** Whatever was thrown, as the page shows it. */
export function toFailure(error: unknown): Failure {
  if (!(error instanceof Error)) return { name: 'Thrown', message: toText(error) };
  const place = error instanceof PlacedError ? error.place : placeOf(error);
  return { name: String(error.name), message: String(error.message), place };
}
