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
import { type Place, placeName, spell, type Value } from "../../src/entry/running.ts";
import { callsResult } from "../calls.ts";
import { causesResult } from "../causes.ts";
import { tellOfBreakpoints } from "../consoleBreakpoints.ts";
import type { WhyArguments } from "../custom.ts";
import type { Debuggee } from "../debuggee.ts";
import { optional, text, whole } from "../fields.ts";
import { landOn } from "../landing.ts";
import type { FrameVariable } from "../references.ts";
import { depthNaming, variableIn, variableMeant } from "../scopes.ts";
import { stoppedBody } from "../stops.ts";
import { indexNamed, ownerOf, type Presented, present, valueHeld } from "../variables.ts";
import type { Afterwards, RequestHandlers } from "./handler.ts";

type EvaluateBody = DebugProtocol.EvaluateResponse["body"];

const COPIED_CELLS = 1_000_000;

const CHOICE_NOTE = "expressions still follow the frame that is chosen in the editor's call stack";

function evaluated(debuggee: Debuggee, debug: Debugger, depth: number, expression: string, value: Value): EvaluateBody {
  const variable = typeof value === "object" ? variableMeant(debug, depth, expression.trim()) : undefined;
  const { value: result, ...rest } = present(debug, debuggee.references, value, variable);
  return { result, ...rest };
}

/** Stopping again in place serves a client that knows no better way, and shows that a problem has come or gone. */
function refresh(debuggee: Debuggee, problemChanged: boolean): void {
  const debug = debuggee.atStop;
  if (debuggee.client.knowsInvalidated && !problemChanged) debuggee.host.send("invalidated", { areas: ["variables"] });
  else if (debug?.problem) debuggee.announce({ ...stoppedBody(debug), preserveFocusHint: true });
  else debuggee.announce({ reason: "step", description: "The memory was edited", preserveFocusHint: true });
}

async function runConsoleLine(
  debuggee: Debuggee,
  line: string,
  frameId: number | undefined,
  afterwards: Afterwards,
): Promise<EvaluateBody> {
  const debug = debuggee.stopIn(frameId);
  const { chosenDepth: depth, timeline } = debug;
  const [before, problem] = [debug.breakpoints.all, debug.problem?.kind];
  const reply = await debuggee.compute(submit(debug, line), afterwards);
  const { lines = [], value, calls, causes, move, chose, edited, redisplayed, quit } = reply;
  afterwards(() => debuggee.suspects.tell());
  if (chose) {
    debuggee.consoleDepth = debug.chosenDepth;
    // The protocol has no way to choose a frame in the editor.
    const note = frameId && debug.chosenDepth !== depth ? [CHOICE_NOTE] : [];
    return { result: debuggee.client.joined([...lines, ...note]), variablesReference: 0 };
  }
  if (debug.timeline !== timeline && move) {
    afterwards(() => landOn(debuggee, move, causes, "unasked"));
    return { result: debuggee.client.joined(lines), variablesReference: 0 };
  }
  afterwards(() => {
    tellOfBreakpoints(debuggee, debug.breakpoints, before);
    const changed = problem !== debug.problem?.kind;
    if (edited || changed || (redisplayed && debuggee.client.knowsInvalidated)) refresh(debuggee, changed);
    if (quit) debuggee.terminate();
    return move && debuggee.move(move, "unasked");
  });
  if (calls || causes?.rows.length) {
    // An editor unfolds one level at a time, and the first answer should already tell the whole story.
    // nvim-dap would put the first line right after the question.
    afterwards(() => debuggee.output("console", `\n${debuggee.client.joined(lines)}\n`));
    return causes ? causesResult(debuggee.references, causes) : callsResult(debuggee.references);
  }
  return value === undefined
    ? { result: debuggee.client.joined(lines), variablesReference: 0 }
    : evaluated(debuggee, debug, depth, line, value);
}

/** A variable, or with an `index` one of its cells. */
interface Target {
  readonly variable: FrameVariable;
  readonly index?: Place["index"];
}

/** What is listed under a label in a scope or a collection. */
function targetIn(debuggee: Debuggee, reference: number | undefined, label: string): Target | undefined {
  const parent = debuggee.references.get(reference);
  const isScope = parent?.kind === "locals" || parent?.kind === "globals";
  const variable = isScope ? variableIn(debuggee.requireStop(), parent, label) : ownerOf(parent);
  const index = isScope ? undefined : indexNamed(label);
  return variable && (isScope || index !== undefined) ? { variable, index } : undefined;
}

async function set(
  debuggee: Debuggee,
  { variable, index }: Target,
  value: unknown,
  afterwards: Afterwards,
): Promise<Presented> {
  const debug = debuggee.requireStop();
  const { problem, edits } = debug;
  const { name, address, seenFrom } = variable;
  debug.choose(seenFrom);
  await debuggee.compute(
    debug.edit(valueEdit(debug.chosen, { name, index, address }, text(value, "value"))),
    afterwards,
  );
  for (const note of droppedEdits(edits.filter((each) => !debug.edits.includes(each)))) {
    afterwards(() => debuggee.output("console", `${note}\n`));
  }
  if (debuggee.client.knowsInvalidated) afterwards(() => refresh(debuggee, (problem ?? debug.problem) !== undefined));
  const held = valueHeld(debug, variable) as Value;
  const now = typeof held === "object" && index !== undefined ? listedAt(held, index) : held;
  return present(debug, debuggee.references, now, variable);
}

/** The expression to ask about, and the depth of a frame in which it has the meaning that the user points at. */
function subjectOf(debuggee: Debuggee, args: WhyArguments): [string, number] {
  const [debug, expression] = [debuggee.requireStop(), text(args.expression, "expression")];
  const target = targetIn(debuggee, args.variablesReference, expression);
  if (target) {
    const { variable, index } = target;
    return [placeName({ name: variable.name, index }), depthNaming(debug, variable)];
  }
  const parent = debuggee.references.get(args.variablesReference);
  if (parent && "depth" in parent) return [expression, parent.depth];
  // An old reference is refused as an old frame is.
  return [expression, ownerOf(parent)?.seenFrom ?? debuggee.depthOf(parent ? undefined : args.variablesReference)];
}

export const EVALUATION_REQUESTS: RequestHandlers = {
  async evaluate(debuggee, args: DebugProtocol.EvaluateArguments, afterwards): Promise<EvaluateBody> {
    const expression = text(args.expression, "expression");
    // Emacs's dap-mode calls what the user types a hover, and no real hover starts with a colon.
    const typed = args.context === "hover" ? expression.startsWith(":") : (args.context ?? "repl") === "repl";
    if (typed) return runConsoleLine(debuggee, expression, args.frameId, afterwards);
    const [debug, depth] = [debuggee.requireStop(), debuggee.depthOf(args.frameId)];
    // This does not show as a run, since the stop after one would make the editor ask for its watches again.
    const value = await debuggee.jobs.read(debug.evaluation(expression, debug.stack.at(depth)));
    if (args.context !== "clipboard") return evaluated(debuggee, debug, depth, expression, value);
    const result = typeof value === "bigint" ? `${value}` : spell(value, debug.program.dialect, COPIED_CELLS);
    return { result, variablesReference: 0 };
  },

  setVariable(debuggee, args: DebugProtocol.SetVariableArguments, afterwards): Promise<Presented> {
    const target = targetIn(debuggee, args.variablesReference, text(args.name, "name"));
    if (target) return set(debuggee, target, args.value, afterwards);
    if (!debuggee.references.get(args.variablesReference))
      throw new Refusal("that variable belongs to an earlier stop");
    throw new Refusal("only the program's variables and their cells can be set");
  },

  setExpression(debuggee, args: DebugProtocol.SetExpressionArguments, afterwards): Promise<Presented> {
    const debug = debuggee.stopIn(args.frameId);
    const { name, index } = debug.place(text(args.expression, "expression"));
    const variable = variableMeant(debug, debug.chosenDepth, name);
    if (!variable) throw new Refusal(`there is no variable named ${name} at this step`);
    return set(debuggee, { variable, index }, args.value, afterwards);
  },

  completions(debuggee, args: DebugProtocol.CompletionsArguments): DebugProtocol.CompletionsResponse["body"] {
    const { lineShift, columnShift } = debuggee.client;
    const row = (optional(whole, args.line, "line") ?? 1 - lineShift) + lineShift - 1;
    const line = (text(args.text, "text").split("\n")[row] ?? "").slice(
      0,
      Math.max(0, whole(args.column, "column") + columnShift - 1),
    );
    const { start, candidates } = completions(debuggee.stopIn(args.frameId), line);
    // The protocol counts `start` like a column, but VS Code, nvim-dap and dape all count it from 0.
    return { targets: candidates.map((label) => ({ label, start, length: line.length - start })) };
  },

  async "impdb/why"(debuggee, args: WhyArguments, afterwards): Promise<void> {
    const debug = debuggee.requireStop();
    const [subject, depth] = subjectOf(debuggee, args);
    debug.choose(depth);
    const tree = await debuggee.compute(askCauses(debug, subject, 1), afterwards);
    const [lines, stop] = [causeLines(tree), tree.stopAtLastWrite];
    afterwards(() => {
      debuggee.output("console", `${debuggee.client.joined(lines)}\n`);
      return stop !== undefined && debuggee.move({ kind: "goto", step: stop }, "unasked");
    });
  },
};
