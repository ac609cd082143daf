// The entry point of a Node worker thread.
import type { Failure, Order } from './channel.js';
import { performer } from './performer.js';
import { importBuilder } from './problem.js';

const perform: (order: Order) => Promise<Failure | undefined> = performer(importBuilder);

export default perform;
