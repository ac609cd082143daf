// The code of one example: a tab for each file, edits saved as they are made, and marks for errors and rules.
import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, StateEffect, StateField, type Text, type TransactionSpec } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { byId, html, setContent } from './dom.js';
import type { Example } from './examples.js';
import type { Failure, Files, Place } from './report.js';
import { load, save } from './storage.js';

const setSpotlight = StateEffect.define<DecorationSet>();
const spotlight = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setSpotlight))?.value ?? (docChanged ? Decoration.none : marks),
  provide: (field) => EditorView.decorations.from(field),
});

// Tab is left unbound, so that it moves the focus on. Mod-Enter belongs to Run.
const keys = [...closeBracketsKeymap, ...defaultKeymap, ...searchKeymap, ...historyKeymap];
const extensions = [
  lineNumbers(),
  highlightActiveLineGutter(),
  history(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  search({ top: true }),
  javascript({ typescript: true }),
  syntaxHighlighting(classHighlighter),
  spotlight,
  EditorView.lineWrapping,
  keymap.of(keys.filter(({ key }) => key !== 'Mod-Enter')),
];

/** The word at a place, or its whole line if it has no column. */
function rangeOf(doc: Text, { line, column }: Place): { from: number; to: number } {
  const { from, to, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  if (column === undefined) return { from: to - text.trimStart().length, to };
  const start = Math.min(from + column - 1, to);
  return { from: start, to: start + (/^(\w+|.)/.exec(text.slice(column - 1))?.[0].length ?? 0) };
}

/** The editor and its tabs. */
export class Editor {
  private readonly view = new EditorView({ parent: byId('editor') });
  /** Kept for every example that has been open, so that edits last even if they cannot be stored. */
  private readonly states = new Map<string, EditorState>();
  private readonly tabs = new Map<string, HTMLElement>();
  private file = '';

  constructor(
    private example: Example,
    private readonly onEdit: () => void,
  ) {
    byId('reset').onclick = () => this.reset();
    byId('files').onkeydown = (event) => {
      const names = [...this.tabs.keys()];
      const at = names.indexOf(this.file);
      const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      this.select(names[(next + names.length) % names.length]);
      this.tabs.get(this.file)?.focus();
    };
  }

  /** The text of each file as it is now. */
  get files(): Files {
    return Object.fromEntries([...this.tabs.keys()].map((file) => [file, this.stateOf(file).doc.toString()]));
  }

  get isEdited(): boolean {
    return Object.entries(this.files).some(([file, text]) => text !== this.example.files[file]);
  }

  open(example: Example): void {
    this.example = example;
    this.tabs.clear();
    for (const file of Object.keys(example.files)) {
      const tab = html('button', { type: 'button', role: 'tab', 'aria-controls': 'editor' }, file);
      tab.onclick = () => this.select(file);
      this.tabs.set(file, tab);
    }
    setContent(byId('files'), [...this.tabs.values()]);
    this.select(Object.keys(example.files)[0]);
  }

  focus(): void {
    this.view.focus();
  }

  /** Underlines an error, or with none clears the marks. */
  mark(failure: Failure | undefined): void {
    for (const [file, tab] of this.tabs) {
      const state = this.stateOf(file);
      const place = failure?.place?.file === file ? failure.place : undefined;
      const marks = place && failure ? [{ ...rangeOf(state.doc, place), message: failure.message }] : [];
      this.change(
        file,
        setDiagnostics(
          state,
          marks.map((mark) => ({ ...mark, severity: 'error' })),
        ),
      );
      tab.classList.toggle('faulty', place !== undefined);
    }
  }

  /** Puts the cursor at a place. */
  goTo(place: Place): void {
    if (!this.tabs.has(place.file)) return;
    this.select(place.file);
    const { from } = rangeOf(this.view.state.doc, place);
    this.view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: 'center' }) });
    this.focus();
  }

  /** Lights up the line of a place, or none. It scrolls nothing but the editor. */
  light(place: Place | undefined): void {
    for (const file of this.tabs.keys()) {
      const { doc } = this.stateOf(file);
      const line = place?.file === file && place.line <= doc.lines ? doc.line(place.line) : undefined;
      const marks = line ? [Decoration.line({ class: 'lit' }).range(line.from)] : [];
      this.change(file, { effects: setSpotlight.of(Decoration.set(marks)) });
      if (!line || file !== this.file) continue;
      const { scrollDOM } = this.view;
      const { top, bottom } = this.view.lineBlockAt(line.from);
      const isSeen = top >= scrollDOM.scrollTop && bottom <= scrollDOM.scrollTop + scrollDOM.clientHeight;
      if (!isSeen) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
    }
  }

  private keyOf(file: string): string {
    return `${this.example.id}/${file}`;
  }

  private stateOf(file: string): EditorState {
    const key = this.keyOf(file);
    const state =
      this.states.get(key) ??
      EditorState.create({
        doc: load(key) ?? this.example.files[file],
        extensions: [
          extensions,
          EditorView.contentAttributes.of({ 'aria-label': `Code of ${file}` }),
          EditorView.updateListener.of(({ state, docChanged }) => {
            this.states.set(key, state);
            if (docChanged) this.store(file);
          }),
        ],
      });
    this.states.set(key, state);
    return state;
  }

  private change(file: string, spec: TransactionSpec): void {
    if (file === this.file) this.view.dispatch(spec);
    else this.states.set(this.keyOf(file), this.stateOf(file).update(spec).state);
  }

  private select(file: string): void {
    this.file = file;
    this.view.setState(this.stateOf(file));
    // The browser keeps its selection in the replaced lines, and would make it the cursor when Tab brings the focus back.
    const selection = getSelection();
    if (!this.view.hasFocus && selection && this.view.contentDOM.contains(selection.anchorNode)) selection.empty();
    this.view.scrollDOM.scrollTop = 0;
    this.updateTabs();
  }

  /** Restores every file, as an edit that can be undone. */
  private reset(): void {
    for (const [file, text] of Object.entries(this.files)) {
      const insert = this.example.files[file];
      if (text === insert) continue;
      this.change(file, { changes: { from: 0, to: text.length, insert }, annotations: isolateHistory.of('full') });
      this.store(file);
    }
    this.mark(undefined);
  }

  /** An unedited file is not stored, so that it follows later versions of its example. */
  private store(file: string): void {
    const text = this.stateOf(file).doc.toString();
    byId('unsaved').hidden = save(this.keyOf(file), text === this.example.files[file] ? undefined : text);
    this.updateTabs();
    this.onEdit();
  }

  private updateTabs(): void {
    const { files } = this;
    for (const [file, tab] of this.tabs) {
      tab.ariaSelected = `${file === this.file}`;
      tab.tabIndex = file === this.file ? 0 : -1;
      tab.classList.toggle('edited', files[file] !== this.example.files[file]);
    }
    byId('reset').ariaDisabled = `${!this.isEdited}`;
  }
}
