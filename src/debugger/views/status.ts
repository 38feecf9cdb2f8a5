// The few words that every front end shows at a stop: why it stopped, what changed, and the displayed expressions.

import { wordLoop } from "../../endless/words.ts";
import { hasCauses } from "../../reduction/preview.ts";
import { describeChange, editName } from "../../runtime/change.ts";
import { describe } from "../../runtime/format.ts";
import { valueAt } from "../../runtime/memory.ts";
import { oneLine } from "../../source/text.ts";
import { listedAt } from "../../values/collection.ts";
import { type Watch, watchedNames, watchedText } from "../control/breakpoints.ts";
import type { Hit } from "../control/hits.ts";
import type { Debugger } from "../debugger.ts";
import { outOfScopeIn, prepare, show, whyUnset } from "../expression.ts";
import { isInScope } from "../stack.ts";
import { viewReturned } from "./stack.ts";

/** Why the debugger stopped, where that is worth saying. */
export function stopNote(debug: Debugger): string | undefined {
  const note = reasonNote(debug);
  return debug.problem ? note : [callNote(debug) ?? [], note ?? []].flat().join("; ") || undefined;
}

/** What the last step called, or what it returned. */
export function callNote(debug: Debugger): string | undefined {
  const [frame, returned] = [debug.timeline.cursor.last?.called, viewReturned(debug)];
  if (frame) return `called ${debug.stack.nameOf({ frame })}`;
  return returned && `${returned.name} returned ${returned.value ?? ""}`.trimEnd();
}

export function reasonNote({ stop, error, problem }: Debugger): string | undefined {
  const [hit] = stop.hits;
  if (problem) return error ? `error: ${problem.message}` : problem.message;
  if (stop.reads) return `waiting for a value to read into ${oneLine(stop.reads, 40)}`;
  if (hit?.trouble) return hit.trouble;
  if (hit) return hit.change ? `${hitName(hit)}: ${hit.change}` : hitName(hit);
  return { pause: "paused", end: "the program has ended", start: "the start" }[stop.reason as string];
}

/** The sentences below `stopNote`: the parts of a problem, or what the loop was doing when the run was paused. */
export function stopDetails({ code, problem, stop }: Debugger): readonly string[] {
  if (problem || !stop.loop) return problem?.notes ?? [];
  const { message, notes } = wordLoop(code, stop.loop);
  return [message, ...notes];
}

/** Whether causes can be asked for with no expression: of a broken claim, or of what the current command reads. */
export function hasCausesHere({ error, preview }: Debugger): boolean {
  return hasCauses(preview, error);
}

export function hitName({ breakpoint }: Hit): string {
  return breakpoint.kind === "command" ? `breakpoint ${breakpoint.id}` : `watch on ${watchedText(breakpoint)}`;
}

interface WatchView {
  readonly id: number;
  readonly text: string;
  readonly condition: string | undefined;
  /** Its value now, or why it has none. */
  readonly value: string;
  /** The change that has stopped the run here, as in `3 → 4`. */
  readonly change: string | undefined;
}

export function viewWatches({ breakpoints, code, memory, stack, stop }: Debugger): WatchView[] {
  const valueText = (watch: Watch): string => {
    const { home } = watch;
    if (home && !stack.index.memoryOf(memory, home.frame)) return "<its call is not running>";
    const frame = home && stack.at(home.frame?.depth ?? 0);
    const environment = frame ? { ...frame, locals: home.locals } : stack.global;
    const locals = watchedNames(watch).flatMap((name) => environment.locals.get(name) ?? []);
    if (locals.some((local) => !frame?.span || !isInScope(local, frame.span))) return "<out of scope>";
    if (watch.kind === "value") return show(environment, watch.expression);
    const { name, index } = watch.request.place;
    const held = valueAt(memory, watch.address);
    if (held === undefined) return `<${whyUnset(environment, name).message}>`;
    if (index === undefined) return describe(held, code.program.dialect);
    return typeof held === "object" && index < held.length ? `${listedAt(held, index)}` : `<${name} has no such cell>`;
  };
  return breakpoints.watches.map((watch) => ({
    id: watch.id,
    text: watchedText(watch),
    condition: watch.condition?.text,
    value: valueText(watch),
    change: stop.hits.find(({ breakpoint }) => breakpoint === watch)?.change,
  }));
}

/** What the step that led here changed, and then what the user's edits at this stop wrote last. */
export function changeLines({ lastChanges, program, timeline: { editSummary } }: Debugger): string[] {
  const lines = lastChanges.map((change) => describeChange(change, program.dialect));
  return editSummary ? [editSummary.stepChange ?? [], `${editName(editSummary)}: ${lines[0]}`].flat() : lines;
}

export function lastChangeText(debug: Debugger): string | undefined {
  return changeLines(debug).join("; ") || undefined;
}

/** Each displayed expression, and its value in the chosen frame. */
export function displayValues({ chosen, code, displays }: Debugger): [string, string][] {
  return displays.map(({ node, origin, text }) => {
    const expression = prepare(code, { source: origin.source, expression: node }, chosen.locals);
    const absent = outOfScopeIn(chosen, expression);
    return [oneLine(text, 80), absent ? `<${whyUnset(chosen, absent.name).message}>` : show(chosen, expression)];
  });
}
