// The script of a page, which the browser test bundles.
import { createPool, loadProblem } from '@pecos/parallel/browser';
import queens from '../problems/queens.js';

globalThis.pecos = {
  queens: (data, name = 'queens') => loadProblem(name, data, queens),
  createPool: (script = 'web-worker.js') =>
    createPool({ threads: 2, spawn: () => new Worker(script, { type: 'module' }) }),
};
