// The requests behind the editor's Memory view.

import type { Debugger } from "../../src/debugger/debugger.ts";
import { askCauses } from "../../src/debugger/questions.ts";
import { viewMemory } from "../../src/debugger/view.ts";
import type { CauseTree } from "../../src/explain/causeTree.ts";
import type { Task } from "../../src/runtime/task.ts";
import type { CausesArguments, ViewArguments, ViewBody } from "../custom.ts";
import { list, text, whole } from "../fields.ts";
import type { Handlers } from "./handler.ts";

const TREES = new WeakMap<Debugger, CauseTree>();

function treeOf(session: Debugger): CauseTree | undefined {
  const tree = TREES.get(session);
  return tree?.isCurrent ? tree : undefined;
}

function* opened(tree: CauseTree, id: number): Task<CauseTree> {
  yield* tree.open(id);
  return tree;
}

export const MEMORY_VIEW_REQUESTS: Handlers = {
  "impdb/view"(debuggee, { windows = [] }: ViewArguments): ViewBody {
    const session = debuggee.requireStop();
    for (const [, { from }] of list(windows, "windows")) whole(from, "from");
    const tree = treeOf(session);
    const causes = tree && { question: tree.question, step: tree.step, rows: tree.rows, failed: tree.failed };
    return { ...viewMemory(session, windows), causes };
  },

  async "impdb/causes"(debuggee, { expression, open, fold }: CausesArguments, afterwards): Promise<void> {
    const session = debuggee.requireStop();
    const tree = treeOf(session);
    if (expression !== undefined) {
      TREES.set(session, await debuggee.compute(askCauses(session, text(expression, "expression")), afterwards));
    } else if (open !== undefined) {
      if (tree) await debuggee.compute(opened(tree, whole(open, "open")), afterwards);
    } else if (fold !== undefined) tree?.fold(whole(fold, "fold"));
    else TREES.delete(session);
  },
};
