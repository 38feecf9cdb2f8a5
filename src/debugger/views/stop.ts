// The view of a stop: what the terminal UI and the editor's Memory view both draw. It is plain JSON.

import { latestLines, spellLine } from "../../runtime/output.ts";
import { printable } from "../../source/text.ts";
import type { Extent } from "../../timeline/extent.ts";
import type { Debugger } from "../debugger.ts";
import { valueNamed } from "../expression.ts";
import { asGlobal, globalsOf, type Held } from "../stack.ts";
import { type ClaimView, viewClaims } from "./claims.ts";
import { type Focus, focusOf } from "./focus.ts";
import { type StackView, viewStack } from "./stack.ts";
import { displayValues, stopDetails, stopNote, viewWatches } from "./status.ts";
import { type VariableView, viewVariable, type Window } from "./variable.ts";

/** A value that stands beside the variables, and is no variable's: a variant, a display or a watched expression. */
interface ExtraValue {
  readonly label: string;
  /** What to ask about. */
  readonly expression: string;
  /** Its value. A watch that has stopped the run here has its change, as in `3 → 4`. */
  readonly text: string;
  readonly isWatched: boolean;
}

export interface StopView {
  readonly step: number;
  readonly extent: Extent;
  /** The loops that the innermost frame is in. */
  readonly loops: readonly string[];
  readonly stack: StackView;
  readonly note: string | undefined;
  /** The sentences that go under the note. */
  readonly details: readonly string[];
  /** The run cannot go on from here, or has been proved never to end. */
  readonly failed: boolean;
  readonly claims: readonly ClaimView[];
  /** What is marked as written is an edit's doing, not the step's. */
  readonly edited: boolean;
  readonly reduction: readonly string[];
  readonly shown: readonly ExtraValue[];
  /** The latest lines printed up to this stop, and how many there are in all. Nothing if the program cannot print. */
  readonly output: { readonly lines: readonly string[]; readonly count: number } | undefined;
}

/** Where each collection's window is, by the variable's key. */
export type Windows = readonly (readonly [key: string, window: Omit<Window, "size">])[];

/** All that the page and the editor's Memory view draw of a stop. */
export interface MemoryView {
  readonly stop: StopView;
  /** The program's own variables. */
  readonly variables: readonly VariableView[];
  /** The own variables of each of `stop.stack.frames`, in the same order. */
  readonly locals: readonly (readonly VariableView[])[];
  /** How many variables are left out. */
  readonly more: number;
  /** What to keep in view, the most important first. */
  readonly focus: readonly Focus[];
}

const OUTPUT_LINES = 200;
const MAX_VARIABLES = 200;
/** How many cells of each type of collection are shown. A stack stands upright, so it has room for the fewest. */
const WINDOW = { array: 64, stack: 6, queue: 24, set: 48 };

export function viewMemory(debug: Debugger, windows: Windows = []): MemoryView {
  const byKey = new Map(windows);
  const { chosen, memory, stack } = debug;
  const view = (variable: Held): VariableView => {
    const { from = 0, follow = true } = byKey.get(variable.key) ?? {};
    const size = typeof variable.value === "object" ? WINDOW[variable.value.type] : 1;
    return viewVariable(debug, variable, { size, from, follow });
  };
  const focus = focusOf(debug);
  const shown = new Map(globalsOf(chosen, 0, MAX_VARIABLES).map((variable) => [variable.address, variable]));
  for (const { address } of focus) {
    const value = memory.values[address];
    if (value !== undefined) shown.set(address, asGlobal(chosen, { name: memory.slots.nameOf(address), value }));
  }
  const [stop, variables] = [viewStop(debug), [...shown.values()].map(view)];
  const locals = stop.stack.frames.map(({ depth }) =>
    stack.localsOf(stack.at(depth)).slice(0, MAX_VARIABLES).map(view),
  );
  return { stop, variables, locals, more: memory.order.length - variables.length, focus };
}

export function viewStop(debug: Debugger): StopView {
  const { output } = debug.state;
  const claims = viewClaims(debug);
  return {
    step: debug.state.steps,
    extent: debug.timeline.extent,
    loops: debug.loops.map(({ name }) => name),
    stack: viewStack(debug),
    note: stopNote(debug),
    details: stopDetails(debug),
    failed: debug.problem !== undefined,
    claims,
    edited: debug.timeline.editSummary !== undefined,
    reduction: debug.preview.reduction,
    shown: extraValues(debug, claims),
    output: debug.code.prints
      ? { lines: latestLines(output, OUTPUT_LINES).map((line) => printable(spellLine(line))), count: output.count }
      : undefined,
  };
}

function extraValues(debug: Debugger, claims: readonly ClaimView[]): ExtraValue[] {
  const shown = (expression: string, text: string, isWatched = false): ExtraValue => ({
    label: expression,
    expression,
    text,
    isWatched,
  });
  const all = [
    ...claims.flatMap(({ text, value }) => (value ? { ...shown(text, value), label: `variant ${text}` } : [])),
    ...displayValues(debug).map(([expression, text]) => shown(expression, text)),
    ...viewWatches(debug)
      .filter(({ text }) => valueNamed(debug.chosen, text) === undefined)
      .map(({ text, value, change }) => shown(text, change ?? value, true)),
  ];
  return [...new Map(all.map((each) => [each.label, each])).values()];
}
