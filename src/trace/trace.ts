// The trace tables that students fill in: one row a step, or one a pass of a loop, in four formats, streamed.

import { type Inputs, NO_INPUTS } from "../inputs/given.ts";
import { commandText, MAX_QUOTE, stepText } from "../reduction/quote.ts";
import type { Change } from "../runtime/change.ts";
import type { Code, FlatLoop, Instruction } from "../runtime/code.ts";
import { jsonValue, jsonVariables, spell } from "../runtime/format.ts";
import type { Step } from "../runtime/interpreter.ts";
import { lookUp, type Value } from "../runtime/memory.ts";
import { jsonLine } from "../runtime/output.ts";
import type { State } from "../runtime/state.ts";
import { Refusal } from "../source/diagnostic.ts";
import { lineOf } from "../source/source.ts";
import { didYouMean } from "../source/suggest.ts";
import { listed, oneLine } from "../source/text.ts";
import { isBareDeclaration, targetOf, testsFirst, typesCreated, variablesIn } from "../syntax/walk.ts";
import { GRIDS } from "./grids.ts";

export type TraceFormat = "table" | "csv" | "markdown" | "jsonl";

export interface Tracer {
  /** Takes the state at step 0. */
  readonly start: (state: State) => void;
  /** Takes a step, with the state just after it. */
  readonly add: (step: Step, state: State) => void;
  readonly end: () => void;
}

/** A collection longer than this is not repeated whole for each change of one cell. */
const WHOLE_CELLS = 20;
/** A message lists at most this many names or lines. */
const MAX_LISTED = 12;

/** The columns: the names asked for, or all that the program is given or creates, in source order. */
export function traceColumns(
  code: Code,
  asked: readonly string[] | undefined,
  { given }: Inputs = NO_INPUTS,
): readonly string[] {
  const { instructions, program } = code;
  const set = new Set([
    ...given.keys(),
    ...instructions.flatMap(({ node }) => (typesCreated(node).length > 0 && targetOf(node)?.name) || []),
  ]);
  if (!asked) return [...set];
  const all = new Set([...set, ...variablesIn(program.body).map(({ name }) => name)]);
  const unknown = asked.find((name) => !all.has(name));
  if (unknown === undefined) return [...new Set(asked)];
  const hint = didYouMean(unknown, all) ?? (all.size > 0 ? `it has ${some([...all])}` : undefined);
  throw new Refusal(`the program has no variable named \`${oneLine(unknown, 40)}\`${hint ? `; ${hint}` : ""}`);
}

function some(items: readonly string[]): string {
  return listed(items.length > MAX_LISTED ? [...items.slice(0, MAX_LISTED), "more"] : items, "and");
}

/** One row a step. */
export function tracer(
  code: Code,
  names: readonly string[],
  format: TraceFormat,
  write: (line: string) => void,
): Tracer {
  const { program, instructions } = code;
  let pc = 0;
  const commandOf = ({ ran }: Step, state: State): string => {
    const { node } = instructions[pc] as Instruction;
    pc = state.pc;
    // Scripts count on the text of the program.
    const isQuoted = (format === "jsonl" || format === "csv") && node.kind !== "test" && isBareDeclaration(node);
    return isQuoted ? commandText(program, ran) : stepText(program, node);
  };
  if (format === "jsonl") {
    const add = (step: Step, state: State): void => {
      const { ran, change, outcome = null, printed } = step;
      const shown = change && names.includes(change.name) ? jsonChange(change) : null;
      write(
        JSON.stringify({
          step: state.steps,
          line: lineOf(program.source, ran),
          command: commandOf(step, state),
          outcome,
          change: shown,
          printed: printed === undefined ? undefined : jsonLine(printed),
        }),
      );
    };
    return { start: () => undefined, add, end: () => undefined };
  }
  const grid = GRIDS[format](["step", "line", "command", ...names], write);
  const show = shower(code, format);
  const start = (state: State): void => {
    // Scripts count on CSV having a row for each step, and no other.
    const values = format === "csv" ? [] : names.map(valuesOf(code, names, show)(state));
    if (values.some(Boolean)) grid.add(["0", "", "(start)", ...values]);
  };
  const add = (step: Step, state: State): void => {
    const { ran, change } = step;
    const outcome = step.outcome ?? step.printed;
    const command =
      commandOf(step, state) +
      (outcome === undefined ? "" : ` → ${typeof outcome === "string" ? oneLine(outcome, MAX_QUOTE) : show(outcome)}`);
    const values = names.map((name) => (change?.name === name ? cellText(state, change, show) : ""));
    grid.add([`${state.steps}`, `${lineOf(program.source, ran)}`, command, ...values]);
  };
  return { start, add, end: grid.end };
}

/** The loop whose test is on a line, or else the innermost around that line. With no line, the program's first. */
export function tracedLoop(code: Code, line: number | undefined): FlatLoop {
  const { loops, program } = code;
  const lineAt = (offset: number): number => lineOf(program.source, { start: offset, end: offset });
  const loop =
    line === undefined
      ? loops[0]
      : (loops.find(({ node }) => [node, node.test].some(({ span }) => lineAt(span.start) === line)) ??
        loops.findLast(({ node: { span } }) => lineAt(span.start) <= line && line <= lineAt(span.end - 1)));
  if (loop) return loop;
  if (loops.length === 0) throw new Refusal("the program has no loop, so it has no passes to list");
  const lines = [...new Set(loops.map(({ node }) => `${lineAt(node.span.start)}`))];
  const others = lines.length > 1 ? `loops start on lines ${some(lines)}` : `the loop is on line ${lines[0]}`;
  throw new Refusal(`line ${line} is in no loop; ${others}`);
}

/** One row for the memory with which a loop is entered, as pass 0, and one for the memory after each pass. */
export function passTracer(
  code: Code,
  loop: FlatLoop,
  names: readonly string[],
  format: TraceFormat,
  write: (line: string) => void,
): Tracer {
  const { test } = loop.node;
  const header = ["pass", "step", ...names, commandText(code.program, test.condition.span)];
  const grid = format === "jsonl" ? undefined : GRIDS[format](header, write);
  const show = shower(code, format);
  const values = valuesOf(code, names, show);
  const row = (pass: number, state: State, outcome: boolean | undefined): void => {
    if (grid) {
      grid.add([`${pass}`, `${state.steps}`, ...names.map(values(state)), outcome === undefined ? "" : show(outcome)]);
      return;
    }
    const variables = jsonVariables(state.memory).filter(({ name }) => names.includes(name));
    write(JSON.stringify({ pass, step: state.steps, variables, outcome: outcome ?? null }));
  };
  const isEntered = ({ pc, steps, enteredAt }: State): boolean => pc === loop.first && enteredAt[loop.id] === steps;
  const arrive = (state: State): void => {
    if (!testsFirst(loop.node) && isEntered(state)) row(0, state, undefined);
  };
  const add = ({ ran, outcome }: Step, state: State): void => {
    const tests = (state.counts[loop.test] as number) - (state.testsBefore[loop.id] as number);
    if (ran === test.span) row(testsFirst(loop.node) ? tests - 1 : tests, state, outcome);
    else arrive(state);
  };
  return { start: arrive, add, end: () => grid?.end() };
}

type Show = (value: Value) => string;

/** CSV is data, so a long integer stays whole in it. */
function shower({ program }: Code, format: TraceFormat): Show {
  return (value) =>
    format === "csv" && typeof value === "bigint" ? `${value}` : spell(value, program.dialect, WHOLE_CELLS);
}

/** A name that nothing sets has the 0 that it reads, in a dialect where it does. */
function valuesOf(code: Code, names: readonly string[], show: Show): (state: State) => (name: string) => string {
  const set = new Set(traceColumns(code, undefined));
  const uses = names.every((name) => set.has(name)) ? [] : variablesIn(code.program.body);
  const zeros = new Set(uses.filter(({ name, unsetIsZero }) => unsetIsZero && !set.has(name)).map(({ name }) => name));
  return ({ memory }) =>
    (name) => {
      const value = lookUp(memory, name) ?? (zeros.has(name) ? 0 : undefined);
      return value === undefined ? "" : show(value);
    };
}

function jsonChange(change: Change): object {
  const value = jsonValue(change.kind === "variable" || change.kind === "cell" ? change.after : change.value);
  return { kind: change.kind, name: change.name, index: change.kind === "cell" ? change.index : undefined, value };
}

function cellText({ memory }: State, change: Change, show: Show): string {
  const value = lookUp(memory, change.name) ?? 0;
  if (change.kind === "variable" || typeof value !== "object" || value.length <= WHOLE_CELLS) return show(value);
  if (change.kind === "cell") return `[${change.index}] = ${change.after}`;
  return `${change.kind === "insert" ? "in" : "out"}: ${change.value}`;
}
