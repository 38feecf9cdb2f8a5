// Every way of moving along the timeline, and the stop that a move ends at, as data.

import type { LoopFinding } from "../../endless/findings.ts";
import type { FlatLoop, Instruction } from "../../runtime/code.ts";
import type { Frame } from "../../runtime/memory.ts";
import type { Hit } from "./hits.ts";
import type { NthRun } from "./landmarks.ts";

export type Direction = "forward" | "backward";

export type Move =
  /**
   * `line` steps on to another line, or to another pass of a loop. One that goes `over` calls takes a command with
   * all its calls as one step, unless a breakpoint in them stops it.
   */
  | { readonly kind: "step" | "line"; readonly direction: Direction; readonly over?: boolean }
  /** `finish` leaves the innermost loop or call. */
  | { readonly kind: "continue" | "finish"; readonly direction: Direction }
  /**
   * One that `explains` also looks whether it has landed in an endless loop, which takes a moment. Where a run was
   * given up as `outOfSteps`, the loop is described even if it only drifts.
   */
  | {
      readonly kind: "goto";
      readonly step: number;
      readonly explains?: boolean;
      readonly outOfSteps?: boolean | undefined;
    }
  /** Past all breakpoints, to the end, an error, an endless loop, or step `limit`. */
  | { readonly kind: "end"; readonly limit?: number }
  /** Some steps forward, or fewer if a breakpoint comes first. */
  | { readonly kind: "play"; readonly steps: number }
  | { readonly kind: "until"; readonly command: Instruction }
  /** To a command's next or previous run, whatever breakpoints lie between. It is refused if there is none. */
  | { readonly kind: "run"; readonly command: Instruction; readonly direction: Direction }
  /** On to a certain run of a command, past all breakpoints. */
  | ({ readonly kind: "nth" } & NthRun)
  /** Back to the start of the current pass of a loop that is running, in the call that waits for `callee` if there is one. */
  | { readonly kind: "pass"; readonly loop: FlatLoop; readonly callee?: Frame | undefined }
  /** Stays, and counts the breakpoints of this step as hit. It is for a run that is opened there. */
  | { readonly kind: "stay" }
  /** A program's first move, which arrives at its first command and then, unless it is to `stay`, continues. */
  | { readonly kind: "launch"; readonly stay: boolean };

export type StopReason = "start" | "step" | "breakpoint" | "watch" | "pause" | "error" | "endless" | "end";

export interface Stop {
  readonly reason: StopReason;
  readonly hits: readonly Hit[];
  /** The loop that never ends, or what the loop is doing in which the run was paused or met a limit. */
  readonly loop?: LoopFinding | undefined;
  /** The name that a `read` has no value for, in a debugger that asks for values. */
  readonly reads?: string | undefined;
}
