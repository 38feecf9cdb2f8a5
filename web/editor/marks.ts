// What the editor shows of the session, besides the text: the lit commands, and the gutters.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { type BlockInfo, Decoration, EditorView, GutterMarker, gutter, lineNumbers } from "@codemirror/view";
import type { ClaimView, SuspectView } from "../../src/entry/debugging.ts";
import { counted, grouped, type Span } from "../../src/entry/language.ts";
import type { ShownBreakpoint } from "../state/program.ts";
import { claimBadges } from "./claims.ts";

interface EditorMarks {
  /** The command about to run. */
  readonly current?: Span | undefined;
  /** The part of it that fails. */
  readonly failing?: Span | undefined;
  /** The command of a cause. */
  readonly lit?: Span | undefined;
  /** The calls that wait for a result, and the one of those that the chosen frame waits for. */
  readonly waiting?: readonly Span[];
  readonly chosen?: Span | undefined;
  readonly suspects?: readonly SuspectView[] | undefined;
  readonly claims?: readonly ClaimView[];
  readonly cursorLine?: number;
  readonly breakpoints: readonly ShownBreakpoint[];
  readonly runsOn?: ((line: number) => number | undefined) | undefined;
}

export const setMarks = StateEffect.define<EditorMarks>();

const marksField = StateField.define<EditorMarks>({
  create: () => ({ breakpoints: [] }),
  update: (marks, { effects, docChanged }) =>
    effects.find((each) => each.is(setMarks))?.value ?? (docChanged ? { breakpoints: marks.breakpoints } : marks),
});

const litCommands = EditorView.decorations.compute([marksField], (state) => {
  const {
    current,
    failing,
    lit,
    chosen,
    cursorLine,
    claims = [],
    waiting = [],
    suspects = [],
  } = state.field(marksField);
  const { doc } = state;
  const command = (span: Span | undefined, name: string): ReturnType<Decoration["range"]>[] =>
    span && span.start < span.end && span.end <= doc.length
      ? [
          Decoration.line({ class: `${name}-line` }).range(doc.lineAt(span.start).from),
          Decoration.mark({ class: `${name}-command` }).range(span.start, span.end),
        ]
      : [];
  const cursor = cursorLine && cursorLine <= doc.lines ? [doc.line(cursorLine).from] : [];
  const suspected = suspects.flatMap(({ line }) => {
    const { from, text } = doc.line(Math.min(line, doc.lines));
    const [start, end] = [text.search(/\S/), text.trimEnd().length];
    return start < 0 ? [] : Decoration.mark({ class: "suspect-text" }).range(from + start, from + end);
  });
  return Decoration.set(
    [
      ...cursor.map((at) => Decoration.line({ class: "cursor-line" }).range(at)),
      ...suspected,
      ...waiting.flatMap((span) => command(span, "waiting")),
      ...command(chosen, "chosen"),
      ...command(current, "current"),
      ...command(failing, "failing"),
      ...command(lit, "lit"),
      ...claimBadges(claims, doc.length),
    ],
    true,
  );
});

class Marker extends GutterMarker {
  constructor(
    private readonly look: string,
    private readonly text: string,
    private readonly title: string,
  ) {
    super();
  }

  override eq(other: Marker): boolean {
    return this.look === other.look && this.text === other.text && this.title === other.title;
  }

  override toDOM(): HTMLElement {
    const { look: className, text: textContent, title } = this;
    return Object.assign(document.createElement("span"), { className, textContent, title });
  }
}

function breakpointMarker({ breakpoints }: EditorMarks, line: number): Marker {
  const found = breakpoints.find((each) => each.line === line);
  if (!found) return new Marker("breakpoint unset", "", "Set a breakpoint (b)");
  const { logMessage, condition, hitCondition } = found.request;
  const when = [hitCondition && ` hit ${hitCondition}`, condition && ` if ${condition}`].filter(Boolean).join("");
  const trouble = found.trouble ? ` cannot work: ${found.trouble}` : "";
  const title = `${logMessage ? `Logs ${logMessage}` : "Breakpoint"}${when}${trouble}. Click to change or remove it.`;
  const look = `breakpoint set${logMessage ? " log" : when && " conditional"}${trouble && " dead"}`;
  return new Marker(look, trouble && "!", title);
}

function countMarker({ runsOn }: EditorMarks, line: number): Marker | null {
  const runs = runsOn?.(line);
  if (runs === undefined) return null;
  const title = `Has run ${counted(runs, "time")}. Click to ${runs > 0 ? "see each run" : "ask why not"}.`;
  return new Marker(runs > 0 ? "runs" : "runs never", `${grouped(runs)}×`, title);
}

function suspectMarker({ suspects }: EditorMarks, line: number): Marker | null {
  const found = suspects?.find((each) => each.line === line);
  return found ? new Marker("suspect", "?", `${found.text}. Click to go to a run of this line.`) : null;
}

interface Clicks {
  /** Sets or removes a breakpoint. */
  readonly toggle: (line: number) => void;
  /** Opens a breakpoint's settings. */
  readonly edit: (line: number) => void;
  readonly count: (line: number) => void;
  readonly suspect: (line: number) => void;
}

type Handler = (view: EditorView, block: BlockInfo) => boolean;

export function sessionMarks({ toggle, edit, count, suspect }: Clicks): Extension {
  const lineAt = ({ state }: EditorView, { from }: BlockInfo): number => state.doc.lineAt(from).number;
  const on =
    (act: (line: number, marks: EditorMarks) => void): Handler =>
    (view, block) => {
      act(lineAt(view, block), view.state.field(marksField));
      return true;
    };
  const column = (
    name: string,
    marker: (marks: EditorMarks, line: number) => Marker | null,
    domEventHandlers: Record<string, Handler>,
  ): Extension =>
    gutter({
      class: `${name}-gutter`,
      lineMarker: (view, block) => marker(view.state.field(marksField), lineAt(view, block)),
      lineMarkerChange: ({ startState, state }) => startState.field(marksField) !== state.field(marksField),
      domEventHandlers,
    });
  const onDot = on((line, { breakpoints }) => (breakpoints.some((each) => each.line === line) ? edit : toggle)(line));
  return [
    marksField,
    litCommands,
    column("breakpoint", breakpointMarker, { click: onDot, contextmenu: on(edit) }),
    lineNumbers({ domEventHandlers: { click: on(toggle), contextmenu: on(edit) } }),
    column("count", countMarker, { click: on(count) }),
    column("suspect", suspectMarker, { click: on((line, marks) => suspectMarker(marks, line) && suspect(line)) }),
  ];
}
