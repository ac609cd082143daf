// Writes solutions and statistics in FlatZinc's output format.
import { PecosError, type Term } from '@pecos/core';
import type { Result, Solution } from '@pecos/search';
import { elementsOf } from './arguments.js';
import type { Builder } from './builder.js';
import { IntSet, isList, type Program, type Value, Variable } from './program.js';

function writeValue(value: unknown): string {
  if (!Array.isArray(value)) return `${value}`;
  const last = value[value.length - 1];
  return value.length > 1 && last - value[0] === value.length - 1 ? `${value[0]}..${last}` : `{${value.join(',')}}`;
}

/** The text of a solution, with a gap for each variable that it shows. */
export class Template {
  readonly terms: Term[] = [];
  /** The text before each term, and after the last. */
  private readonly texts: string[] = [''];

  constructor({ outputs }: Program, builder: Builder) {
    for (const { name, value, dimensions, place } of outputs) {
      try {
        this.addText(`${name} = `);
        if (dimensions && isList(value)) this.addArray(value, dimensions, builder);
        else this.addValue(value, builder);
        this.addText(';\n');
      } catch (error) {
        throw builder.locate(error, place);
      }
    }
  }

  fill(solution: Solution): string {
    const { texts } = this;
    const values = solution.value(this.terms);
    let text = texts[0];
    for (let at = 0; at < values.length; at++) text += writeValue(values[at]) + texts[at + 1];
    return text;
  }

  private addArray(items: readonly Value[], dimensions: readonly IntSet[], builder: Builder): void {
    this.addText(`array${dimensions.length}d(${dimensions.map(({ min, max }) => `${min}..${max}, `).join('')}[`);
    items.forEach((item, at) => {
      if (at > 0) this.addText(', ');
      this.addValue(item, builder);
    });
    this.addText('])');
  }

  private addValue(value: Value, builder: Builder): void {
    if (value instanceof Variable) {
      this.terms.push(builder.termOf(value));
      this.texts.push('');
    } else if (value instanceof IntSet || typeof value !== 'object') {
      this.addText(writeValue(value instanceof IntSet ? elementsOf(value) : value));
    } else {
      throw new PecosError('unsupported', 'Only integers, Booleans, sets and arrays of them can be output.');
    }
  }

  private addText(text: string): void {
    this.texts[this.texts.length - 1] += text;
  }
}

/** The statistics of a search under MiniZinc's standard names, after the given ones. */
export function writeStatistics({ stats, objective, bound }: Result, given: Record<string, number>): string {
  const figures = {
    ...given,
    solveTime: Math.round(stats.time * 1000) / 1e6,
    solutions: stats.solutions,
    propagators: Object.values(stats.kinds).reduce((total, { demons }) => total + demons, 0),
    propagations: stats.propagations,
    nodes: stats.nodes,
    failures: stats.failures,
    restarts: stats.restarts,
    nogoods: stats.nogoods,
    peakDepth: stats.depth,
    objective,
    objectiveBound: bound,
  };
  const lines = Object.entries(figures).filter(([, figure]) => figure !== undefined);
  return `${lines.map(([name, figure]) => `%%%mzn-stat: ${name}=${figure}\n`).join('')}%%%mzn-stat-end\n`;
}
