// Quotes a piece of a program on one line.

import type { Origin } from "../runtime/faults.ts";
import { type Span, textAt } from "../source/source.ts";
import { oneLine } from "../source/text.ts";

/** A longer command is shown cut short. */
export const MAX_QUOTE = 400;

/** A command or an expression, without its `;`. */
export function commandText(origin: Origin, span: Span): string {
  return tidy(textAt(origin.source, span));
}

export function tidy(text: string): string {
  return oneLine(text, MAX_QUOTE).replace(/ ?;$/, "");
}
