// Which lines and columns of the source the code pane shows, and the carets under a failing line.

import { useLayoutEffect } from "react";
import type { Debugger } from "../../src/entry/debugging.ts";
import {
  cellWidth,
  type Diagnostic,
  lineOf,
  lineSpan,
  positionAt,
  printable,
  type Source,
  type Span,
  sliceCells,
  type Type,
  typesCreated,
  wrapCells,
} from "../../src/entry/language.ts";
import { bindings, typeOf } from "../../src/entry/running.ts";
import { PAGE } from "../state/memoryCursor.ts";
import type { Ui } from "../state/ui.ts";
import { useUi } from "../state/useUi.tsx";
import type { Size } from "../terminal/terminal.ts";
import { useTheme } from "../theme.ts";
import type { TextRow } from "./consolePane.tsx";
import { useWindow } from "./windows.ts";

/** Further right than this, a line is scrolled by characters and not by cells, so a frame never measures all of it. */
export const MEASURED = 1000;
/** How far the rest of a wrapped line is set in. */
export const HANG = 4;
/** A command that needs more rows than this is scrolled to instead. */
const MOST_ROWS = 5;
const FEW_SCALARS = 8;

/** The columns of a line that one row shows. */
interface Columns {
  readonly left: number;
  readonly room: number;
}

interface CodeWindow {
  /** The lines in view. The line of the current command takes as many rows as it needs to show that whole. */
  readonly lines: readonly { readonly line: number; readonly rows: readonly Columns[] }[];
  /** The first column in view. */
  readonly left: number;
  /** What stands under the failing line. */
  readonly notes: readonly TextRow[];
}

/** The widths of the line numbers, of the run counts, of the marks of claims, and of all that stands before the text. */
export function gutterOf({ code, debug }: Ui): Readonly<Record<"numbers" | "counts" | "claims" | "width", number>> {
  const [numbers, counts] = [`${code.lines}`.length, debug.state.steps < 100_000 ? 5 : 6];
  const claims = debug.code.claims.length > 0 ? 2 : 0;
  return { numbers, counts, claims, width: 2 + numbers + counts + claims + 1 };
}

/** The code pane's width: enough for the first lines of the source, as far as that leaves the memory its room. */
export function naturalWidth(ui: Ui, screen: number): number {
  const { source } = ui.debug.program;
  const spans = Array.from({ length: Math.min(ui.code.lines, 100) }, (_, at) => lineSpan(source, at + 1));
  const whole = gutterOf(ui).width + Math.max(...spans.map(({ start, end }) => end - start)) + 3;
  return Math.round(Math.max(screen * 0.4, Math.min(whole, screen * (needsRoom(ui.debug) ? 0.52 : 0.68))));
}

/** Whether the memory has more than a few scalars. Declarations count before they run, so panes seldom resize. */
function needsRoom({ code, memory }: Debugger): boolean {
  const isCollection = (type: Type): boolean => type !== "int" && type !== "bool";
  return (
    code.prints ||
    code.procedures.length > 0 ||
    bindings(memory, 0, PAGE).some(({ value }, at) => at >= FEW_SCALARS || isCollection(typeOf(value))) ||
    code.instructions
      .slice(0, PAGE)
      .some(({ node }) => node.kind === "declare" && typesCreated(node).some(isCollection))
  );
}

export function useCodeWindow({ width, height }: Size): CodeWindow {
  const [ui, { worded }] = [useUi(), useTheme()];
  const { code, debug } = ui;
  const cause = ui.cause?.line === code.line ? ui.cause : undefined;
  const { current, program } = debug;
  const error = problemInCode(debug);
  const { source } = program;
  const gutter = gutterOf(ui).width;
  const room = Math.max(1, width - gutter);
  const marked = cause?.span ?? waitingCall(debug) ?? error?.span ?? current?.span;
  const scrolled = cause ? undefined : code.left;
  const wrapped = marked && !scrolled ? wrapping(source, marked, room, Math.min(MOST_ROWS, height)) : undefined;
  const left = scrolled ?? (marked && !wrapped ? leftToShow(source, marked, room) : 0);
  useLayoutEffect(() => code.shown(left));

  const rowsOf = (line: number): readonly Columns[] => wrapped?.get(line) ?? [{ left, room }];
  const extra = [...(wrapped?.values() ?? [])].reduce((sum, { length }) => sum + length - 1, 0);
  const carets = error && caretsUnder(error, rowsOf(lineOf(source, error.span)), gutter);
  const label = error?.label && worded(error.label);
  const notes = carets && !cause ? notesOn(label, carets, width).slice(0, Math.max(0, height - 1 - extra)) : [];
  const size = height - notes.length - extra;
  const margin = Math.min(3, (size - 1) >> 1);
  const top = useWindow(ui.viewports.code, size, code.lines, [code.line - 1 - margin, code.line - 1 + margin]);
  const lines = Array.from({ length: Math.min(height, code.lines - top) }, (_, row) => top + row + 1);
  return { lines: lines.map((line) => ({ line, rows: rowsOf(line) })), left, notes };
}

function columnOf(source: Source, offset: number): number {
  const { start } = lineSpan(source, positionAt(source, offset).line);
  return offset - start > MEASURED ? offset - start : cellWidth(printable(source.text.slice(start, offset)));
}

/** Breaks each line of a span into rows, between words, up to the span's end. Gives up if a line needs over `most`. */
function wrapping(source: Source, span: Span, room: number, most: number): Map<number, Columns[]> | undefined {
  const first = lineOf(source, span);
  const last = Math.min(positionAt(source, span.end).line, first + most);
  const wrapped = new Map<number, Columns[]>();
  for (let line = first; line <= last; line++) {
    const { start, end } = lineSpan(source, line);
    const text = printable(source.text.slice(start, Math.min(end, start + MEASURED)));
    // The mark of a line that goes on takes the last cell.
    const reach = columnOf(source, Math.min(end, span.end)) + (span.end < end ? 1 : 0);
    const rows: Columns[] = [];
    for (let left = 0, free = room; ; free = room - HANG) {
      if (rows.length === most || free < 1) return undefined;
      const fitting = sliceCells(text, left, left + free);
      const words = cellWidth(fitting.slice(0, fitting.lastIndexOf(" ") + 1));
      const taken = reach <= left + free || words <= free >> 1 ? free : words;
      rows.push({ left, room: taken });
      if (reach <= left + free) break;
      left += taken;
    }
    wrapped.set(line, rows);
  }
  return wrapped;
}

/** Scrolls only if too little of the span would show from the left edge. */
function leftToShow(source: Source, { start, end }: Span, room: number): number {
  const column = columnOf(source, start);
  const wanted = Math.min(end - start, room);
  return column + wanted <= room ? 0 : Math.max(0, column - Math.max(2, (room - (end - start)) >> 1));
}

/** The carets under an error. On a wrapped line, they mark only the part that lies in its last row. */
function caretsUnder({ source, span }: Diagnostic, rows: readonly Columns[], gutter: number): string {
  const { left = 0, room = 1 } = rows.at(-1) ?? {};
  const start = columnOf(source, span.start) - left;
  const length = Math.min(span.end - span.start + Math.min(0, start), room - Math.max(0, start));
  return " ".repeat(gutter + (rows.length > 1 ? HANG : 0) + Math.max(0, start)) + "^".repeat(Math.max(1, length));
}

/** The label goes after the carets, or else on rows of its own. */
function notesOn(label: string | undefined, carets: string, width: number): TextRow[] {
  const rows =
    label === undefined || carets.length + cellWidth(label) < width
      ? [`${carets} ${label ?? ""}`.trimEnd()]
      : [carets, ...wrapCells(label, width - 3).map((row) => `  ${row}`)];
  return rows.map((text) => ({ text, look: "error" }));
}

/** The call that the chosen frame waits for, unless that frame is the innermost. */
export function waitingCall({ chosen }: Debugger): Span | undefined {
  return chosen.callee?.call.span;
}

/** The problem of this step, if its place is in the program and not in the spec. */
export function problemInCode({ problem, program }: Debugger): Diagnostic | undefined {
  return problem?.source === program.source ? problem : undefined;
}
