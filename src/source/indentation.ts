// Measures how far a place in a text stands from the left edge.

import { lineSpan, positionAt, type Source } from "./source.ts";

interface Placement {
  readonly line: number;
  /** Both count from 0, and are the same at the first token of a line. */
  readonly column: number;
  readonly indent: number;
}

/** Only so much of a line is measured, which keeps a file of one long line from taking quadratic time. */
const MAX_COLUMN = 2000;

export function placementAt(source: Source, offset: number, tabWidth = 8): Placement {
  const { line } = positionAt(source, offset);
  const { start } = lineSpan(source, line);
  const before = source.text.slice(start, Math.min(offset, start + MAX_COLUMN)).replaceAll("\t", " ".repeat(tabWidth));
  return { line, column: before.length, indent: before.length - before.trimStart().length };
}

/** Whether the line of `offset` is indented more than that of `other`. */
export function isDeeper(source: Source, offset: number, other: number, tabWidth?: number): boolean {
  return placementAt(source, offset, tabWidth).indent > placementAt(source, other, tabWidth).indent;
}
