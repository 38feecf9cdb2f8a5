// The one renderer of diagnostics: the message, the place, the source line and a caret.

import { type Diagnostic, summarize } from "./diagnostic.ts";
import { type Controls, wordHint } from "./hint.ts";
import { lineOf, lineSpan, positionAt, type Source, type Span } from "./source.ts";
import { cellWidth, printable } from "./text.ts";

/** Colours a piece of text by its role. */
export type Paint = (role: "error" | "warning" | "frame" | "strong", text: string) => string;

interface RenderOptions {
  /** How many steps were done when the error was met. */
  readonly step?: number | undefined;
  readonly paint?: Paint | undefined;
  readonly controls?: Controls | undefined;
}

/** How much of a long line is kept on each side of the span, and of the span itself. */
const CONTEXT = 60;

export function renderDiagnostic(diagnostic: Diagnostic, options: RenderOptions = {}): string {
  const { severity, kind, message, notes = [], source, span, label } = diagnostic;
  const hint = diagnostic.hint && wordHint(diagnostic.hint, options.controls);
  const paint = options.paint ?? ((_, text) => text);
  const line = String(lineOf(source, span));
  const margin = " ".repeat(line.length);
  const { before, marked, after } = excerpt(source, span);
  const carets = "^".repeat(Math.max(1, cellWidth(marked))) + (label ? ` ${printable(label)}` : "");
  const step = options.step === undefined ? "" : `, step ${options.step}`;
  return [
    `${paint(severity, `${severity}[${kind}]`)}: ${paint("strong", printable(message))}`,
    ...notes.map((note) => `  ${printable(note)}`),
    `${margin}${paint("frame", "-->")} ${placeOf(source, span)}${step}`,
    paint("frame", `${margin} |`),
    `${paint("frame", `${line} |`)} ${before}${marked}${after}`.trimEnd(),
    `${paint("frame", `${margin} |`)} ${" ".repeat(cellWidth(before))}${paint(severity, carets)}`,
    ...(hint ? [`${paint("frame", `${margin} =`)} ${paint("strong", "hint")}: ${printable(hint)}`] : []),
  ].join("\n");
}

/** On one line, as the error lists of Vim and Emacs read it. */
export function renderLine(diagnostic: Diagnostic, controls?: Controls): string {
  const { severity, kind, source, span } = diagnostic;
  return `${placeOf(source, span)}: ${severity}: ${printable(summarize(diagnostic, controls))} [${kind}]`;
}

/** As in `sort.limp:12:16`. */
export function placeOf(source: Source, span: Span): string {
  const { line, column } = positionAt(source, span.start);
  return `${printable(source.name)}:${line}:${column}`;
}

function excerpt(source: Source, span: Span): Record<"before" | "marked" | "after", string> {
  const line = lineSpan(source, lineOf(source, span));
  const start = Math.max(line.start, span.start - CONTEXT);
  const markEnd = Math.min(span.end, line.end, span.start + CONTEXT);
  const end = Math.min(line.end, markEnd + CONTEXT);
  const piece = (from: number, to: number): string => printable(source.text.slice(from, to));
  return {
    before: (start > line.start ? "…" : "") + piece(start, span.start),
    marked: piece(span.start, markEnd),
    after: piece(markEnd, end) + (end < line.end ? "…" : ""),
  };
}

export interface JsonDiagnostic {
  readonly kind: string;
  readonly message: string;
  /** Only where the message has more lines. */
  readonly notes?: readonly string[];
  /** Lines and columns start at 1. The end is just past the span. */
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly label: string | null;
  readonly hint: string | null;
}

export function jsonDiagnostic({ kind, message, notes, source, span, label, hint }: Diagnostic): JsonDiagnostic {
  const { line: endLine, column: endColumn } = positionAt(source, span.end);
  return {
    kind,
    message,
    ...(notes && { notes }),
    ...positionAt(source, span.start),
    endLine,
    endColumn,
    label: label ?? null,
    hint: hint === undefined ? null : wordHint(hint),
  };
}
