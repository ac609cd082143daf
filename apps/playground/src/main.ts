// Joins the menu, the editor, the worker and the result pane.
import { byId, html, setContent } from './dom.js';
import { Editor } from './editor.js';
import { examples } from './examples.js';
import { ResultPane } from './result.js';
import { Runner } from './runner.js';
import { load, save } from './storage.js';
import { setUpTheme } from './theme.js';

const MILLISECONDS_AFTER_TYPING = 600;

let example = examples[0];
let liveRun: ReturnType<typeof setTimeout> | undefined;
const picker = byId<HTMLSelectElement>('picker');
const editor = new Editor(example, () => {
  clearTimeout(liveRun);
  if (example.live) liveRun = setTimeout(run, MILLISECONDS_AFTER_TYPING);
});
const result = new ResultPane(editor);
const runner = new Runner((report) => result.receive(report));

function run(): void {
  clearTimeout(liveRun);
  result.begin('running');
  runner.start(editor.files);
}

function stop(): void {
  clearTimeout(liveRun);
  if (runner.isRunning) result.end('stopped');
  runner.stop();
}

function openExample(): void {
  stop();
  const wanted = location.hash.slice(1) || load('example');
  example = examples.find(({ id }) => id === wanted) ?? examples[0];
  history.replaceState(null, '', `#${example.id}`);
  save('example', example.id);
  document.title = `${example.title} · Pecos playground`;
  setContent(byId('title'), example.title);
  setContent(byId('summary'), example.summary);
  picker.value = example.id;
  for (const link of byId('examples').querySelectorAll('a'))
    link.ariaCurrent = link.hash === location.hash ? 'page' : null;
  editor.open(example);
  // Edited code may loop for ever, so it waits for Run.
  if (editor.isEdited) result.begin('ready');
  else run();
}

for (const group of new Set(examples.map(({ group }) => group))) {
  const members = examples.filter((each) => each.group === group);
  const links = members.map(({ id, title }) => html('li', {}, html('a', { href: `#${id}` }, title)));
  const options = members.map(({ id, title }) => html('option', { value: id }, title));
  byId('examples').append(html('p', {}, group), html('ul', { 'aria-label': group }, links));
  picker.append(html('optgroup', { label: group }, options));
}
picker.onchange = () => {
  location.hash = picker.value;
};
byId('run').onclick = () => {
  run();
  // On a narrow screen the result may be out of sight.
  byId('status').scrollIntoView({ block: 'nearest' });
};
byId('stop').onclick = stop;
byId('skip').onclick = () => editor.focus();
addEventListener('hashchange', openExample);
addEventListener('keydown', (event) => {
  if (!(event.ctrlKey || event.metaKey) || !['Enter', '.'].includes(event.key)) return;
  event.preventDefault();
  byId(event.key === 'Enter' ? 'run' : 'stop').click();
});
if (navigator.userAgent.includes('Mac')) setContent(byId('shortcut'), '⌘ ↵');
setUpTheme(byId('theme'));
openExample();
