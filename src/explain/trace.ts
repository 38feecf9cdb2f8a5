// The trace table that students fill in: one row a step, in four formats, streamed.

import type { Change } from "../runtime/change.ts";
import type { Code } from "../runtime/code.ts";
import { jsonValue, spell } from "../runtime/format.ts";
import type { Step } from "../runtime/interpreter.ts";
import { lookUp, type Value } from "../runtime/memory.ts";
import type { State } from "../runtime/state.ts";
import { Refusal } from "../source/diagnostic.ts";
import { lineOf } from "../source/source.ts";
import { didYouMean } from "../source/suggest.ts";
import { cellWidth, oneLine, padCells } from "../source/text.ts";
import { creates } from "../syntax/walk.ts";
import { commandText } from "./quote.ts";

export type TraceFormat = "table" | "csv" | "markdown" | "jsonl";

export interface Tracer {
  /** Takes a step, with the state just after it. */
  readonly add: (step: Step, state: State) => void;
  readonly end: () => void;
}

type Row = readonly string[];

/** A collection longer than this is not repeated whole for each change of one cell. */
const WHOLE_CELLS = 20;
/** The rows that are held back to measure a table's columns. */
const MEASURED_ROWS = 500;
/** Fewer are, if a program has so many variables that they would hold more cells than this. */
const MEASURED_CELLS = 1_000_000;

/** The columns: the names asked for, or all that the program is given or creates, in source order. */
export function traceColumns({ instructions, program }: Code, asked: readonly string[] | undefined): readonly string[] {
  const all = new Set([
    ...(program.given?.keys() ?? []),
    ...instructions.flatMap(({ node }) => (creates(node) ? node.target.name : [])),
  ]);
  const unknown = asked?.find((name) => !all.has(name));
  if (unknown === undefined) return [...new Set(asked ?? all)];
  const hint = didYouMean(unknown, all);
  throw new Refusal(`the program has no variable named \`${oneLine(unknown, 40)}\`${hint ? `; ${hint}` : ""}`);
}

export function tracer(
  code: Code,
  names: readonly string[],
  format: TraceFormat,
  write: (line: string) => void,
): Tracer {
  const { source, dialect } = code.program;
  if (format === "jsonl") {
    const add = (step: Step, { steps }: State): void => {
      const { ran, change, outcome = null, printed } = step;
      const shown = change && names.includes(change.name) ? jsonChange(change) : null;
      write(
        JSON.stringify({
          step: steps,
          line: lineOf(source, ran),
          command: commandText(code.program, ran),
          outcome,
          change: shown,
          printed: printed === undefined ? undefined : jsonValue(printed),
        }),
      );
    };
    return { add, end: () => undefined };
  }
  const grid = GRIDS[format](["step", "line", "command", ...names], write);
  // CSV is data, so a long integer stays whole in it.
  const show = (value: Value): string =>
    format === "csv" && typeof value === "bigint" ? `${value}` : spell(value, dialect, WHOLE_CELLS);
  const add = (step: Step, state: State): void => {
    const { ran, change } = step;
    const outcome = step.outcome ?? step.printed;
    const command = commandText(code.program, ran) + (outcome === undefined ? "" : ` → ${show(outcome)}`);
    const values = names.map((name) => (change?.name === name ? cellText(state, change, show) : ""));
    grid.add([`${state.steps}`, `${lineOf(source, ran)}`, command, ...values]);
  };
  return { add, end: grid.end };
}

function jsonChange(change: Change): object {
  const value = jsonValue("after" in change ? change.after : change.value);
  return { kind: change.kind, name: change.name, index: change.kind === "cell" ? change.index : undefined, value };
}

function cellText({ memory }: State, change: Change, show: (value: Value) => string): string {
  const value = lookUp(memory, change.name) ?? 0;
  if (change.kind === "variable" || typeof value !== "object" || value.length <= WHOLE_CELLS) return show(value);
  if (change.kind === "cell") return `[${change.index}] = ${change.after}`;
  return `${change.kind === "insert" ? "in" : "out"}: ${change.value}`;
}

interface Grid {
  readonly add: (row: Row) => void;
  readonly end: () => void;
}

type GridMaker = (header: Row, write: (line: string) => void) => Grid;

const GRIDS: Readonly<Record<Exclude<TraceFormat, "jsonl">, GridMaker>> = { table, csv, markdown };

function csv(header: Row, write: (line: string) => void): Grid {
  const field = (text: string): string => {
    // A spreadsheet would take text that starts like a formula for one.
    const safe = /^[=+@-]/.test(text) && !/^-\d+$/.test(text) ? `'${text}` : text;
    return /[",]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  const add = (row: Row): void => write(row.map(field).join(","));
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
