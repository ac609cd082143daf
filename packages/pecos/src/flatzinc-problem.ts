import { type FlatZincProblem, readFlatZinc } from '@pecos/flatzinc';
import type { SolutionsOptions } from '@pecos/search';

/** FlatZinc as a problem's module for `@pecos/parallel`. Its data is the text, and its outputs are what is distinct. */
export default function flatZincProblem(
  text: string,
  file?: string,
): FlatZincProblem & { readonly options: SolutionsOptions } {
  const problem = readFlatZinc(text, file);
  return { ...problem, options: { ...problem.options, distinct: problem.outputs } };
}
