// The editor: CodeMirror, kept in step with the session.

import { defaultKeymap, history, historyKeymap, indentWithTab, insertNewlineKeepIndent } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { type ChangeDesc, Compartment, EditorState, type Extension, type StateEffect } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, placeholder, type ViewUpdate } from "@codemirror/view";
import { runsOnLine } from "../../src/entry/debugging.ts";
import { type Diagnostic, type Dialect, type Span, summarize } from "../../src/entry/language.ts";
import { FOCUSED } from "../state/focus.ts";
import type { Page } from "../state/page.ts";
import type { Removal } from "../state/program.ts";
import { CONTROLS, type Reading } from "../state/reading.ts";
import { BreakpointTracker } from "./breakpoints.ts";
import { colours } from "./colours.ts";
import { sessionMarks, setMarks } from "./marks.ts";

/** How much of the text a change takes away, not counting white space. */
function removalOf(changes: ChangeDesc, before: string): Removal {
  const size = (text: string): number => text.replace(/\s+/g, "").length;
  let removed = 0;
  changes.iterChangedRanges((from, to) => (removed += size(before.slice(from, to))));
  const whole = removed > 0 ? size(before) : 1;
  if (removed === whole) return "all";
  return removed > whole / 2 ? "most" : "part";
}

/** Lets Ctrl-/ turn lines into comments, in a dialect that has them. */
function commenting({ lexicon: { comments } }: Dialect): Extension {
  const commentTokens = {
    line: comments.find(({ close }) => !close)?.open,
    block: comments.find(({ close }) => close),
  };
  return EditorState.languageData.of(() => [{ commentTokens }]);
}

/** How long Tab keeps moving on from the editor, for someone who arrived in it by Tab. */
const PASSING_MS = 60_000;

export class Editor {
  readonly view: EditorView;
  readonly #language = new Compartment();
  readonly #tracker = new BreakpointTracker();
  #reading: Reading | undefined;
  #warnings: readonly Diagnostic[] | undefined;
  /** What was last scrolled to. */
  #shown = "";

  constructor(
    parent: HTMLElement,
    private readonly page: Page,
  ) {
    const { program, session } = page;
    /** A click on a gutter does not blur the editor, so what was just typed has to be read first. */
    const onLine =
      (act: (line: number) => unknown) =>
      (line: number): void => {
        program.catchUp();
        act(line);
      };
    this.view = new EditorView({
      parent,
      doc: program.work.text,
      extensions: [
        this.#language.of([]),
        sessionMarks({
          toggle: onLine((line) => session.toggleBreakpoint(line)),
          edit: onLine((line) => page.show({ kind: "breakpoint", line })),
          count: onLine((line) => session.ask("passes", `${line}`)),
          suspect: onLine((line) => session.perform(`:suspect ${line}`)),
        }),
        history(),
        highlightSpecialChars(),
        EditorView.lineWrapping,
        placeholder("Write a program here, or drop a file on the page."),
        // Escape is left to the page, where it leaves the editor.
        keymap.of([
          { key: "Enter", run: insertNewlineKeepIndent },
          ...defaultKeymap.filter(({ key }) => key !== "Escape"),
          ...historyKeymap,
          indentWithTab,
        ]),
        EditorView.contentAttributes.of({ id: FOCUSED.editor, "aria-label": "Program", tabindex: "0" }),
        EditorView.domEventHandlers({
          // A dropped file is left to the page, which opens it.
          drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length),
          // Whoever arrives by Tab may be passing through, so Tab indents only after another key or a click.
          focus: (_, view) => view.setTabFocusMode(page.lastInput === "Tab" && PASSING_MS),
          blur: (_, { state }) => {
            program.catchUp();
            session.pointAt(state.doc.lineAt(state.selection.main.head).number);
          },
          mousedown: (_, view) => view.setTabFocusMode(false),
        }),
        EditorView.updateListener.of((update) => this.#heard(update)),
      ],
    });
  }

  #heard({ docChanged, selectionSet, changes, startState, state, view }: ViewUpdate): void {
    const { program, session } = this.page;
    if (docChanged) {
      const removal = removalOf(changes, startState.doc.toString());
      const breakpoints = this.#tracker.follow(program.work.breakpoints, startState.doc, changes, removal === "all");
      program.typed(state.doc.toString(), breakpoints, removal);
    }
    if (selectionSet && view.hasFocus) session.pointAt(state.doc.lineAt(state.selection.main.head).number);
  }

  /** Whether the keyboard is in the editor. Unlike `hasFocus`, this stays true while another window, or the list of downloads, is in front. */
  get #hasCaret(): boolean {
    return document.activeElement === this.view.contentDOM;
  }

  /** Shows the session as it now is. */
  update(): void {
    const { view } = this;
    const { program, session, panes, picture } = this.page;
    const { debug, reading } = program;
    const { doc, selection } = view.state;
    // A new run moves the session's cursor, which must not pull the caret's line from under someone who is typing.
    const cursorLine = this.#hasCaret ? doc.lineAt(selection.main.head).number : session.cursorLine;
    const problem = debug?.problem;
    const [, ...waiting] = (debug && picture.view?.stop.stack.frames) || [];
    const marks = {
      current: debug?.current?.span,
      failing: problem?.source === debug?.program.source ? problem?.span : undefined,
      claims: debug && picture.view ? picture.view.stop.claims : [],
      // The frames of a recursion wait at the same few calls.
      waiting: [...new Set(waiting.flatMap(({ span }) => span ?? []))],
      chosen: waiting.find(({ isChosen }) => isChosen)?.span,
      suspects: debug?.suspects.marks,
      lit: panes.lit,
      cursorLine,
      breakpoints: program.breakpoints,
      runsOn: debug && ((line: number) => runsOnLine(debug, line)),
    };
    const effects: StateEffect<unknown>[] = [setMarks.of(marks)];
    // A search changes the inputs, and so the warnings, of the same text.
    if ((reading !== this.#reading || session.warnings !== this.#warnings) && !program.isTyping) {
      [this.#reading, this.#warnings] = [reading, session.warnings];
      effects.push(this.#language.reconfigure([colours(reading.dialect), commenting(reading.dialect)]));
      const diagnostics = program.diagnostics.map((each) => ({
        ...this.#range(each.span),
        severity: each.severity,
        message: summarize(each, CONTROLS),
      }));
      view.dispatch(setDiagnostics(view.state, diagnostics));
    }
    const line = doc.line(Math.min(cursorLine, doc.lines));
    const shown = `${marks.lit?.start} ${marks.current?.start} ${cursorLine} ${view.scrollDOM.clientHeight}`;
    const follows = shown !== this.#shown && !this.#hasCaret;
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
