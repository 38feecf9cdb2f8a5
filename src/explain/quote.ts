// Quotes a piece of a program on one line.

import type { Origin } from "../runtime/faults.ts";
import type { Span } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { codeAt } from "../syntax/highlight.ts";

/** A longer command is shown cut short. */
export const MAX_QUOTE = 400;

/** A command or an expression, without its comments and its `;`. */
export function commandText(origin: Origin, span: Span): string {
  return tidy(codeAt(origin, span));
}

export function tidy(text: string): string {
  return oneLine(text, MAX_QUOTE).replace(/ ?;+$/, "");
}
