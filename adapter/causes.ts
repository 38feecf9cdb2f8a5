// Shows a tree of causes as variables, which every editor can unfold.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { causeDetail } from "../src/entry/debugging.ts";
import type { CauseRow, CauseTree } from "../src/entry/explaining.ts";
import { grouped, oneLine } from "../src/entry/language.ts";
import type { Task } from "../src/entry/running.ts";
import type { CausesReferent, References } from "./references.ts";
import { readOnly } from "./variables.ts";

/** One line, because nvim-dap and dape show no more of a result that unfolds. */
export function causesResult(references: References, tree: CauseTree): DebugProtocol.EvaluateResponse["body"] {
  return {
    result: `the causes of \`${oneLine(tree.question, 60)}\` at step ${grouped(tree.step)}`,
    variablesReference: references.create({ kind: "causes", tree }),
  };
}

export function* causeVariables(references: References, { tree, id }: CausesReferent): Task<DebugProtocol.Variable[]> {
  return (yield* tree.level(id)).map((row) => causeVariable(references, tree, row));
}

function causeVariable(references: References, tree: CauseTree, row: CauseRow): DebugProtocol.Variable {
  const { id, span, state, when, subject, value, remark } = row;
  // The editor has a mark of its own for what can be unfolded.
  const detail = causeDetail({ ...row, state: "leaf" });
  const origin = when && detail ? `${when}: ${detail}` : when;
  const held = value === undefined ? [] : [remark ? `${value} (${remark})` : value];
  const reference = references.create({ kind: "causes", tree, id, span });
  return {
    ...readOnly([subject, [...held, origin].join(" · ")]),
    variablesReference: state === "folded" ? reference : 0,
    valueLocationReference: span && reference,
  };
}
