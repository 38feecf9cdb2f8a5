// Requests that take the user's own text: expressions, edits and the console.

import type { DebugProtocol } from "@vscode/debugprotocol";
import {
  askCauses,
  causeLines,
  completions,
  type Debugger,
  droppedEdits,
  submit,
  valueEdit,
} from "../../src/entry/debugging.ts";
import { listedAt, Refusal } from "../../src/entry/language.ts";
import { lookUp, type Place, spell, type Value } from "../../src/entry/running.ts";
import { causesResult } from "../causes.ts";
import { tellOfBreakpoints } from "../consoleBreakpoints.ts";
import type { WhyArguments } from "../custom.ts";
import type { Debuggee } from "../debuggee.ts";
import { optional, text, whole } from "../fields.ts";
import { landOn } from "../landing.ts";
import { stoppedBody } from "../stops.ts";
import { indexNamed, type Presented, present } from "../variables.ts";
import type { Afterwards, RequestHandlers } from "./handler.ts";

type EvaluateBody = DebugProtocol.EvaluateResponse["body"];

const COPIED_CELLS = 1_000_000;

function evaluated({ references }: Debuggee, debug: Debugger, expression: string, value: Value): EvaluateBody {
  const name = expression.trim();
  const held = typeof value === "object" && lookUp(debug.memory, name) === value;
  const { value: result, ...rest } = present(debug, references, value, held ? name : undefined);
  return { result, ...rest };
}

/** Stopping again in place serves a client that knows no better way, and shows that a problem has come or gone. */
function refresh(debuggee: Debuggee, problemChanged: boolean): void {
  const debug = debuggee.atStop;
  if (debuggee.client.knowsInvalidated && !problemChanged) debuggee.host.send("invalidated", { areas: ["variables"] });
  else if (debug?.problem) debuggee.announce({ ...stoppedBody(debug), preserveFocusHint: true });
  else debuggee.announce({ reason: "step", description: "The memory was edited", preserveFocusHint: true });
}

async function runConsoleLine(debuggee: Debuggee, line: string, afterwards: Afterwards): Promise<EvaluateBody> {
  const debug = debuggee.requireStop();
  const { timeline } = debug;
  const [before, problem] = [debug.breakpoints.all, debug.problem?.kind];
  const reply = await debuggee.compute(submit(debug, line), afterwards);
  const { lines = [], value, causes, move, edited, redisplayed, quit } = reply;
  if (debug.timeline !== timeline && move) {
    afterwards(() => landOn(debuggee, move, causes, true));
    return { result: debuggee.client.joined(lines), variablesReference: 0 };
  }
  afterwards(() => {
    tellOfBreakpoints(debuggee, debug.breakpoints, before);
    const changed = problem !== debug.problem?.kind;
    if (edited || changed || (redisplayed && debuggee.client.knowsInvalidated)) refresh(debuggee, changed);
    if (quit) debuggee.terminate();
    return move && debuggee.move(move, true);
  });
  if (causes?.rows.length) {
    // An editor unfolds one level at a time, and the first answer should already tell the value's journey.
    // nvim-dap would put the first line right after the question.
    afterwards(() => debuggee.output("console", `\n${debuggee.client.joined(lines)}\n`));
    return causesResult(debuggee.references, causes);
  }
  return value === undefined
    ? { result: debuggee.client.joined(lines), variablesReference: 0 }
    : evaluated(debuggee, debug, line, value);
}

async function set(debuggee: Debuggee, place: Place, value: unknown, afterwards: Afterwards): Promise<Presented> {
  const debug = debuggee.requireStop();
  const { problem, edits } = debug;
  await debuggee.compute(debug.edit(valueEdit(debug.chosen, place, text(value, "value"))), afterwards);
  for (const note of droppedEdits(edits.filter((each) => !debug.edits.includes(each)))) {
    afterwards(() => debuggee.output("console", `${note}\n`));
  }
  if (debuggee.client.knowsInvalidated) afterwards(() => refresh(debuggee, (problem ?? debug.problem) !== undefined));
  const held = lookUp(debug.memory, place.name) as Value;
  const now = typeof held === "object" && place.index !== undefined ? listedAt(held, place.index) : held;
  return present(debug, debuggee.references, now, place.name);
}

function subjectOf({ references }: Debuggee, args: WhyArguments): string {
  const [expression, parent] = [text(args.expression, "expression"), references.get(args.variablesReference)];
  const index = indexNamed(expression);
  const isMember = parent?.kind === "cells" && typeof parent.of === "string" && index !== undefined;
  return isMember ? `${parent.of}[${index}]` : expression;
}

export const EVALUATION_REQUESTS: RequestHandlers = {
  async evaluate(debuggee, args: DebugProtocol.EvaluateArguments, afterwards): Promise<EvaluateBody> {
    const expression = text(args.expression, "expression");
    // Emacs's dap-mode calls what the user types a hover, and no real hover starts with a colon.
    const typed = args.context === "hover" ? expression.startsWith(":") : (args.context ?? "repl") === "repl";
    if (typed) return runConsoleLine(debuggee, expression, afterwards);
    const debug = debuggee.requireStop();
    // This does not show as a run, since the stop after one would make the editor ask for its watches again.
    const value = await debuggee.jobs.read(debug.evaluation(expression));
    if (args.context !== "clipboard") return evaluated(debuggee, debug, expression, value);
    const result = typeof value === "bigint" ? `${value}` : spell(value, debug.program.dialect, COPIED_CELLS);
    return { result, variablesReference: 0 };
  },

  setVariable(debuggee, args: DebugProtocol.SetVariableArguments, afterwards): Promise<Presented> {
    const [name, parent] = [text(args.name, "name"), debuggee.references.get(args.variablesReference)];
    if (!parent) throw new Refusal("that variable belongs to an earlier stop");
    if (parent.kind === "variables") return set(debuggee, { name }, args.value, afterwards);
    const index = indexNamed(name);
    if (parent.kind !== "cells" || typeof parent.of !== "string" || index === undefined) {
      throw new Refusal("only the program's variables and their cells can be set");
    }
    return set(debuggee, { name: parent.of, index }, args.value, afterwards);
  },

  setExpression(debuggee, args: DebugProtocol.SetExpressionArguments, afterwards): Promise<Presented> {
    return set(debuggee, debuggee.requireStop().place(text(args.expression, "expression")), args.value, afterwards);
  },

  completions(debuggee, args: DebugProtocol.CompletionsArguments): DebugProtocol.CompletionsResponse["body"] {
    const { lineShift, columnShift } = debuggee.client;
    const row = (optional(whole, args.line, "line") ?? 1 - lineShift) + lineShift - 1;
    const line = (text(args.text, "text").split("\n")[row] ?? "").slice(
      0,
      Math.max(0, whole(args.column, "column") + columnShift - 1),
    );
    const { start, candidates } = completions(debuggee.requireStop(), line);
    // The protocol counts `start` like a column, but VS Code, nvim-dap and dape all count it from 0.
    return { targets: candidates.map((label) => ({ label, start, length: line.length - start })) };
  },

  async "impdb/why"(debuggee, args: WhyArguments, afterwards): Promise<void> {
    const debug = debuggee.requireStop();
    const tree = await debuggee.compute(askCauses(debug, subjectOf(debuggee, args), 1), afterwards);
    const [lines, stop] = [causeLines(tree), tree.stopAtLastWrite];
    afterwards(() => {
      debuggee.output("console", `${debuggee.client.joined(lines)}\n`);
      return stop !== undefined && debuggee.move({ kind: "goto", step: stop }, true);
    });
  },
};
