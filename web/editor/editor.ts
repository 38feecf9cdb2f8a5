// The editor: CodeMirror, kept in step with the workbench.

import { defaultKeymap, history, historyKeymap, indentWithTab, insertNewlineKeepIndent } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { type ChangeDesc, Compartment, type StateEffect } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, placeholder, type ViewUpdate } from "@codemirror/view";
import { runsOnLine } from "../../src/console/report.ts";
import { summarize } from "../../src/source/diagnostic.ts";
import type { Span } from "../../src/source/source.ts";
import { FOCUSED } from "../state/keys.ts";
import type { Page } from "../state/page.ts";
import { CONTROLS, type Reading } from "../state/reading.ts";
import { BreakpointTracker } from "./breakpoints.ts";
import { colours } from "./colours.ts";
import { sessionMarks, setMarks } from "./marks.ts";

/** How much of the text a change takes away, not counting white space. */
function extentOf(changes: ChangeDesc, before: string): "part" | "most" | "all" {
  const size = (text: string): number => text.replace(/\s+/g, "").length;
  let removed = 0;
  changes.iterChangedRanges((from, to) => (removed += size(before.slice(from, to))));
  const whole = removed > 0 ? size(before) : 1;
  if (removed === whole) return "all";
  return removed > whole / 2 ? "most" : "part";
}

const PASSING_MS = 60_000;

export class Editor {
  readonly view: EditorView;
  readonly #language = new Compartment();
  readonly #tracker = new BreakpointTracker();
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
        sessionMarks({
          toggle: (line) => bench.toggleBreakpoint(line),
          edit: (line) => page.show({ kind: "breakpoint", line }),
          count: (line) => panes.passes(line),
        }),
        history(),
        highlightSpecialChars(),
        EditorView.lineWrapping,
        placeholder("Write a program here, or drop a file on the page."),
        // Escape is the page's, which leaves the editor.
        keymap.of([
          { key: "Enter", run: insertNewlineKeepIndent },
          ...defaultKeymap.filter(({ key }) => key !== "Escape"),
          ...historyKeymap,
          indentWithTab,
        ]),
        EditorView.contentAttributes.of({ id: FOCUSED.editor, "aria-label": "Program", tabindex: "0" }),
        EditorView.domEventHandlers({
          // A file is the page's too, which opens it.
          drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length),
          // Whoever arrives by Tab may be passing through, so Tab indents only after another key or a click.
          focus: (_, view) => view.setTabFocusMode(page.lastInput === "Tab" && PASSING_MS),
          mousedown: (_, view) => view.setTabFocusMode(false),
        }),
        EditorView.updateListener.of((update) => this.#heard(update)),
      ],
    });
  }

  #heard({ docChanged, selectionSet, changes, startState, state, view }: ViewUpdate): void {
    const { bench } = this.page;
    if (docChanged) {
      const extent = extentOf(changes, startState.doc.toString());
      const breakpoints = this.#tracker.follow(bench.work.breakpoints, startState.doc, changes, extent === "all");
      bench.typed(state.doc.toString(), breakpoints, extent);
    }
    if (selectionSet && view.hasFocus) bench.pointAt(state.doc.lineAt(state.selection.main.head).number);
  }

  /** Shows the workbench as it now is. */
  update(): void {
    const { view } = this;
    const { bench, panes } = this.page;
    const { live, reading, cursorLine } = bench;
    const { doc } = view.state;
    const marks = {
      current: live?.current?.span,
      failing: live?.error?.span,
      lit: panes.lit,
      cursorLine,
      breakpoints: bench.breakpoints,
      runsOn: live && ((line: number) => runsOnLine(live, line)),
    };
    const effects: StateEffect<unknown>[] = [setMarks.of(marks)];
    if (reading !== this.#reading && !bench.isTyping) {
      this.#reading = reading;
      effects.push(this.#language.reconfigure(colours(reading.dialect)));
      const diagnostics = reading.diagnostics.map((each) => ({
        ...this.#range(each.span),
        severity: each.severity,
        message: summarize(each, CONTROLS),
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
