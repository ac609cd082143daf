import { readFlatZinc, solveFlatZinc } from '@pecos/flatzinc';

/** What a solver run prints. */
export async function run(text, options = {}) {
  let output = '';
  const warnings = [];
  await solveFlatZinc(readFlatZinc(text), {
    ...options,
    write: (more) => {
      output += more;
    },
    warn: (warning) => warnings.push(warning),
  });
  return { output, warnings };
}

/** Every solution as its values joined by spaces, sorted, with any repeats kept. */
export function allSolutions(text, options = {}) {
  const { model, outputs, options: own } = readFlatZinc(text);
  const solutions = [...model.solutions({ ...own, ...options, distinct: outputs })];
  return solutions.map((solution) => key(solution.value(outputs))).sort();
}

export const key = (values) => values.map((value) => JSON.stringify(value)).join(' ');

export const product = (lists) =>
  lists.reduce((tuples, list) => tuples.flatMap((tuple) => list.map((item) => [...tuple, item])), [[]]);

export function faultOf(text) {
  try {
    readFlatZinc(text, 'm.fzn');
  } catch (error) {
    return error;
  }
  throw new Error('The text was accepted.');
}
