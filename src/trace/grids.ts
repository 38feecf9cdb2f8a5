// Streams rows of text as a table for a terminal, as CSV or as Markdown.

import { cellWidth, padCells, printable } from "../source/text.ts";

type Row = readonly string[];

/** The rows that are held back to measure a table's columns. */
const MEASURED_ROWS = 500;
/** The most cells in those rows, so that a program with very many variables has fewer rows held back. */
const MEASURED_CELLS = 1_000_000;

interface Grid {
  readonly add: (row: Row) => void;
  readonly end: () => void;
}

type GridMaker = (header: Row, write: (line: string) => void) => Grid;

/** The first two columns hold numbers. */
export const GRIDS: Readonly<Record<"table" | "csv" | "markdown", GridMaker>> = { table, csv, markdown };

export function csvLine(row: Row): string {
  const field = (text: string): string => {
    // A spreadsheet would take text that starts like a formula for one.
    const safe = /^[=+@-]/.test(text) && !/^-\d+$/.test(text) ? `'${text}` : text;
    return /[",]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  return row.map((text) => field(printable(text).trimStart())).join(",");
}

function csv(header: Row, write: (line: string) => void): Grid {
  const add = (row: Row): void => write(csvLine(row));
  add(header);
  return { add, end: () => undefined };
}

function markdown(header: Row, write: (line: string) => void): Grid {
  const add = (row: Row): void =>
    write(`| ${row.map((text) => text.replace(/[\\`*_[\]<>|&~$]/g, "\\$&")).join(" | ")} |`);
  add(header);
  add(header.map((_, at) => (at < 2 ? "---:" : "---")));
  return { add, end: () => undefined };
}

function table(header: Row, write: (line: string) => void): Grid {
  const widths = header.map(cellWidth);
  let held: Row[] | undefined = [];
  const print = (row: Row): void => {
    const cells = row.map((text, at) => (at < 2 ? text.padStart(widths[at] ?? 0) : padCells(text, widths[at] ?? 0)));
    write(cells.join(" │ ").trimEnd());
  };
  const release = (): void => {
    if (!held) return;
    print(header);
    write(widths.map((width) => "─".repeat(width)).join("─┼─"));
    for (const row of held) print(row);
    held = undefined;
  };
  const add = (row: Row): void => {
    // A column only ever widens, so later rows still line up with each other.
    for (const [at, text] of row.entries()) widths[at] = Math.max(widths[at] ?? 0, cellWidth(text));
    if (!held) print(row);
    else if (held.push(row) >= Math.min(MEASURED_ROWS, MEASURED_CELLS / row.length)) release();
  };
  return { add, end: release };
}
