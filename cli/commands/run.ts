// impdb run: runs to the end, and prints the final memory.

import { valuesEdit } from "../../src/entry/debugging.ts";
import {
  freshRun,
  hasCauses,
  type JsonLoop,
  jsonLoop,
  type ProgramRun,
  plainRun,
  preview,
  type Watched,
} from "../../src/entry/explaining.ts";
import {
  type Diagnostic,
  type Inputs,
  type JsonDiagnostic,
  jsonDiagnostic,
  jsonInt,
  listedAt,
  optimize,
  printable,
  Refusal,
  readInputs,
  runWarnings,
} from "../../src/entry/language.ts";
import {
  bindings,
  complete,
  copyState,
  emptyMemory,
  type JsonCall,
  jsonLine,
  jsonStack,
  jsonValue,
  type Line,
  listMemory,
  type Memory,
  stackLines,
  typeOf,
} from "../../src/entry/running.ts";
import { endingOf, noSuchStep, type RunEnding, runTo } from "../ending.ts";
import { parseFile } from "../files.ts";
import { report, stderr, stdout, warn } from "../output.ts";
import type { ProgressLine } from "../progress.ts";
import { type EditOptions, EXIT, type ReadOptions, subcommand } from "../subcommand.ts";

interface RunFlags extends ReadOptions, EditOptions {
  readonly json?: boolean;
  readonly maxSteps?: number;
  readonly optimize?: boolean;
}

/** The errors that a wrong value brings about. */
const TRACEABLE: readonly Diagnostic["kind"][] = [
  "index-out-of-bounds",
  "empty-collection",
  "division-by-zero",
  "invalid-size",
  "infinite-loop",
  "assertion",
  "wrong-result",
];
const OFFER = "`impdb why` in place of `impdb run` shows where these values came from";

export const main = subcommand(async (file: string, options: RunFlags): Promise<number> => {
  if (options.at !== undefined && !options.edit) {
    throw new Refusal("in `run`, --at is the step of an --edit; to stop at a step, use --max-steps");
  }
  const parsed = parseFile(file, options);
  if (!parsed.ok) {
    if (options.json) {
      stdout.write(`{"dialect":"${parsed.dialect.id}"`);
      endJson(0, emptyMemory(), jsonDiagnostic(parsed.errors[0]));
    } else report([parsed.errors[0]]);
    return EXIT.wrongProgram;
  }
  const { program } = parsed;
  const inputs = readInputs(program, options);
  const edit = options.edit && readInputs(program, { set: options.edit }).given;
  warn(runWarnings(program, inputs));
  const run = freshRun(program, inputs, options.optimize ? optimize : undefined);
  const { code, cursor } = run;
  // The output comes first in the JSON, so that it can be written as the run goes.
  if (options.json) stdout.write(`{"dialect":"${program.dialect.id}"${code.prints ? ',"output":[' : ""}`);
  const { error, loop, exitCode } = await runPrinting(run, edit, options);
  const { steps, memory } = cursor.state;
  if (options.json) {
    if (code.prints) stdout.write("]");
    // A claim of the spec has its line in the spec.
    const elsewhere = error && error.source !== program.source && { source: error.source.name };
    const stack = error && jsonStack({ code, state: cursor.state });
    endJson(steps, memory, error && { ...jsonDiagnostic(error), ...elsewhere }, loop && jsonLoop(code, loop), stack);
    return exitCode;
  }
  if (error) {
    report([error], steps);
    const offers = file !== "-" && !edit && isTraceable(run, error);
    const calls = stackLines({ code, state: cursor.state }, error).map((line) => `  ${printable(line)}`);
    const stack = calls.length > 0 ? ["", "The calls at that point, the innermost first:", ...calls] : [];
    stderr.lines([...(offers ? [OFFER] : []), ...stack, "", "The memory at that point:"]);
  }
  stdout.lines(listMemory(memory, program.dialect));
  return exitCode;
});

async function runPrinting(run: ProgramRun, edit: Inputs["given"] | undefined, options: RunFlags): Promise<RunEnding> {
  const { json, maxSteps, at = 0 } = options;
  let [printed, shown] = [0, 0];
  run.cursor.state.output.listener = (line) => {
    stdout.write(json ? (printed > 0 ? "," : "") + JSON.stringify(jsonLine(line)) : `${textOf(line)}\n`);
    printed++;
  };
  const rest = (progress: ProgressLine): void => {
    if (printed > shown && stdout.isTerminal) progress.clear();
    else if (!(json && stdout.isTerminal && run.code.prints)) progress.show();
    if (printed > shown) stdout.flush();
    shown = printed;
  };
  const go = (on: ProgramRun, until: number | undefined): Promise<Watched> =>
    runTo(on, { until, policy: { kind: "run" }, rest });
  if (!edit || (maxSteps ?? at) < at) return endingOf(run, await go(run, maxSteps));
  const before = await go(run, at);
  if (before.outcome === "paused" || run.cursor.error) return endingOf(run, before);
  if (run.cursor.state.steps < at) throw noSuchStep(at, run.cursor);
  const edited = withEdit(run, edit);
  return endingOf(edited, await go(edited, maxSteps));
}

/** Sets variables at the step where the run stands. The run that it gives replays from that edit, and not from step 0. */
function withEdit(run: ProgramRun, values: Inputs["given"]): ProgramRun {
  const { code, cursor } = run;
  complete(valuesEdit(code, values).apply(cursor.state.memory, () => {}));
  const edited = copyState(cursor.state);
  return { ...plainRun(code, cursor, () => copyState(edited)), lastEdit: edited.steps };
}

function textOf(line: Line): string {
  return typeof line === "string" ? printable(line) : `${line}`;
}

function isTraceable({ code, cursor: { state } }: ProgramRun, error: Diagnostic): boolean {
  if (!TRACEABLE.includes(error.kind)) return false;
  const next = code.instructions[state.pc];
  return hasCauses(next ? preview(code, state.memory, next) : { reads: [], reduction: [] }, error);
}

/** The memory is written a cell at a time, since the largest memory is longer than the longest string. */
function endJson(
  steps: number,
  memory: Memory,
  error: JsonDiagnostic | undefined,
  loop?: JsonLoop,
  stack?: readonly JsonCall[],
): void {
  stdout.write(`,"steps":${steps},"variables":[`);
  for (const [at, { name, value }] of bindings(memory).entries()) {
    stdout.write(`${at > 0 ? "," : ""}{"name":${JSON.stringify(name)},"type":"${typeOf(value)}","value":`);
    if (typeof value === "object") {
      stdout.write("[");
      for (let index = 0; index < value.length; index++) {
        stdout.write((index > 0 ? "," : "") + JSON.stringify(jsonInt(listedAt(value, index))));
      }
      stdout.write("]}");
    } else stdout.write(`${JSON.stringify(jsonValue(value))}}`);
  }
  stdout.write(`],"error":${JSON.stringify(error ?? null)}`);
  for (const [at, call] of stack?.entries() ?? []) stdout.write((at > 0 ? "," : ',"stack":[') + JSON.stringify(call));
  if (stack) stdout.write("]");
  stdout.lines([loop ? `,"loop":${JSON.stringify(loop)}}` : "}"]);
}
