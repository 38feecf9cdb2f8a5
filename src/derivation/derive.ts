// Derives a run, in any style and format.

import type { Inputs } from "../inputs/given.ts";
import type { Code } from "../runtime/code.ts";
import { jsonVariables } from "../runtime/format.ts";
import type { Cursor, Outcome } from "../runtime/runner.ts";
import { complete, type Task } from "../runtime/task.ts";
import { grouped } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { type Inference, inferences } from "./big.ts";
import { configurationRows, inferenceRows, type JsonRow, keeper } from "./json.ts";
import { latexWriter } from "./latex.ts";
import { namingOf } from "./names.ts";
import { pagesOf } from "./pages.ts";
import type { Style } from "./rules.ts";
import { DerivationRun, planOf } from "./run.ts";
import { configurations } from "./small.ts";
import { type ShownState, stateNamer, wholeState } from "./states.ts";
import { textWriter } from "./text.ts";
import { hasEnded, type Stopped, troubleOf } from "./trouble.ts";
import { Versions } from "./versions.ts";
import type { Close } from "./writer.ts";

export const FORMATS = ["text", "latex", "jsonl"] as const;

type Format = (typeof FORMATS)[number];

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

export interface DerivationRequest extends DeriveOptions {
  readonly inputs?: Inputs | undefined;
}

/** Where the run stood when its derivation was done. */
export interface Derived {
  readonly code: Code;
  readonly cursor: Cursor;
  readonly outcome: Outcome;
  /** Why the derivation is missing or stops short, or what is wrong at its end. */
  readonly trouble: string | undefined;
}

/** Writes a derivation a line at a time. Of a run that does not reach its end, `big` writes nothing. */
export function* derive(program: Program, request: DerivationRequest, write: (line: string) => void): Task<Derived> {
  const { style = "big", format = "text", maxSteps = DEFAULT_MAX_STEPS, width = DEFAULT_WIDTH } = request;
  if (format === "jsonl") return yield* deriveRows(program, request, (row) => write(JSON.stringify(row)));
  const plan = yield* planOf(program, request.inputs, maxSteps, style);
  if (plan.trial && isHopeless(plan.trial, style)) return yield* derived(plan.trial, style);
  const run = new DerivationRun(plan, stateNamer(program.dialect));
  const writer = format === "text" ? textWriter(width) : latexWriter;
  const naming = namingOf(plan.code.program, writer.measure);
  const close = (): Close => closeOf(run, style);
  if (style !== "big") {
    const lines = writer.small(naming, pagesOf(configurations(naming.term, run, style)), close);
    return yield* drain(run, style, lines, write);
  }
  const trial = plan.trial as Stopped;
  const { steps } = trial.cursor.state;
  if (steps > MAX_TREE_STEPS) {
    const most = `A tree can be drawn for at most ${grouped(MAX_TREE_STEPS)} steps, and this run has ${grouped(steps)}.`;
    return { ...(yield* derived(trial, style)), trouble: `${most} The small styles and jsonl have no such limit.` };
  }
  const proof: Inference<ShownState>[] = [];
  const result = yield* drain(run, style, inferences(naming.term, run), (node) => proof.push(node));
  for (const line of hasEnded(run) ? writer.big(naming, proof, close()) : []) {
    write(line);
    if (yield) return { ...result, outcome: "paused", trouble: "The derivation is cut short." };
  }
  return result;
}

export function* deriveRows(program: Program, request: DerivationRequest, take: (row: JsonRow) => void): Task<Derived> {
  const { style = "big", maxSteps = DEFAULT_MAX_STEPS } = request;
  const plan = yield* planOf(program, request.inputs, maxSteps, style);
  if (plan.trial && isHopeless(plan.trial, style)) return yield* derived(plan.trial, style);
  if (style !== "big") {
    const run = new DerivationRun(plan, jsonVariables);
    return yield* drain(run, style, configurationRows(run, style), take);
  }
  const versions = new Versions();
  const run = new DerivationRun(plan, keeper(versions));
  return yield* drain(run, style, inferenceRows(run, versions), take);
}

/** Whether a trial run has shown that there is nothing to write. */
function isHopeless(trial: Stopped, style: Style): boolean {
  return trial.paused || (style === "big" && !hasEnded(trial));
}

function* drain<S, T>(run: DerivationRun<S>, style: Style, items: Iterable<T>, take: (item: T) => void): Task<Derived> {
  for (const item of items) {
    take(item);
    if (yield) run.halt();
  }
  return yield* derived(run.stopped, style);
}

function* derived(run: Stopped, style: Style): Task<Derived> {
  const { code, cursor, paused } = run;
  const outcome = paused ? "paused" : cursor.error || hasEnded(run) ? "ended" : "arrived";
  return { code, cursor, outcome, trouble: yield* troubleOf(run, style) };
}

export function closeOf(run: DerivationRun<ShownState>, style: Style): Close {
  const { state, code, cursor } = run;
  const last = state.base && { name: state.name, ...wholeState(cursor.state.memory, code.program.dialect) };
  return { last, trouble: complete(troubleOf(run.stopped, style)) };
}
