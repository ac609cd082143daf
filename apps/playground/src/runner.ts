import type { Files, Report } from './report.js';

/** Runs one program at a time, each in a worker of its own, so that ending the worker stops anything. */
export class Runner {
  private worker: Worker | undefined;

  constructor(private readonly onReport: (report: Report) => void) {}

  get isRunning(): boolean {
    return this.worker !== undefined;
  }

  start(files: Files): void {
    this.stop();
    const worker = new Worker(new URL('./worker/main.ts', import.meta.url), { type: 'module' });
    const receive = (report: Report): void => {
      if (this.worker !== worker) return;
      if (report.done) this.stop();
      this.onReport(report);
    };
    worker.onmessage = (event: MessageEvent<Report>) => receive(event.data);
    worker.onerror = ({ message }) => {
      const failure = { name: 'Error', message: message || 'The solver could not be loaded. Reload the page.' };
      receive({ failure, done: true });
    };
    worker.postMessage(files);
    this.worker = worker;
  }

  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}
