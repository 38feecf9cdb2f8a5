// Which lines and columns of the source the code pane shows, and the notes under a failing line.

import { useLayoutEffect } from "react";
import { causesOffer } from "../../src/console/report.ts";
import type { Diagnostic } from "../../src/source/diagnostic.ts";
import { lineSpan, positionAt, type Source, type Span } from "../../src/source/source.ts";
import { cellWidth, printable, wrapCells } from "../../src/source/text.ts";
import { useWorkbench } from "../state/useWorkbench.tsx";
import type { Workbench } from "../state/workbench.ts";
import type { Size } from "../terminal/terminal.ts";
import type { Look } from "../theme.ts";
import type { Row } from "./consolePane.tsx";
import { useWindow } from "./windows.ts";

/** Further right than this, a line is scrolled by characters and not by cells, so a frame never measures all of it. */
export const MEASURED = 1000;

export interface CodeWindow {
  /** The numbers of the lines in view. */
  readonly lines: readonly number[];
  /** The first column in view, and how many there are. */
  readonly left: number;
  readonly room: number;
  readonly notes: readonly Row[];
}

/** The widths of the line numbers, of the run counts, and of all that stands before the text. */
export function gutterOf({ code, session }: Workbench): Readonly<Record<"numbers" | "counts" | "width", number>> {
  const [numbers, counts] = [`${code.lines}`.length, session.state.steps < 100_000 ? 5 : 6];
  return { numbers, counts, width: 2 + numbers + counts + 1 };
}

/** The share of the screen that would show the first lines of the source whole, but leaves the pictures their room. */
export function naturalWidth(bench: Workbench, screen: number): number {
  const { source } = bench.session.program;
  const spans = Array.from({ length: Math.min(bench.code.lines, 100) }, (_, at) => lineSpan(source, at + 1));
  const whole = gutterOf(bench).width + Math.max(...spans.map(({ start, end }) => end - start)) + 3;
  return Math.round(Math.max(screen * 0.4, Math.min(whole, screen * 0.52)));
}

export function useCodeWindow({ width, height }: Size): CodeWindow {
  const bench = useWorkbench();
  const { code, session } = bench;
  const cause = bench.cause?.line === code.line ? bench.cause : undefined;
  const { error, current, program } = session;
  const gutter = gutterOf(bench).width;
  const room = Math.max(1, width - gutter);
  const marked = cause?.span ?? error?.span ?? current?.span;
  const left = (cause ? undefined : code.left) ?? (marked ? leftToShow(program.source, marked, room) : 0);
  useLayoutEffect(() => code.shown(left));

  const column = error ? Math.max(0, gutter + columnOf(program.source, error.span.start) - left) : 0;
  const notes = error ? notesOn(error, column, width, bench).slice(0, bench.cause ? 1 : Math.max(0, height - 1)) : [];
  const rows = height - notes.length;
  const margin = Math.min(3, (rows - 1) >> 1);
  const top = useWindow(rows, code.lines, [code.line - 1 - margin, code.line - 1 + margin]);
  return {
    lines: Array.from({ length: Math.min(height, code.lines - top) }, (_, row) => top + row + 1),
    left,
    room,
    notes,
  };
}

function columnOf(source: Source, offset: number): number {
  const { start } = lineSpan(source, positionAt(source, offset).line);
  return offset - start > MEASURED ? offset - start : cellWidth(printable(source.text.slice(start, offset)));
}

/** Scrolls only if too little of the span would show from the left edge. */
function leftToShow(source: Source, { start, end }: Span, room: number): number {
  const column = columnOf(source, start);
  const wanted = Math.min(end - start, room >> 1);
  return column + wanted <= room ? 0 : Math.max(0, column - Math.max(2, (room - (end - start)) >> 1));
}

function notesOn(error: Diagnostic, column: number, width: number, { worded, session }: Workbench): Row[] {
  const offer = causesOffer(session, "Y");
  const { span, label, message, hint } = error;
  const carets = " ".repeat(column) + "^".repeat(Math.max(1, Math.min(span.end - span.start, width)));
  const wrapped = (text: string, look: Look): Row[] =>
    wrapCells(worded(text), width - 3).map((row) => ({ text: `  ${row}`, look }));
  const fits = carets.length + (label?.length ?? 0) < width;
  return [
    { text: label && fits ? `${carets} ${worded(label)}` : carets, look: "error" },
    ...wrapped(label && !fits ? `${message}; ${label}` : message, "error"),
    ...(hint ? wrapped(`hint: ${hint}`, "plain") : []),
    ...(offer ? wrapped(offer, "title") : []),
  ];
}
