// The requests behind the editor's Memory view.

import { askCauses, type Debugger, viewMemory } from "../../src/entry/debugging.ts";
import type { CauseTree } from "../../src/entry/explaining.ts";
import type { Task } from "../../src/entry/running.ts";
import type { CausesArguments, ChosenFrame, ViewArguments, ViewBody } from "../custom.ts";
import type { Debuggee } from "../debuggee.ts";
import { list, optional, text, whole } from "../fields.ts";
import type { RequestHandlers } from "./handler.ts";

function treeOf({ shownCauses }: Debuggee): CauseTree | undefined {
  return shownCauses?.isCurrent ? shownCauses : undefined;
}

function stopIn(debuggee: Debuggee, { depth, frameId }: ChosenFrame): Debugger {
  const debug = debuggee.requireStop();
  debug.choose(optional(whole, depth, "depth") ?? debuggee.depthOf(frameId));
  return debug;
}

function* opened(tree: CauseTree, id: number): Task<CauseTree> {
  yield* tree.open(id);
  return tree;
}

export const MEMORY_VIEW_REQUESTS: RequestHandlers = {
  "impdb/view"(debuggee, { windows = [], ...frame }: ViewArguments): ViewBody {
    const debug = stopIn(debuggee, frame);
    for (const [, { from }] of list(windows, "windows")) whole(from, "from");
    const tree = treeOf(debuggee);
    const causes = tree && { question: tree.question, step: tree.step, rows: tree.rows, failed: tree.failed };
    const { isSearching, sentences } = debug.suspects;
    return {
      ...viewMemory(debug, windows),
      causes,
      suspects: isSearching ? ["looking for the line to change…"] : sentences,
    };
  },

  async "impdb/causes"(debuggee, { expression, open, fold, ...frame }: CausesArguments, afterwards): Promise<void> {
    const debug = stopIn(debuggee, frame);
    const tree = treeOf(debuggee);
    if (expression !== undefined) {
      debuggee.shownCauses = await debuggee.compute(askCauses(debug, text(expression, "expression")), afterwards);
    } else if (open !== undefined) {
      if (tree) await debuggee.compute(opened(tree, whole(open, "open")), afterwards);
    } else if (fold !== undefined) tree?.fold(whole(fold, "fold"));
    else debuggee.shownCauses = undefined;
  },
};
