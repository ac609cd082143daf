import type { Run, Steps } from './run.js';

/** Finds one solution; or, if the settings name distinct terms, one for each of their assignments. */
export function* satisfy(run: Run): Steps {
  const stage = yield* run.prepare();
  if (!stage) return;
  stage.explorer.start(stage.assumptions);
  for (;;) {
    const outcome = yield* run.explore(stage);
    if (outcome === 'exhausted') run.exhaust(stage);
    if (outcome !== 'solution') return;
    yield* run.accept(stage);
    if (!run.settings.distinct) return;
    // The caller may have spent any time over the solution.
    yield* run.breathe();
  }
}
