// Quotes a piece of a program on one line.

import type { Origin } from "../runtime/faults.ts";
import type { Span } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { codeAt } from "../syntax/highlight.ts";
import type { SimpleCommand, Test } from "../syntax/tree.ts";
import { spelt } from "../syntax/vocabulary.ts";
import { valueWritten } from "../syntax/walk.ts";

/** A longer command is shown cut short. */
export const MAX_QUOTE = 400;

/** A command or an expression, without its comments and its `;`. */
export function commandText(origin: Origin, span: Span): string {
  return tidy(codeAt(origin, span));
}

export function stepText(origin: Origin, node: SimpleCommand | Test): string {
  return standaloneText(origin, node) ?? commandText(origin, node.span);
}

/**
 * What a step does, where its own text would not say. It may be only one name of a list, as the `b` of `int a, b` is,
 * or hold data that an input has replaced.
 */
export function standaloneText(origin: Origin, node: SimpleCommand | Test): string | undefined {
  const value = valueWritten(node);
  if (value?.kind === "given") return assignmentText(origin, value.name, "(given)");
  if (node.kind === "skip") return spelt(origin.dialect, "skip");
  if (node.kind === "return" && node.implicit) return "return";
  if (node.kind === "read") return `read ${node.target.name}`;
  if (node.kind !== "assign" || node.form !== "declaration") return undefined;
  return node.value.kind === "boolean" ? `var ${node.target.name} : bool` : `int ${node.target.name}`;
}

/** A plain assignment in the program's dialect. */
export function assignmentText({ dialect }: Origin, name: string, value: string): string {
  return tidy(dialect.advice.assign.replace(/NAME|1/g, (hole) => (hole === "NAME" ? name : value)));
}

export function tidy(text: string): string {
  return oneLine(text, MAX_QUOTE).replace(/ ?;+$/, "");
}
