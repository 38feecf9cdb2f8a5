// What the console answers to a line.

import type { CauseTree } from "../causes/tree.ts";
import type { CallTree } from "../debugger/callTree.ts";
import type { Move } from "../debugger/control/moves.ts";
import type { Passes } from "../history/passes.ts";
import type { Plot } from "../history/plot.ts";
import type { Value } from "../runtime/memory.ts";
import type { PassTable } from "../trace/passTable.ts";

export interface Reply {
  readonly lines?: readonly string[];
  /** Advice for someone at a screen. It is no part of the answer. */
  readonly note?: string | undefined;
  /** The value of an expression, for a front end that can expand it. */
  readonly value?: Value;
  /** What `lines` say, for a front end that can draw it better. With a `move`, causes come besides the lines. */
  readonly causes?: CauseTree;
  readonly calls?: CallTree;
  readonly passes?: Passes;
  readonly table?: PassTable;
  readonly plot?: Plot;
  /** What the question was about, as it was typed, such as the `x` of `:why x`. */
  readonly subject?: string;
  /** Left to the front end, which knows how to show a run and let it be paused. */
  readonly move?: Move | undefined;
  /** The lines are the outcome of a search for a failing input. */
  readonly searched?: boolean;
  /** The line that the reply is about, for the cursor. */
  readonly line?: number;
  readonly edited?: boolean;
  readonly redisplayed?: boolean;
  /** A frame has been chosen. */
  readonly chose?: boolean;
  readonly quit?: boolean;
}

export function orNone(lines: readonly string[], none: string): Reply {
  return { lines: lines.length > 0 ? lines : [none] };
}
