// Steps through a propagation: the domains, the rule that narrowed one, and the demon made from that rule.
import { javascriptLanguage } from '@codemirror/lang-javascript';
import { classHighlighter, highlightCode } from '@lezer/highlight';
import { html, setContent } from '../dom.js';
import type { Step, Trace } from '../pictures.js';
import type { Place } from '../report.js';
import { extent } from './shared.js';

/** Domains that span more values than this are shown as text alone. */
const MOST_VALUES = 32;

type Run = readonly [first: number, last: number];

/** The runs in a text such as `1..3, 5`; none if it is not the domain of an integer. */
function runsOf(domain: string): Run[] {
  const parts = domain.split(', ').map((part) => /^(-?\d+)(?:\.\.(-?\d+))?$/.exec(part));
  return parts.every((part) => part !== null) ? parts.map(([, first, last = first]) => [+first, +last]) : [];
}

function drawDomains({ variables, steps }: Trace, taken: number): Element[] {
  const initial = variables.map((_, at) => steps.find(({ variable }) => variable === at)?.before ?? '');
  const [least, most] = extent(initial.flatMap(runsOf).flat());
  const values = most - least < MOST_VALUES ? Array.from({ length: most - least + 1 }, (_, at) => least + at) : [];
  const step: Step | undefined = steps[taken - 1];
  return variables.map((name, at) => {
    const now = steps.findLast(({ variable }, position) => variable === at && position < taken)?.after ?? initial[at];
    const isNarrowed = step?.variable === at;
    const states = Object.entries({ left: now, removed: isNarrowed ? step.before : '', gone: initial[at] });
    const cells = values.map((value) => {
      const [state] = states.find(([, text]) => runsOf(text).some(([a, b]) => a <= value && value <= b)) ?? [];
      return html('span', { class: state }, state && value);
    });
    const hasStrip = cells.length > 0 && runsOf(now).length > 0;
    const domain = hasStrip
      ? html('div', { class: 'strip', role: 'img', 'aria-label': now }, cells)
      : html('code', {}, now);
    return html('div', { class: isNarrowed && 'narrowed' }, html('dt', {}, name), html('dd', {}, domain));
  });
}

function describe({ variables, rules, definitions }: Trace, step: Step | undefined): (Element | undefined)[] {
  if (!step) return [html('p', { class: 'lead' }, 'The domains before propagation')];
  const { decision, before, after } = step;
  const rule = rules[step.rule];
  const narrowing = [
    `${variables[step.variable]} narrows from `,
    html('code', {}, before),
    ' to ',
    html('code', {}, after),
  ];
  const other = decision ? 'By that decision or a built-in constraint.' : 'By a built-in constraint.';
  return [
    html('p', { class: 'lead' }, step.variable < 0 ? 'Propagation fails: no solution is left' : narrowing),
    html(
      'p',
      {},
      decision ? ['After the decision ', html('code', {}, decision), '. '] : 'Before any decision. ',
      rule ? ['By the marked rule of ', html('code', {}, definitions[rule.definition].signature), '.'] : other,
    ),
  ];
}

function drawSource(source: string): Element {
  const block = html('pre', { class: 'source', tabindex: 0 });
  const write = (text: string, kind = ''): void => block.append(kind ? html('span', { class: kind }, text) : text);
  highlightCode(source, javascriptLanguage.parser.parse(source), classHighlighter, write, () => write('\n'));
  return block;
}

/** `onRule` is told the place of the rule of each step that is shown. */
export function drawTrace(trace: Trace, onRule: (place: Place | undefined) => void): Element {
  const { steps, rules, definitions } = trace;
  const back = html('button', { type: 'button' }, 'Back');
  const next = html('button', { type: 'button', class: 'primary' }, 'Step');
  const slider = html('input', { type: 'range', min: 0, max: steps.length, value: 0, 'aria-label': 'Step' });
  const count = html('span', { class: 'count' });
  const story = html('div', { class: 'story', 'aria-live': 'polite' });
  const domains = html('dl', { class: 'domains' });
  const items = rules.map(({ text }) => html('li', {}, text));
  const source = html('div', { class: 'demon' });
  const sources = definitions.map((definition) => drawSource(definition.source));
  const choices = definitions.map(({ signature }) => html('button', { type: 'button', class: 'link' }, signature));

  const choose = (chosen: number): void => {
    for (const [at, choice] of choices.entries()) choice.ariaPressed = `${at === chosen}`;
    if (sources[chosen].isConnected) return;
    setContent(source, html('h2', {}, 'Generated demon'), sources[chosen]);
  };
  const go = (wanted: number): void => {
    const taken = Math.max(0, Math.min(steps.length, wanted));
    const step: Step | undefined = steps[taken - 1];
    const rule = step && rules[step.rule];
    slider.valueAsNumber = taken;
    back.ariaDisabled = `${taken === 0}`;
    next.ariaDisabled = `${taken === steps.length}`;
    setContent(count, `${taken} of ${trace.complete ? '' : 'the first '}${steps.length}`);
    setContent(story, steps.length > 0 ? describe(trace, step) : html('p', { class: 'lead' }, 'Nothing is narrowed'));
    setContent(domains, drawDomains(trace, taken));
    for (const [at, item] of items.entries()) item.ariaCurrent = at === step?.rule ? 'step' : null;
    if (rule) choose(rule.definition);
    onRule(rule?.place);
  };
  back.onclick = () => go(slider.valueAsNumber - 1);
  next.onclick = () => go(slider.valueAsNumber + 1);
  slider.oninput = () => go(slider.valueAsNumber);
  const lists = choices.map((choice, at) => {
    choice.onclick = () => choose(at);
    return [
      choice,
      html(
        'ul',
        {},
        items.filter((_, rule) => rules[rule].definition === at),
      ),
    ];
  });
  if (definitions.length > 0) choose(0);
  go(0);

  const compiled = html(
    'div',
    { class: 'compiled' },
    html('div', { class: 'rules' }, html('h2', {}, 'Rules'), lists),
    source,
  );
  const controls = html('div', { class: 'stepper' }, back, next, slider, count);
  return html('div', { class: 'trace' }, controls, story, domains, definitions.length > 0 && compiled);
}
