// What a program can ask the page to draw. Pictures are plain data, so they can leave the worker and hold no markup.
import type { Layout } from '../../../examples/geometry-plugin/src/floor-plan.js';
import type { Place } from './report.js';

/** Items with the same `colour`, a number from 0 up, are drawn alike. */
interface Mark {
  readonly label: string;
  readonly colour?: number;
}

/** Bars along an axis. One with no colour is hatched, as time that cannot be used. */
export interface Gantt {
  readonly kind: 'gantt';
  readonly rows: readonly { label: string; bars: readonly (Mark & { start: number; end: number })[] }[];
  readonly legend?: readonly Mark[];
}

/** Tables of coloured cells, such as a roster. */
export interface Grids {
  readonly kind: 'grids';
  readonly grids: readonly {
    title: string;
    columns: readonly string[];
    rows: readonly { label: string; cells: readonly (Mark & { note?: string; flagged?: boolean })[] }[];
  }[];
  readonly legend?: readonly (Mark & { flagged?: boolean })[];
}

/** A sudoku board, with the clues set apart. */
export interface Board {
  readonly kind: 'board';
  readonly rows: readonly (readonly { digit: number; given: boolean }[])[];
}

/** Nodes on a circle, counted from 0, and coloured edges. */
export interface Graph {
  readonly kind: 'graph';
  readonly size: number;
  readonly edges: readonly { from: number; to: number; colour: number }[];
}

/** Round trips from a depot. */
export interface Routes {
  readonly kind: 'routes';
  readonly depot: { x: number; y: number };
  readonly routes: readonly { label: string; stops: readonly { label: string; x: number; y: number }[] }[];
}

/** A layout from the geometry plugin. */
export interface FloorPlan extends Layout {
  readonly kind: 'floor plan';
}

/** Any values in rows and columns. */
export interface Table {
  readonly kind: 'table';
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
}

/** The constraints that cannot hold together, and the named ones that play no part. */
export interface Conflict {
  readonly kind: 'conflict';
  readonly blamed: readonly string[];
  readonly others: readonly string[];
  readonly minimal: boolean;
}

/** One narrowing, or a failure if there is no variable. */
export interface Step {
  /** The latest decision, if any has been taken. */
  readonly decision: string | undefined;
  /** Positions in `Trace.rules` and `Trace.variables`, or -1. */
  readonly rule: number;
  readonly variable: number;
  readonly before: string;
  readonly after: string;
}

/** Propagation step by step, with the rules and the code made from them. */
export interface Trace {
  readonly kind: 'trace';
  readonly definitions: readonly { signature: string; source: string }[];
  readonly rules: readonly { definition: number; text: string; place: Place | undefined }[];
  readonly variables: readonly string[];
  readonly steps: readonly Step[];
  /** False if there were more steps than these. */
  readonly complete: boolean;
}

/** Anything that the page can draw. */
export type Picture = Gantt | Grids | Board | Graph | Routes | FloorPlan | Table | Conflict | Trace;
