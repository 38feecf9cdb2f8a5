import { creates, typesOf } from "../syntax/walk.ts";
import { groupingWarnings } from "./grouping.ts";
import type { Checked, Finding } from "./rule.ts";

/** A program with collections or booleans was written for its dialect, and one with no loop hardly fills 64 bits. */
export function* choiceWarning(checked: Checked): Iterable<Finding> {
  const { program, nodes } = checked;
  const { id, name, rival } = program.dialect;
  if (!rival?.error) return;
  const [regrouped] = groupingWarnings(checked);
  const integersOnly = nodes.filter(creates).every(({ value }) => typesOf(value).includes("int"));
  if (!regrouped && !(integersOnly && nodes.some(({ kind }) => kind === "loop"))) return;
  yield {
    kind: "dialect",
    span: rival.error.span,
    message: `this is not ${rival.name} (${rival.error.message}), so the file is read as ${name}, whose integers wrap at 64 bits`,
    hint: ["if that is meant, say so with ", { kind: "dialect", id }],
  };
}
