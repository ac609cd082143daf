// What a run keeps in Redis, besides its jobs:
//
// - a hash with its `spec`, its `nonce`, the `best` solution and its `costs`, a `done:` field for each task that has
//   ended, a `sent:` counter for each attempt, and how much of the log the coordinator has `read`;
// - a log of every better solution and of every report that lists solutions or ends a task, from which any
//   coordinator can work out the state of the run;
// - a hash with the latest report of each task that has had nothing else to tell.
//
// Each change is one script, so whatever a crash leaves is a state that the run really was in.
import { PecosError } from '@pecos/core';
import type { Redis } from 'ioredis';
import {
  checkMessage,
  checkReport,
  checkSpec,
  FORMAT,
  type Incumbent,
  isIncumbent,
  type Report,
  type Spec,
} from './messages.js';

/** Makes the run unless it exists, and extends its life. */
const ENSURE = `
if ARGV[1] ~= '' and redis.call('HSETNX', KEYS[1], 'nonce', ARGV[1]) == 1 then
  redis.call('DEL', KEYS[2], KEYS[3])
  redis.call('HSET', KEYS[1], 'spec', ARGV[2])
end
for _, key in ipairs(KEYS) do redis.call('PEXPIRE', key, ARGV[3]) end
local nonce = redis.call('HGET', KEYS[1], 'nonce')
if nonce then redis.call('HSET', KEYS[1], 'read', ARGV[4]) end
return nonce`;

const REMOVE = `if redis.call('HGET', KEYS[1], 'nonce') == ARGV[1] then redis.call('DEL', unpack(KEYS)) end`;

/** Files a report, unless it has been filed. If an earlier one is missing, as after a crash, the attempt is void. */
const FILE = `
local run, log, progress = unpack(KEYS)
local nonce, task, attempt, number, ends, report, costs, best = unpack(ARGV)
if redis.call('HGET', run, 'nonce') ~= nonce or redis.call('HEXISTS', run, 'done:' .. task) == 1 then
  return {'stop'}
end
local function beats(these, those)
  if these == '' or those == '' then return these ~= '' end
  those = cjson.decode(those)
  for at, cost in ipairs(cjson.decode(these)) do
    if cost ~= those[at] then return cost < those[at] end
  end
  return false
end
local known = redis.call('HGET', run, 'costs') or ''
if best ~= '' and beats(costs, known) then
  redis.call('HSET', run, 'costs', costs, 'best', best)
  redis.call('XADD', log, '*', 'best', best)
end
local due = tonumber(redis.call('HGET', run, 'sent:' .. attempt) or 0) + 1
if tonumber(number) > due then return {'void'} end
if tonumber(number) == due then
  redis.call('XADD', log, '*', 'report', report)
  redis.call('HSET', run, 'sent:' .. attempt, number)
elseif number == '0' and report ~= '' then
  redis.call('HSET', progress, task, report)
end
if ends == '1' then
  redis.call('HSET', run, 'done:' .. task, 1)
  redis.call('HDEL', run, 'sent:' .. attempt)
  redis.call('HDEL', progress, task)
end
local life = redis.call('PTTL', run)
if life > 0 then
  redis.call('PEXPIRE', log, life)
  redis.call('PEXPIRE', progress, life)
end
local unread = redis.call('XLEN', log) - tonumber(redis.call('HGET', run, 'read') or 0)
return {'go', unread, beats(known, costs) and redis.call('HGET', run, 'best') or ''}`;

/** An entry of the log. */
export type Entry = { readonly best: Incumbent } | { readonly report: Report };

/** What a task hears when it has filed a report. */
export interface Receipt {
  /** `'stop'` if the run or the task has ended, and `'void'` if Redis has lost an earlier report of the attempt. */
  readonly verdict: 'go' | 'stop' | 'void';
  /** How many entries of the log the coordinator has not read. */
  readonly unread: number;
  /** The best solution, if it beats the one that the task knows. */
  readonly best: Incumbent | undefined;
}

/** Malformed JSON is left to the check of the message, which names it. */
function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function parseIncumbent(json: string): Incumbent {
  return checkMessage<{ best: Incumbent }>(parse(json), 'A shared solution', { best: isIncumbent }).best;
}

/** The keys of one run. Its nonce tells it from an earlier or later run with the same id. */
export class RunStore {
  private readonly keys: readonly [run: string, log: string, progress: string];

  constructor(
    private readonly client: Redis,
    queue: string,
    readonly id: string,
    public nonce: string,
  ) {
    const run = `pecos:${queue}:${id}`;
    this.keys = [run, `${run}:log`, `${run}:progress`];
  }

  /** Makes the run, or takes up the one that has this id. Unless renewed, it expires after `life` milliseconds. */
  async attach(spec: Spec, life: number): Promise<void> {
    const json = JSON.stringify(spec);
    const nonce = await this.script(ENSURE, this.nonce, json, life, 0);
    if (nonce !== this.nonce && (await this.client.hget(this.keys[0], 'spec')) !== json) throw this.taken();
    this.nonce = nonce as string;
  }

  /** Tells how much of the log has been read, and makes the run again if Redis has lost it. */
  async renew(spec: Spec, life: number, read: number): Promise<void> {
    const nonce =
      (await this.script(ENSURE, '', '', life, read)) ??
      (await this.script(ENSURE, this.nonce, JSON.stringify(spec), life, 0));
    if (nonce !== this.nonce) throw this.taken();
  }

  async remove(): Promise<void> {
    await this.script(REMOVE, this.nonce);
  }

  /** The entries of the log after the one with the id `after`, and the id of the last. It blocks `reader` for a while. */
  async read(reader: Redis, after: string, count: number, milliseconds: number): Promise<[Entry[], string]> {
    const streams = await reader.xread('COUNT', count, 'BLOCK', milliseconds, 'STREAMS', this.keys[1], after);
    const items = streams?.[0][1] ?? [];
    const entries = items.map(([, [kind, json]]) =>
      kind === 'best' ? { best: parseIncumbent(json) } : { report: checkReport(parse(json)) },
    );
    return [entries, items.at(-1)?.[0] ?? after];
  }

  async progress(): Promise<Report[]> {
    return (await this.client.hvals(this.keys[2])).map((json) => checkReport(parse(json)));
  }

  /** The run's description; nothing if the run has ended. */
  async spec(): Promise<Spec | undefined> {
    const [nonce, json] = await this.client.hmget(this.keys[0], 'nonce', 'spec');
    return nonce === this.nonce ? checkSpec(parse(json ?? '')) : undefined;
  }

  /**
   * Files a report, or without one just asks for news. `number` counts the attempt's reports that go into the log,
   * from one, and is zero for any other. `known` is the best solution that the task knows.
   */
  async file(task: string, attempt: string, known?: Incumbent, report?: Report, number = 0): Promise<Receipt> {
    const [verdict, unread = 0, best] = (await this.script(
      FILE,
      this.nonce,
      task,
      attempt,
      number,
      report?.end ? 1 : 0,
      report ? JSON.stringify({ ...report, best: undefined }) : '',
      known ? JSON.stringify(known.costs) : '',
      report?.best ? JSON.stringify({ version: FORMAT, best: known }) : '',
    )) as [Receipt['verdict'], number?, string?];
    return { verdict, unread, best: best ? parseIncumbent(best) : undefined };
  }

  private script(lua: string, ...args: readonly (string | number)[]): Promise<unknown> {
    return this.client.eval(lua, this.keys.length, ...this.keys, ...args);
  }

  private taken(): PecosError {
    return new PecosError(
      'state',
      `The id "${this.id}" belongs to a run with another problem or other options. Choose another id, or pass the same as before.`,
    );
  }
}
