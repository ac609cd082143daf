// The result pane: status, figures, error, picture, plot and console.
import { byId, html, setContent } from './dom.js';
import type { Editor } from './editor.js';
import type { Picture } from './pictures.js';
import type { Failure, Report } from './report.js';
import { drawConflict } from './views/conflict.js';
import { drawFloorPlan } from './views/floor-plan.js';
import { drawGantt } from './views/gantt.js';
import { drawGraph } from './views/graph.js';
import { drawPlot } from './views/plot.js';
import { drawRoutes } from './views/routes.js';
import { formatNumber, formatTime } from './views/shared.js';
import { drawBoard, drawGrids, drawTable } from './views/tables.js';
import { drawTrace } from './views/trace.js';

/** For each state, its label, and what stands in place of a missing picture. */
const STATES = {
  ready: ['Ready', 'This example has your edits. Press Run to solve it.'],
  running: ['Running', 'No solution yet.'],
  stopped: ['Stopped', 'The run was stopped before it had a solution.'],
  error: ['Error', ''],
  done: ['Done', "Nothing was drawn. Call solve or show from 'playground'."],
  optimal: ['Optimal', ''],
  feasible: ['Solved', ''],
  infeasible: ['Infeasible', 'It is proved that there is no solution. Name the constraints to see which conflict.'],
  unknown: ['Unknown', 'The search reached its limit before it found a solution.'],
};

type State = keyof typeof STATES;

/** Shows the reports of one run after another. */
export class ResultPane {
  private state: State = 'ready';
  private report: Report = {};
  /** What has come since the last frame. */
  private changes: Report = {};
  private frame = 0;

  constructor(private readonly editor: Editor) {}

  /** Empties the pane. */
  begin(state: 'ready' | 'running'): void {
    this.state = state;
    this.report = {};
    this.changes = { picture: undefined, log: undefined, failure: undefined };
    this.render();
  }

  receive(report: Report): void {
    Object.assign(this.report, report);
    Object.assign(this.changes, report);
    if (report.done) this.end(report.failure ? 'error' : (this.report.status ?? 'done'));
    else this.frame ||= requestAnimationFrame(() => this.render());
  }

  /** Ends the run, and keeps what it has shown. */
  end(state: State): void {
    this.state = state;
    this.render();
  }

  private render(): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    const { report, changes } = this;
    this.changes = {};
    if ('picture' in changes) this.renderPicture();
    if (report.failure && this.state !== 'running') this.state = 'error';
    if ('failure' in changes || report.failure) this.renderFailure(report.failure);
    if ('log' in changes) {
      setContent(byId('log'), report.log && [html('h2', {}, 'Console'), html('pre', {}, report.log.join('\n'))]);
    }

    const { progress, samples = [] } = report;
    const [label, placeholder] = STATES[this.state];
    const isUnproved = this.state === 'feasible' && progress?.objective !== undefined;
    const text = isUnproved ? 'Best found' : label;
    if (byId('status').textContent !== text) setContent(byId('status'), text);
    byId('status').dataset.state = this.state;
    byId('stop').ariaDisabled = `${this.state !== 'running'}`;
    if (!report.picture) {
      const isShown = placeholder !== '' && !(report.log && this.state === 'done');
      setContent(byId('picture'), isShown && html('p', { class: 'placeholder' }, placeholder));
    }
    setContent(byId('plot'), progress?.objective !== undefined && drawPlot(samples, progress.time));
    this.renderFigures();
  }

  private renderFigures(): void {
    const { objective, bound, solutions, failures, time } = this.report.progress ?? {};
    const figures = Object.entries({ objective, bound, solutions, failures, time }).map(([name, value]) => {
      if (value === undefined || !Number.isFinite(value)) return undefined;
      const text = name === 'time' ? formatTime(value) : formatNumber(value);
      return html('div', { class: name }, html('dt', {}, name), html('dd', {}, text));
    });
    setContent(byId('figures'), figures);
  }

  private renderPicture(): void {
    const { report } = this;
    this.editor.light(undefined);
    try {
      setContent(byId('picture'), report.picture && this.draw(report.picture));
    } catch (error) {
      report.failure ??= { name: 'The picture cannot be drawn', message: (error as Error).message };
      report.picture = undefined;
    }
  }

  private renderFailure(failure: Failure | undefined): void {
    this.editor.mark(failure);
    const place = failure?.place;
    const link = place && html('button', { type: 'button', class: 'link' }, `${place.file}, line ${place.line}`);
    if (link) link.onclick = () => this.editor.goTo(place);
    setContent(byId('error'), failure && [html('h2', {}, failure.name), link, html('pre', {}, failure.message)]);
  }

  private draw(picture: Picture): Element {
    switch (picture.kind) {
      case 'gantt':
        return drawGantt(picture);
      case 'grids':
        return drawGrids(picture);
      case 'board':
        return drawBoard(picture);
      case 'graph':
        return drawGraph(picture);
      case 'routes':
        return drawRoutes(picture);
      case 'floor plan':
        return drawFloorPlan(picture);
      case 'table':
        return drawTable(picture);
      case 'conflict':
        return drawConflict(picture);
      case 'trace':
        return drawTrace(picture, (place) => this.editor.light(place));
      default:
        throw new Error('Its kind must be gantt, grids, board, graph, routes, floor plan or table.');
    }
  }
}
