// Derives a run, in any style and format.

import { type Code, flatten } from "../../runtime/code.ts";
import { jsonVariables } from "../../runtime/format.ts";
import { type Cursor, cursorAt, type Outcome, Runner } from "../../runtime/runner.ts";
import { initialState } from "../../runtime/state.ts";
import type { Task } from "../../runtime/task.ts";
import { lineOf } from "../../source/source.ts";
import { counted, grouped, printable } from "../../source/text.ts";
import type { Program } from "../../syntax/program.ts";
import { type Inference, inferences } from "./big.ts";
import { configurationRows, inferenceRows, type JsonRow } from "./json.ts";
import { latexWriter } from "./latex.ts";
import { notationOf } from "./names.ts";
import { pagesOf } from "./pages.ts";
import type { Style } from "./rules.ts";
import { derivable, Run } from "./run.ts";
import { configurations } from "./small.ts";
import { type ShownState, stateNamer, wholeState } from "./states.ts";
import { textWriter } from "./text.ts";
import { Versions } from "./versions.ts";
import type { Close } from "./writer.ts";

export const FORMATS = ["text", "latex", "jsonl"] as const;

export type Format = (typeof FORMATS)[number];

export const DEFAULT_MAX_STEPS = 100_000;
const DEFAULT_WIDTH = 80;
/** A tree is held whole, since its root is written first and needs the last state. */
const MAX_TREE_STEPS = 1_000_000;

export interface DeriveOptions {
  readonly style?: Style | undefined;
  readonly format?: Format | undefined;
  /** Counts the steps of the run, as everywhere, and not transitions. */
  readonly maxSteps?: number | undefined;
  /** The columns that text may take. */
  readonly width?: number | undefined;
}

/** Where the run stood when its derivation was done. */
export interface Derived {
  readonly code: Code;
  readonly cursor: Cursor;
  readonly outcome: Outcome;
  /** Why the derivation is missing or stops short, if it is or does. */
  readonly trouble: string | undefined;
}

/** Writes a derivation a line at a time. Of a run that does not end well, `big` writes nothing. */
export function* derive(program: Program, options: DeriveOptions, write: (line: string) => void): Task<Derived> {
  const { style = "big", format = "text", maxSteps = DEFAULT_MAX_STEPS, width = DEFAULT_WIDTH } = options;
  if (format === "jsonl") return yield* deriveRows(program, options, (row) => write(JSON.stringify(row)));
  const run = new Run(derivable(flatten(program)), stateNamer(program.dialect), maxSteps);
  const writer = format === "text" ? textWriter(width) : latexWriter;
  const notation = notationOf(program, writer.measure);
  const close = (): Close => closeOf(run, style);
  if (style !== "big") {
    const lines = writer.small(notation, pagesOf(configurations(notation.term, run, style)), close);
    return yield* drain(run, style, lines, write);
  }
  const trial = yield* tryOut(run.code, maxSteps);
  if (trial.trouble) return trial;
  const { steps } = trial.cursor.state;
  if (steps > MAX_TREE_STEPS) {
    const most = `A tree can be drawn for at most ${grouped(MAX_TREE_STEPS)} steps, and this run has ${grouped(steps)}.`;
    return { ...trial, trouble: `${most} The small styles and jsonl have no such limit.` };
  }
  const proof: Inference<ShownState>[] = [];
  const derived = yield* drain(run, style, inferences(notation.term, run), (node) => proof.push(node));
  for (const line of derived.trouble ? [] : writer.big(notation, proof, close())) {
    write(line);
    if (yield) return { ...derived, outcome: "paused", trouble: "The derivation is cut short." };
  }
  return derived;
}

export function* deriveRows(program: Program, options: DeriveOptions, take: (row: JsonRow) => void): Task<Derived> {
  const { style = "big", maxSteps = DEFAULT_MAX_STEPS } = options;
  const code = derivable(flatten(program));
  if (style !== "big") {
    const run = new Run(code, jsonVariables, maxSteps);
    return yield* drain(run, style, configurationRows(run, style), take);
  }
  const trial = yield* tryOut(code, maxSteps);
  if (trial.trouble) return trial;
  const versions = new Versions();
  const run = new Run(code, versions.capture, maxSteps);
  return yield* drain(run, style, inferenceRows(run, versions), take);
}

/** Whether there is a tree at all shows only at the end, which a plain run reaches soonest. */
function* tryOut(code: Code, maxSteps: number): Task<Derived> {
  const cursor = cursorAt(initialState(code));
  const outcome = yield* new Runner(code).run(cursor, maxSteps);
  return { code, cursor, outcome, trouble: troubleOf(code, cursor, "big") };
}

function* drain<S, T>(run: Run<S>, style: Style, items: Iterable<T>, take: (item: T) => void): Task<Derived> {
  let outcome: Outcome = "ended";
  for (const item of items) {
    take(item);
    if (!(yield)) continue;
    run.halt();
    outcome = "paused";
  }
  const { code, cursor } = run;
  return { code, cursor, outcome, trouble: troubleOf(code, cursor, style) };
}

export function closeOf({ state, code, cursor }: Run<ShownState>, style: Style): Close {
  const last = state.base && { name: state.name, ...wholeState(cursor.state.memory, code.program.dialect) };
  return { last, trouble: troubleOf(code, cursor, style) };
}

function troubleOf({ instructions, program }: Code, { state, error }: Cursor, style: Style): string | undefined {
  if (!instructions[state.pc]) return undefined;
  const steps = counted(state.steps, "step");
  if (!error) {
    return style === "big"
      ? `There is no derivation within ${steps}: a tree needs a run that has ended.`
      : `The derivation is cut short after ${steps}.`;
  }
  const cause = `line ${lineOf(program.source, error.span)} fails: ${printable(error.message)}.`;
  return style === "big"
    ? `There is no derivation, because ${cause}`
    : `The last configuration is stuck, because ${cause}`;
}
