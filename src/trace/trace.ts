// The trace tables that students fill in: one row a step, or one a pass of a loop, in four formats, streamed.

import { MAX_QUOTE, stepText } from "../reduction/quote.ts";
import type { Change } from "../runtime/change.ts";
import type { Code, FlatLoop, Instruction } from "../runtime/code.ts";
import { callText, type JsonVariable, jsonValue } from "../runtime/format.ts";
import type { Step } from "../runtime/interpreter.ts";
import { typeOf, type Value, valueAt } from "../runtime/memory.ts";
import { jsonLine } from "../runtime/output.ts";
import type { State } from "../runtime/state.ts";
import { lineOf } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { columnAt, columnValues, type Show, shower, WHOLE_CELLS } from "./columns.ts";
import { GRIDS } from "./grids.ts";
import { callCell, passColumns, passEndAt } from "./passTable.ts";

export type TraceFormat = "table" | "csv" | "markdown" | "jsonl";

export interface Tracer {
  /** Takes the state at step 0. */
  readonly start: (state: State) => void;
  /** Takes a step, with the state just after it. */
  readonly add: (step: Step, state: State) => void;
  readonly end: () => void;
}

/** Writes a row in one format. It asks for the row's cells or for its JSON, so the other costs nothing. */
interface Rows {
  readonly add: (cells: () => readonly string[], json: () => object) => void;
  readonly end: () => void;
}

export function rowsIn(format: TraceFormat, header: readonly string[], write: (line: string) => void): Rows {
  if (format === "jsonl") return { add: (_, json) => write(JSON.stringify(json())), end: () => undefined };
  const grid = GRIDS[format](header, write);
  return { add: (cells) => grid.add(cells()), end: grid.end };
}

/** One row a step, after one for step 0 if a column has a value there. */
export function tracer(
  code: Code,
  names: readonly string[],
  format: TraceFormat,
  write: (line: string) => void,
): Tracer {
  const { program, instructions } = code;
  const rows = rowsIn(format, ["step", "line", "command", ...names], write);
  const show = shower(code, format === "csv");
  let pc = code.entry;
  const start = ({ memory }: State): void => {
    const [command, values] = ["(start)", columnValues(code, names)(memory)];
    if (values.every((value) => value === undefined)) return;
    rows.add(
      () => ["0", "", command, ...values.map(show)],
      () => ({ step: 0, line: null, command, outcome: null, change: null, variables: jsonColumns(names, values) }),
    );
  };
  const add = (taken: Step, state: State): void => {
    const { ran, outcome, printed, called, returned } = taken;
    const [step, line] = [state.steps, lineOf(program.source, ran)];
    const command = called
      ? `call ${callText(called, program.dialect)}`
      : stepText(program, (instructions[pc] as Instruction).node);
    pc = state.pc;
    const changes = taken.changes
      .map((change) => ({ ...change, name: columnAt(code, state.memory, change.address) ?? "" }))
      .filter(({ name }) => names.includes(name));
    const cells = (): string[] => {
      const result = outcome ?? printed ?? returned?.value;
      const said = typeof result === "string" ? oneLine(result, MAX_QUOTE) : show(result);
      const values = names.map((name) => {
        const change = changes.findLast((each) => each.name === name);
        return change ? cellText(state, change, show) : "";
      });
      return [`${step}`, `${line}`, result === undefined ? command : `${command} → ${said}`, ...values];
    };
    rows.add(cells, () => ({
      step,
      line,
      command,
      outcome: outcome ?? null,
      change: changes[0] ? jsonChange(changes[0]) : null,
      changes: changes.length > 1 ? changes.map(jsonChange) : undefined,
      printed: printed === undefined ? undefined : jsonLine(printed),
      returned: returned?.value === undefined ? undefined : jsonValue(returned.value),
    }));
  };
  return { start, add, end: rows.end };
}

/** One row for the memory with which a loop is entered, as pass 0, and one for the memory after each pass. */
export function passTracer(
  code: Code,
  loop: FlatLoop,
  names: readonly string[],
  format: TraceFormat,
  write: (line: string) => void,
): Tracer {
  const rows = rowsIn(format, ["pass", "step", ...passColumns(code, loop, names)], write);
  const [valuesIn, show] = [columnValues(code, names), shower(code, format === "csv")];
  const add = (last: Step | undefined, state: State): void => {
    const end = passEndAt(loop, state, last);
    if (!end) return;
    const [{ pass, outcome }, step, values] = [end, state.steps, valuesIn(state.memory)];
    rows.add(
      () => [`${pass}`, `${step}`, ...callCell(code, state), ...[...values, outcome].map(show)],
      () => ({
        pass,
        step,
        call: callCell(code, state)[0],
        variables: jsonColumns(names, values),
        outcome: outcome ?? null,
      }),
    );
  };
  return { start: (state) => add(undefined, state), add, end: rows.end };
}

function jsonColumns(names: readonly string[], values: readonly (Value | undefined)[]): JsonVariable[] {
  return values.flatMap((value, at) =>
    value === undefined ? [] : { name: names[at] as string, type: typeOf(value), value: jsonValue(value) },
  );
}

function jsonChange(change: Change): object {
  const value = jsonValue(change.kind === "variable" || change.kind === "cell" ? change.after : change.value);
  return { kind: change.kind, name: change.name, index: change.kind === "cell" ? change.index : undefined, value };
}

function cellText({ memory }: State, change: Change, show: Show): string {
  const value = valueAt(memory, change.address) ?? 0;
  if (change.kind === "variable" || typeof value !== "object" || value.length <= WHOLE_CELLS) return show(value);
  if (change.kind === "cell") return `[${change.index}] = ${change.after}`;
  return `${change.kind === "insert" ? "in" : "out"}: ${change.value}`;
}
