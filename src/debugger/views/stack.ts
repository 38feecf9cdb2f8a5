// The call stack as plain JSON. What it costs depends on the frames that are asked for, and not on the depth.

import { describe } from "../../runtime/format.ts";
import { lineOf, type Span, textAt } from "../../source/source.ts";
import { oneLine } from "../../source/text.ts";
import type { Expression } from "../../syntax/tree.ts";
import type { Debugger } from "../debugger.ts";
import type { Held, StackFrame } from "../stack.ts";

/** A call that is running, or at depth 0 the program itself. */
export interface FrameView {
  readonly depth: number;
  /** As in `fib(n = 3)`, with the values at the call. */
  readonly name: string;
  /** The step of its call, which tells it from all other calls. It is 0 for the program. */
  readonly calledAt: number;
  /** Where it stands or waits. The program stands nowhere at its end. */
  readonly line: number | undefined;
  readonly span: Span | undefined;
  /** As in `while, pass 4`, innermost first. */
  readonly loops: readonly string[];
  /** The call that it waits for, as it is written: `fib(k - 2)`. */
  readonly awaits: string | undefined;
  /** The calls of its command that have returned a value, the earliest first. */
  readonly results: readonly { readonly call: string; readonly value: string }[];
  readonly isChosen: boolean;
}

export interface StackView {
  /** How many calls are running. */
  readonly depth: number;
  readonly chosen: number;
  /** Innermost first. Of a deep stack they are both ends and the chosen frame's neighbours, so their depths may jump. */
  readonly frames: readonly FrameView[];
  /** The call that the last step returned from, and its result if it has one. */
  readonly returned: { readonly name: string; readonly value: string | undefined } | undefined;
}

/** How many frames are shown at each end of a deep stack, and on each side of the chosen one. */
const SHOWN = { innermost: 8, outermost: 3, beside: 1 };

export function viewFrame(debug: Debugger, frame: StackFrame): FrameView {
  const { chosenDepth, program, stack } = debug;
  const { callee, depth, memory, span } = frame;
  const quote = (call: Expression): string => oneLine(textAt(program.source, call.span), 60);
  const results: FrameView["results"][number][] = [];
  for (let each = memory.settled; each; each = each.earlier) {
    if (each.node.kind !== "invoke" || each.value === undefined) continue;
    results.unshift({ call: quote(each.node), value: describe(each.value, program.dialect) });
  }
  return {
    depth,
    name: stack.nameOf(frame),
    calledAt: frame.frame?.calledAt ?? 0,
    line: span && lineOf(program.source, span),
    span,
    loops: stack.loopsOf(frame).map(({ name }) => name),
    awaits: callee && quote(callee.call),
    results,
    isChosen: depth === chosenDepth,
  };
}

/** Up to `count` frames, innermost first, after the `skipped` innermost ones. */
export function viewFrames(debug: Debugger, skipped: number, count: number): FrameView[] {
  const first = debug.stack.depth - skipped;
  return Array.from({ length: Math.min(count, first + 1) }, (_, at) => viewFrame(debug, debug.stack.at(first - at)));
}

export function viewStack(debug: Debugger): StackView {
  const { chosenDepth: chosen, stack } = debug;
  const { depth } = stack;
  const stretch = (first: number, count: number): number[] => Array.from({ length: count }, (_, at) => first + at);
  const wanted = new Set([
    ...stretch(0, SHOWN.outermost),
    ...stretch(chosen - SHOWN.beside, 2 * SHOWN.beside + 1),
    ...stretch(depth + 1 - SHOWN.innermost, SHOWN.innermost),
  ]);
  // A gap of one frame would take as much room as that frame.
  for (const each of wanted) if (wanted.has(each + 2)) wanted.add(each + 1);
  const depths = [...wanted].filter((each) => each >= 0 && each <= depth).sort((a, b) => b - a);
  return {
    depth,
    chosen,
    frames: depths.map((each) => viewFrame(debug, stack.at(each))),
    returned: viewReturned(debug),
  };
}

export function viewReturned({ program, stack, timeline }: Debugger): StackView["returned"] {
  const returned = timeline.cursor.last?.returned;
  if (!returned) return undefined;
  const { value } = returned;
  return { name: stack.nameOf(returned), value: value === undefined ? undefined : describe(value, program.dialect) };
}

/** What to say beside a variable's name, as in `stands for v` or `hidden`. */
export function variableNote({ isHidden, standsFor }: Pick<Held, "isHidden" | "standsFor">): string | undefined {
  const { call, name } = standsFor ?? {};
  const alias = name && (call ? `stands for ${name} in ${call}` : `stands for the program's ${name}`);
  return [isHidden && "hidden", alias].filter(Boolean).join("; ") || undefined;
}
