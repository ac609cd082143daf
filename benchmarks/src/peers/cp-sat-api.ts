// The part of or-tools-wasm that the benchmarks use. The package is no dependency, so its own types are not at hand.

/** A variable or linear expression. */
export interface Linear {
  plus(other: Linear | number): Linear;
  minus(other: Linear | number): Linear;
  eq(other: Linear | number): object;
  le(other: Linear | number): object;
  ge(other: Linear | number): object;
}

interface Literal extends Linear {
  not(): Literal;
}

type Arcs = readonly (readonly [from: number, to: number, taken: Linear])[];

export interface CpModel {
  newIntVar(min: number, max: number): Linear;
  newBoolVar(): Literal;
  newFixedSizeIntervalVar(start: Linear, size: number): object;
  add(comparison: object): { onlyEnforceIf(literal: Literal): void };
  addLinearConstraint(expression: Linear, min: number, max: number): void;
  addMaxEquality(target: Linear, expressions: readonly Linear[]): void;
  addAllDifferent(values: readonly Linear[]): void;
  addAtMostOne(literals: readonly Linear[]): void;
  addExactlyOne(literals: readonly Linear[]): void;
  addBoolOr(literals: readonly Linear[]): void;
  addCircuit(arcs: Arcs): void;
  addMultipleCircuit(arcs: Arcs): void;
  addNoOverlap(intervals: readonly object[]): void;
  addCumulative(intervals: readonly object[], demands: readonly number[], capacity: number): void;
  minimize(objective: Linear): void;
  maximize(objective: Linear): void;
  hasObjective(): boolean;
}

/** What reads a solution: the solver once it is done, or a callback while it runs. */
export interface CpReader {
  /** Seconds since the solver began. */
  readonly wallTime: number;
  value(expression: Linear): number;
}

interface CpCallback extends CpReader {
  readonly objectiveValue: number;
  onSolutionCallback(): void;
}

interface CpSolver extends CpReader {
  readonly parameters: object;
  readonly numBranches: number;
  readonly numConflicts: number;
  solve(model: CpModel, callbackOrParameters: object): Promise<unknown>;
  statusName(code: unknown): string;
  solutionInfo(): string;
}

export interface CpSat {
  CpModel: new () => CpModel;
  CpSolver: new () => CpSolver;
  CpSolverSolutionCallback: new () => CpCallback;
  sum(terms: readonly Linear[]): Linear;
  weightedSum(terms: readonly Linear[], weights: readonly number[]): Linear;
}
