import type { PecosModel, Solution, Term } from 'pecos';
import type { CpModel, CpReader, CpSat } from '../peers/cp-sat-api.js';

/** A solution as rows of numbers, in a layout of the problem's own. */
export type Plan = readonly (readonly number[])[];

/** One generated instance, with a model for each solver and a check that relies on neither. */
export interface Problem {
  readonly name: string;
  /** The cost of a plan. It throws if the plan breaks a rule. */
  cost(plan: Plan): number;
  pecos(model: PecosModel): { minimize: Term<number>; read(solution: Solution): Plan };
  /** Posts the constraints and the objective, and returns the way to read a plan. */
  cpSat(model: CpModel, library: CpSat): (solution: CpReader) => Plan;
}

export function check(holds: boolean, rule: string): void {
  if (!holds) throw new Error(`A solution breaks the rule that ${rule}.`);
}

export const range = (length: number): number[] => Array.from({ length }, (_, at) => at);

export const total = (numbers: readonly number[]): number => numbers.reduce((sum, number) => sum + number, 0);
