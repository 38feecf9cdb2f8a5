// The editor: CodeMirror, kept in step with the workbench.

import { defaultKeymap, history, historyKeymap, insertNewlineKeepIndent } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { type ChangeDesc, Compartment, MapMode, type StateEffect } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, placeholder, type ViewUpdate } from "@codemirror/view";
import { runsOnLine } from "../../src/console/report.ts";
import { summarize } from "../../src/source/diagnostic.ts";
import type { Span } from "../../src/source/source.ts";
import { FOCUSED } from "../state/keys.ts";
import type { Page } from "../state/page.ts";
import { type Reading, worded } from "../state/reading.ts";
import { colours } from "./colours.ts";
import { sessionMarks, setMarks } from "./marks.ts";

/** Whether there was a text, and only its white space is left. */
function replacesAll(changes: ChangeDesc, before: string): boolean {
  let kept = "";
  changes.iterGaps((from, _, length) => (kept += before.slice(from, from + length).trim()));
  return kept === "" && before.trim() !== "";
}

export class Editor {
  readonly view: EditorView;
  readonly #language = new Compartment();
  #reading: Reading | undefined;
  /** What was last scrolled to. */
  #shown = "";

  constructor(
    parent: HTMLElement,
    private readonly page: Page,
  ) {
    const { bench, panes } = page;
    this.view = new EditorView({
      parent,
      doc: bench.work.text,
      extensions: [
        this.#language.of([]),
        sessionMarks({ breakpoint: (line) => bench.toggleBreakpoint(line), count: (line) => panes.passes(line) }),
        history(),
        highlightSpecialChars(),
        EditorView.lineWrapping,
        placeholder("Write a program here, or drop a file on the page."),
        // Escape is the page's, which leaves the editor.
        keymap.of([
          { key: "Enter", run: insertNewlineKeepIndent },
          ...defaultKeymap.filter(({ key }) => key !== "Escape"),
          ...historyKeymap,
        ]),
        EditorView.contentAttributes.of({ id: FOCUSED.editor, "aria-label": "Program", tabindex: "0" }),
        // A file is the page's too, which opens it.
        EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
        EditorView.updateListener.of((update) => this.#heard(update)),
      ],
    });
  }

  #heard({ docChanged, selectionSet, changes, startState, state, view }: ViewUpdate): void {
    const { bench } = this.page;
    const follow = (line: number): number | undefined => {
      if (line < 1 || line > startState.doc.lines) return undefined;
      const { from, to, text } = startState.doc.line(line);
      const start = changes.mapPos(from + Math.max(0, text.search(/\S/)), 1);
      // A breakpoint goes with its line, when all of that is deleted.
      const isGone = changes.touchesRange(from + 1, to) === "cover" && changes.mapPos(to, 1, MapMode.TrackDel) === null;
      return isGone ? undefined : state.doc.lineAt(start).number;
    };
    if (docChanged) bench.typed(state.doc.toString(), follow, replacesAll(changes, startState.doc.toString()));
    if (selectionSet && view.hasFocus) bench.pointAt(state.doc.lineAt(state.selection.main.head).number);
  }

  /** Shows the workbench as it now is. */
  update(): void {
    const { view } = this;
    const { bench, panes } = this.page;
    const { live, reading, cursorLine, work } = bench;
    const { doc } = view.state;
    const marks = {
      current: live?.current?.span,
      failing: live?.error?.span,
      lit: panes.lit,
      cursorLine,
      breakpoints: work.breakpoints,
      runsOn: live && ((line: number) => runsOnLine(live, line)),
    };
    const effects: StateEffect<unknown>[] = [setMarks.of(marks)];
    if (reading !== this.#reading && !bench.isTyping) {
      this.#reading = reading;
      effects.push(this.#language.reconfigure(colours(reading.dialect)));
      const diagnostics = reading.diagnostics.map((each) => ({
        ...this.#range(each.span),
        severity: each.severity,
        message: worded(summarize(each)),
      }));
      view.dispatch(setDiagnostics(view.state, diagnostics));
    }
    const line = doc.line(Math.min(cursorLine, doc.lines));
    const shown = `${marks.lit?.start} ${marks.current?.start} ${cursorLine}`;
    const follows = shown !== this.#shown && !view.hasFocus;
    this.#shown = shown;
    const current =
      marks.current && doc.lineAt(this.#range(marks.current).from).number === line.number && marks.current;
    const anchor = current ? this.#range(current).from : line.from;
    if (follows) this.#reveal(marks.lit ? this.#range(marks.lit).from : anchor);
    view.dispatch({ effects, selection: follows ? { anchor } : undefined });
  }

  /** CodeMirror's own scrolling would move the whole page too, and on a phone take the pictures out of sight. */
  #reveal(position: number): void {
    const { view } = this;
    view.requestMeasure({
      key: this,
      read: () => {
        const at = Math.min(position, view.state.doc.length);
        // Only what is drawn has coordinates, and only they tell the rows of a wrapped line apart.
        const drawn = view.coordsAtPos(at);
        const top = drawn ? drawn.top - view.documentTop : view.lineBlockAt(at).top;
        const bottom = top + view.defaultLineHeight;
        const { scrollTop, clientHeight } = view.scrollDOM;
        const margin = Math.min(60, clientHeight / 4);
        return top < scrollTop + margin / 2 || bottom > scrollTop + clientHeight - margin
          ? top - clientHeight / 2
          : undefined;
      },
      write: (top) => top !== undefined && view.scrollDOM.scrollTo({ top }),
    });
  }

  #range({ start, end }: Span): { from: number; to: number } {
    const { length } = this.view.state.doc;
    return { from: Math.min(start, length), to: Math.min(end, length) };
  }

  /** Puts the caret on a stretch of the text. */
  select(span: Span): void {
    this.view.focus();
    this.view.dispatch({ selection: { anchor: this.#range(span).from }, scrollIntoView: true });
  }
}
