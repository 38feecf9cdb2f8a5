// The code pane: the source in colour, with the current command, breakpoints, run counts and any error.

import { currentLine, runsOnLine } from "../src/console/report.ts";
import type { Debugger } from "../src/debugger/debugger.ts";
import { lineCount, lineOf, lineSpan, positionAt, type Span } from "../src/source/source.ts";
import { cellWidth, printable, wrapCells } from "../src/source/text.ts";
import { type Colour, Highlighter } from "../src/syntax/highlight.ts";
import type { Content, Size } from "./draw/box.ts";
import { crop, gap, type Line, piece, type Style, scrolled } from "./draw/line.ts";

const COLOURS: Readonly<Record<Colour, Style>> = {
  keyword: "keyword",
  constant: "constant",
  comment: "comment",
  name: "plain",
  symbol: "plain",
};

/** Further right than this, a line is scrolled by characters and not by cells, so a frame never measures all of it. */
const MEASURED = 1000;

export class CodePane {
  /** The line that `b` and `t` act on. */
  cursor = 1;
  #top = 0;
  #left = 0;
  /** Whether the view still has to be brought to the current command. */
  #stale = true;
  readonly #highlighter: Highlighter;
  readonly #lines: number;

  constructor(private readonly session: Debugger) {
    const { source, dialect } = session.program;
    this.#highlighter = new Highlighter(source, dialect);
    this.#lines = Math.max(1, lineCount(source));
    this.follow();
  }

  get #countWidth(): number {
    return this.session.state.steps < 100_000 ? 5 : 6;
  }

  get #gutter(): number {
    return 2 + `${this.#lines}`.length + this.#countWidth + 1;
  }

  /** The width that would show the first screens of the source whole. */
  get naturalWidth(): number {
    const { source } = this.session.program;
    const spans = Array.from({ length: Math.min(this.#lines, 100) }, (_, at) => lineSpan(source, at + 1));
    return this.#gutter + Math.max(...spans.map(({ start, end }) => end - start)) + 1;
  }

  follow(): void {
    const { error, program } = this.session;
    this.cursor = Math.max(1, error ? lineOf(program.source, error.span) : currentLine(this.session));
    this.#stale = true;
  }

  moveCursor(by: number): void {
    this.cursor = Math.max(1, Math.min(this.#lines, this.cursor + by));
  }

  scrollSideways(by: number): void {
    this.#left = Math.max(0, this.#left + by * 8);
  }

  draw({ width, height }: Size, focused: boolean): Content {
    const { error, current, program, breakpoints } = this.session;
    const room = Math.max(1, width - this.#gutter);
    const marked = error?.span ?? current?.span;
    if (this.#stale && marked) this.#reveal(marked, room);
    this.#stale = false;

    const errorLine = error && lineOf(program.source, error.span);
    const notes = this.#errorNotes(width).slice(0, height - 1);
    const rows = height - notes.length;
    const margin = Math.min(3, (rows - 1) >> 1);
    this.#top = scrolled(this.#top, rows, [this.cursor - 1 - margin, this.cursor - 1 + margin], this.#lines);

    const signs = new Map(
      breakpoints.onCommands.map((each) => [
        breakpoints.lineOf(each),
        each.log ? "◇" : each.condition || each.hits ? "◆" : "●",
      ]),
    );
    const last = Math.min(this.#lines, this.#top + height);
    const lines = Array.from({ length: last - this.#top }, (_, row) => this.#top + row + 1).flatMap((line) => [
      [...this.#gutterOf(line, signs.get(line), focused), ...this.#textOf(line, marked, room)],
      ...(line === errorLine ? notes : []),
    ]);
    const range = this.#lines > height ? `${this.#top + 1}–${last} of ${this.#lines}` : "";
    return { lines, note: [this.#left > 0 && `from column ${this.#left + 1}`, range].filter(Boolean).join(" · ") };
  }

  #columnOf(offset: number): number {
    const { source } = this.session.program;
    const { start } = lineSpan(source, positionAt(source, offset).line);
    return offset - start > MEASURED ? offset - start : cellWidth(printable(source.text.slice(start, offset)));
  }

  /** Scrolls only if too little of the span would show from the left edge. */
  #reveal({ start, end }: Span, room: number): void {
    const column = this.#columnOf(start);
    const wanted = Math.min(end - start, room >> 1);
    this.#left = column + wanted <= room ? 0 : column - Math.max(2, (room - (end - start)) >> 1);
  }

  #gutterOf(line: number, sign: string | undefined, focused: boolean): Line {
    const { session } = this;
    const here = session.current !== undefined && line === currentLine(session);
    const pointed = focused && line === this.cursor;
    const runs = runsOnLine(session, line);
    return [
      piece(sign ?? " ", "error"),
      piece(here ? "▶" : pointed ? "›" : " ", session.error && here ? "error" : "marker"),
      piece(`${line}`.padStart(`${this.#lines}`.length), pointed && !here ? "selected" : here ? "strong" : "faint"),
      piece(`${runs ? `${brief(runs)}×` : ""}`.padStart(this.#countWidth), "accent"),
      gap(1),
    ];
  }

  #textOf(line: number, marked: Span | undefined, room: number): Line {
    const { source } = this.session.program;
    const whole = lineSpan(source, line);
    const skipped = this.#left > MEASURED ? this.#left : 0;
    const shown = {
      start: Math.min(whole.end, whole.start + skipped),
      end: Math.min(whole.end, whole.start + this.#left + room * 2),
    };
    const clamp = (offset: number): number => Math.max(shown.start, Math.min(shown.end, offset));
    const [start, end] = [clamp(marked?.start ?? 0), clamp(marked?.end ?? 0)];
    const coloured = (span: Span): Line =>
      this.#highlighter
        .pieces(span)
        .map((each) => piece(source.text.slice(each.start, each.end), COLOURS[each.colour]));
    const pieces = [
      ...coloured({ start: shown.start, end: start }),
      piece(source.text.slice(start, end), this.session.error ? "failing" : "current"),
      ...coloured({ start: end, end: shown.end }),
    ];
    // One cell too many, so that the box marks a line that goes on.
    return crop(pieces, this.#left - skipped, this.#left - skipped + room + 1);
  }

  #errorNotes(width: number): Line[] {
    const { error } = this.session;
    if (!error) return [];
    const { span, label, message, hint } = error;
    const column = this.#columnOf(span.start) - this.#left;
    const carets = "^".repeat(Math.max(1, Math.min(span.end - span.start, width)));
    const wrapped = (text: string, style: Style): Line[] =>
      wrapCells(text, width - 3).map((row) => [gap(2), piece(row, style)]);
    const fits = this.#gutter + column + carets.length + (label?.length ?? 0) < width;
    return [
      [gap(this.#gutter + column), piece(label && fits ? `${carets} ${label}` : carets, "error")],
      ...wrapped(label && !fits ? `${message}; ${label}` : message, "error"),
      ...(hint ? wrapped(`hint: ${hint}`, "plain") : []),
    ];
  }
}

/** A count in at most four cells. */
function brief(count: number): string {
  const power = Math.floor((`${count}`.length - 1) / 3);
  return `${Math.floor(count / 1000 ** power)}${" kMGTP".charAt(power).trim()}`;
}
