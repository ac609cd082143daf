// What passes between the page and the worker.
import type { Progress, Result } from 'pecos';
import type { Picture } from './pictures.js';

/** The text of each file of a program, by name. */
export type Files = Readonly<Record<string, string>>;

/** The file that runs first. */
export const ENTRY = 'main.ts';

/** A position in a file. Lines and columns are counted from one; with no column, the whole line is meant. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
}

/** An error, and where in the program it arose. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly place?: Place;
}

/** A point of the plot. */
export type Sample = Pick<Progress, 'time' | 'objective' | 'bound'>;

/** What has changed since the last report. A field that is present replaces its earlier value. */
export interface Report {
  picture?: Picture;
  progress?: Progress;
  samples?: readonly Sample[];
  status?: Result['status'];
  log?: readonly string[];
  failure?: Failure;
  done?: boolean;
}
