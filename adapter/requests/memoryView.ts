// The requests behind the editor's Memory view.

import { askCauses, type Debugger, viewMemory } from "../../src/entry/debugging.ts";
import type { CauseTree } from "../../src/entry/explaining.ts";
import type { CallsAnswer } from "../../src/entry/session.ts";
import { showCalls } from "../calls.ts";
import type { CallsArguments, CausesArguments, ChosenFrame, ViewArguments, ViewBody } from "../custom.ts";
import type { Debuggee } from "../debuggee.ts";
import { list, optional, text, whole } from "../fields.ts";
import type { RequestHandlers } from "./handler.ts";

function treeOf({ shownCauses }: Debuggee): CauseTree | undefined {
  return shownCauses?.isCurrent ? shownCauses : undefined;
}

function callsOf({ shownCalls }: Debuggee): CallsAnswer | undefined {
  return shownCalls?.isCurrent() ? shownCalls.answer : undefined;
}

function stopIn(debuggee: Debuggee, { depth, frameId }: ChosenFrame): Debugger {
  const debug = debuggee.requireStop();
  debug.choose(optional(whole, depth, "depth") ?? debuggee.depthOf(frameId));
  return debug;
}

export const MEMORY_VIEW_REQUESTS: RequestHandlers = {
  "impdb/view"(debuggee, { windows = [], ...frame }: ViewArguments): ViewBody {
    const debug = stopIn(debuggee, frame);
    for (const [, { from }] of list(windows, "windows")) whole(from, "from");
    const tree = treeOf(debuggee);
    const causes = tree && { question: tree.question, step: tree.step, rows: tree.rows, failed: tree.failed };
    const answer = callsOf(debuggee);
    const { isSearching, sentences } = debug.suspects;
    return {
      ...viewMemory(debug, windows),
      causes,
      calls: answer && { rows: answer.rows, current: answer.current },
      hasProcedures: debug.code.procedures.length > 0,
      suspects: isSearching ? ["looking for the line to change…"] : sentences,
    };
  },

  async "impdb/causes"(debuggee, { expression, open, fold, ...frame }: CausesArguments, afterwards): Promise<void> {
    const debug = stopIn(debuggee, frame);
    const tree = treeOf(debuggee);
    if (expression !== undefined) {
      debuggee.shownCauses = await debuggee.compute(askCauses(debug, text(expression, "expression")), afterwards);
    } else if (open !== undefined) {
      if (tree) await debuggee.compute(tree.open(whole(open, "open")), afterwards);
    } else if (fold !== undefined) tree?.fold(whole(fold, "fold"));
    else debuggee.shownCauses = undefined;
  },

  async "impdb/calls"(debuggee, { show, toggle, ...frame }: CallsArguments, afterwards): Promise<void> {
    const debug = stopIn(debuggee, frame);
    if (toggle === undefined) {
      debuggee.shownCalls = show ? await debuggee.compute(showCalls(debug), afterwards) : undefined;
      return;
    }
    const answer = callsOf(debuggee);
    const row = answer?.rows.find(({ key }) => key === toggle);
    if (answer && row) await debuggee.compute(answer.toggle(row), afterwards);
  },
};
