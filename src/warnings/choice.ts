import { type Hint, joinHints } from "../source/hint.ts";
import { creates, typesOf } from "../syntax/walk.ts";
import { groupingWarnings } from "./grouping.ts";
import type { Checked, Warning } from "./rule.ts";

/**
 * A program with collections or booleans that IMP cannot read was written for its dialect, and one with no loop hardly
 * fills 64 bits.
 */
export function* choiceWarning(checked: Checked): Iterable<Warning> {
  const { program, nodes } = checked;
  const { id, name, rival } = program.dialect;
  if (!rival?.error) return;
  const [regrouped] = groupingWarnings(checked);
  const integersOnly = nodes.filter(creates).every(({ value }) => typesOf(value).includes("int"));
  if (!regrouped && !((integersOnly || rival.reads) && nodes.some(({ kind }) => kind === "loop"))) return;
  const meant: Hint = ["if that is meant, say so with ", { kind: "dialect", id }];
  yield {
    kind: "dialect",
    span: rival.error.span,
    message: `this is not ${rival.reads ? "plain " : ""}${rival.name} (${rival.error.message}), so the file is read as ${name}, whose integers wrap at 64 bits`,
    hint: rival.reads
      ? joinHints(meant, ["; to read it with what courses add to IMP, use ", { kind: "dialect", id: rival.id }])
      : meant,
  };
}
