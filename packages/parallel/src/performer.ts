import { PecosError } from '@pecos/core';
import { SharedSearch, type SolutionsOptions } from '@pecos/search';
import { Attempt, type Searcher } from './attempt.js';
import { type Failure, Line, type Order, uniqueName } from './channel.js';
import { checkMessage, isIncumbent, isTask, isText, type Spec } from './messages.js';
import { memberOptions } from './portfolio.js';
import { type Builder, type Built, build, fingerprintOf, messageOf } from './problem.js';

/** What a thread keeps of a run between its tasks. */
interface Workplace {
  readonly spec: Spec;
  readonly built: Built;
  /** The one compilation that serves the split and all parts. */
  searcher: Searcher | undefined;
  expiry: ReturnType<typeof setTimeout> | undefined;
}

const enum Keep {
  Runs = 3,
  Milliseconds = 10_000,
}

function searcherFor({ spec, built }: Workplace, member: number): Searcher {
  // The coordinator keeps the clock and calls the callbacks.
  const { timeLimit, signal, onSolution, onProgress, ...own } = built.options ?? {};
  const options: SolutionsOptions = memberOptions(built.model, { ...own, ...spec.options }, member);
  const search = new SharedSearch(built.model, options, spec.mode !== 'solve');
  return { name: uniqueName(), search, assume: [...(options.assume ?? [])], best: undefined };
}

/** Makes the function with which a thread performs its orders, given how it finds a problem's module. */
export function performer(
  find: (module: string) => Builder | Promise<Builder>,
): (order: Order) => Promise<Failure | undefined> {
  const workplaces = new Map<string, Workplace>();

  async function setUp({ module }: Order, line: Line): Promise<Workplace | undefined> {
    const spec = await line.spec();
    if (!spec) return undefined;
    const built = await build(await find(module), spec.data);
    if (fingerprintOf(built) === spec.fingerprint) return { spec, built, searcher: undefined, expiry: undefined };
    throw new PecosError(
      'worker',
      `The module "${spec.name}" built another model than the coordinator has. Give everyone the same module, let it depend on its data alone, and do not change the model after loading it.`,
    );
  }

  async function perform(order: Order): Promise<void> {
    const { run, task } = order;
    const line = new Line(order.port);
    const workplace = workplaces.get(run) ?? (await setUp(order, line));
    if (!workplace) return;
    workplaces.delete(run);
    clearTimeout(workplace.expiry);
    const isWhole = task.kind === 'whole';
    const searcher = isWhole ? searcherFor(workplace, task.index) : (workplace.searcher ?? searcherFor(workplace, 0));
    const isReusable = await new Attempt(order, workplace.spec, searcher, line).run();
    if (!isWhole) workplace.searcher = isReusable ? searcher : undefined;
    workplaces.set(run, workplace);
    workplace.expiry = setTimeout(() => workplaces.delete(run), Keep.Milliseconds);
    const [[oldestRun, oldest]] = workplaces;
    if (workplaces.size <= Keep.Runs) return;
    clearTimeout(oldest.expiry);
    workplaces.delete(oldestRun);
  }

  return async (order) => {
    try {
      await perform(
        checkMessage(order, 'A task', {
          run: isText,
          module: isText,
          task: isTask,
          best: (best) => best === undefined || isIncumbent(best),
          interval: Number.isFinite,
          port: (port) => port instanceof MessagePort,
        }),
      );
      return undefined;
    } catch (error) {
      return { code: error instanceof PecosError ? error.code : 'worker', message: messageOf(error) };
    }
  };
}
