// impdb run: runs to the end, and prints the final memory.

import { optimize } from "../../src/analysis/optimize.ts";
import { runWarnings } from "../../src/analysis/warnings.ts";
import { type JsonLoop, jsonLoop } from "../../src/explain/endless/words.ts";
import { hasCauses, preview } from "../../src/explain/preview.ts";
import { jsonValue, listMemory } from "../../src/runtime/format.ts";
import { bindings, emptyMemory, type Memory, typeOf } from "../../src/runtime/memory.ts";
import { jsonLine } from "../../src/runtime/output.ts";
import type { Diagnostic } from "../../src/source/diagnostic.ts";
import { jsonDiagnostic } from "../../src/source/render.ts";
import { printable } from "../../src/source/text.ts";
import { readInputs } from "../../src/syntax/given.ts";
import { listedAt } from "../../src/values/collection.ts";
import { jsonInt } from "../../src/values/integer.ts";
import { endingOf, freshRun, runTo } from "../ending.ts";
import { parseFile } from "../files.ts";
import { report, stderr, stdout, warn } from "../output.ts";
import type { ProgressLine } from "../progress.ts";
import { EXIT, type ReadOptions, subcommand } from "../subcommand.ts";

interface RunOptions extends ReadOptions {
  readonly json?: boolean;
  readonly maxSteps?: number;
  readonly optimize?: boolean;
}

/** The errors that a wrong value brings about. */
const TRACEABLE: readonly string[] = [
  "index-out-of-bounds",
  "empty-collection",
  "division-by-zero",
  "invalid-size",
  "infinite-loop",
];
const OFFER = "`impdb why` in place of `impdb run` shows where these values came from";

export const main = subcommand(async (file: string, options: RunOptions): Promise<number> => {
  const parsed = parseFile(file, options);
  if (!parsed.ok) {
    if (options.json) {
      stdout.write(`{"dialect":"${parsed.dialect.id}"`);
      endJson(0, emptyMemory(), parsed.errors[0]);
    } else report([parsed.errors[0]]);
    return EXIT.wrongProgram;
  }
  const { program } = parsed;
  const inputs = readInputs(program, options);
  warn(runWarnings(program, inputs));
  const { dialect } = program;
  const run = freshRun({ program, inputs }, options.optimize ? optimize : undefined);
  const { code, cursor } = run;
  const { state } = cursor;
  // The output comes first in the JSON, so that it can be written as the run goes.
  if (options.json) stdout.write(`{"dialect":"${dialect.id}"${code.prints ? ',"output":[' : ""}`);
  state.output.listener = (value, line) =>
    stdout.write(options.json ? (line > 1 ? "," : "") + JSON.stringify(jsonLine(value)) : `${printable(`${value}`)}\n`);
  let shown = 0;
  const rest = (progress: ProgressLine): void => {
    if (state.output.count > shown && stdout.isTerminal) progress.clear();
    else if (!(options.json && stdout.isTerminal && code.prints)) progress.show();
    if (state.output.count > shown) stdout.flush();
    shown = state.output.count;
  };
  const watched = await runTo(run, { until: options.maxSteps, policy: { kind: "run" }, rest });
  if (options.json && code.prints) stdout.write("]");

  const { error, loop, exitCode } = await endingOf(run, watched);
  if (options.json) endJson(state.steps, state.memory, error, loop && jsonLoop(code, loop));
  else {
    if (error) {
      report([error], state.steps);
      const failing = file !== "-" && TRACEABLE.includes(error.kind) && code.instructions[state.pc];
      const offer = failing && hasCauses(preview(code, state.memory, failing), error);
      stderr.lines([...(offer ? [OFFER] : []), "", "The memory at that point:"]);
    }
    stdout.lines(listMemory(state.memory, dialect));
  }
  return exitCode;
});

/** Written a cell at a time, since the largest memory is longer than the longest string. */
function endJson(steps: number, memory: Memory, error: Diagnostic | undefined, loop?: JsonLoop): void {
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
  stdout.write(`],"error":${JSON.stringify(error ? jsonDiagnostic(error) : null)}`);
  stdout.lines([loop ? `,"loop":${JSON.stringify(loop)}}` : "}"]);
}
