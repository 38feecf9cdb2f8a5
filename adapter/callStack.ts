// The call stack as an editor lists it: the current command, and around it the loops and calls that are running.

import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Debugger, Move } from "../src/entry/debugging.ts";
import { stepText } from "../src/entry/explaining.ts";
import { counted, oneLine, type Span, textAt } from "../src/entry/language.ts";
import { claimFailure, loopsAround } from "../src/entry/running.ts";
import type { Debuggee } from "./debuggee.ts";

interface StackRow {
  readonly name: string;
  readonly span: Span;
  /** The depth of the call that it is, or that it is in. */
  readonly depth: number;
  /** Where Restart Frame goes. The current command has nothing to restart. */
  readonly restart?: Move;
}

/** The most frames in one answer. VS Code's "Load More Stack Frames" asks for all the rest, and Helix never pages. */
const MAX_FRAMES = 1000;
/** Of an answer that would be longer, this many are its outermost frames. */
const OUTERMOST = 100;

/** `count` frames from `start`, or all from there. If those are too many, a label stands for the middle ones. */
export function stackTrace(
  { client, references, source }: Debuggee,
  debug: Debugger,
  start: number,
  count: number | undefined,
): DebugProtocol.StackTraceResponse["body"] {
  const starts = rowStarts(debug);
  const totalFrames = starts.at(-1) as number;
  const end = Math.min(totalFrames, count ? start + count : totalFrames);
  const frames = (from: number, to: number): DebugProtocol.StackFrame[] =>
    rowsBetween(debug, starts, from, to).map(({ name, span, depth, restart }, at) => ({
      id: references.create({ kind: "frame", depth, restart }, `frame ${from + at}`),
      canRestart: restart !== undefined,
      name,
      source,
      ...client.rangeOf(debug.program.source, span),
    }));
  if (end - start <= MAX_FRAMES) return { stackFrames: frames(start, end), totalFrames };
  const gap: DebugProtocol.StackFrame = {
    id: references.create({ kind: "gap" }),
    name: `… ${counted(end - start - MAX_FRAMES, "more frame")}`,
    presentationHint: "label",
    canRestart: false,
    line: 0,
    column: 0,
  };
  const stackFrames = [...frames(start, start + MAX_FRAMES - OUTERMOST), gap, ...frames(end - OUTERMOST, end)];
  return { stackFrames, totalFrames };
}

/** Where the rows of each call start, the innermost first. The last entry is the number of all rows. */
function rowStarts({ current, memory: { frame } }: Debugger): number[] {
  const starts = [0, 1 + loopsAround(current).length + (frame ? 1 : 0)];
  for (let callee = frame; callee; callee = callee.caller) {
    starts.push((starts.at(-1) as number) + callee.loops.length + 1);
  }
  return starts;
}

function rowsBetween(debug: Debugger, starts: readonly number[], from: number, to: number): StackRow[] {
  if (from >= to) return [];
  const [first, last] = [starts.findLastIndex((each) => each <= from), starts.findLastIndex((each) => each < to)];
  const rows = Array.from({ length: last - first + 1 }, (_, at) => rowsOf(debug, debug.stack.depth - first - at));
  const skipped = starts[first] as number;
  return rows.flat().slice(from - skipped, to - skipped);
}

function rowsOf(debug: Debugger, depth: number): StackRow[] {
  const { stack } = debug;
  const frame = stack.at(depth);
  const command = frame.callee ? undefined : { ...currentCommand(debug), depth };
  const rows: StackRow[] = command ? [command] : [];
  for (const { name, span, loop } of stack.loopsOf(frame)) {
    rows.push({ name, span, depth, restart: { kind: "pass", loop, callee: frame.callee } });
  }
  if (stack.depth === 0) return rows;
  const restart: Move = { kind: "goto", step: frame.frame?.calledAt ?? 0 };
  return [...rows, { name: stack.nameOf(frame), span: (command ?? frame).span as Span, depth, restart }];
}

/** A broken claim is no command, but it is where the user has to look. */
function currentCommand({ code, current, error, program }: Debugger): Pick<StackRow, "name" | "span"> {
  const claim = error?.source === program.source ? claimFailure(error)?.claim : undefined;
  if (claim) return { name: oneLine(textAt(program.source, claim.span), 80), span: claim.span };
  if (current) return { name: oneLine(stepText(code.program, current.node), 80), span: current.span };
  const end = program.source.text.trimEnd().length;
  return { name: "the end of the program", span: { start: end, end } };
}
