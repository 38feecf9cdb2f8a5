// Converts between our offsets and the protocol's positions, which count lines and UTF-16 units from 0.

import type { Position, Range } from "vscode-languageserver";
import { lineSpan, positionAt, type Source, type Span } from "../../src/entry/language.ts";

/** It goes by line and column, because a source has lost the editor's carriage returns and byte-order mark. */
export class Places {
  readonly #source: Source;
  readonly #markLength: number;

  constructor(source: Source, inEditor: string) {
    this.#source = source;
    this.#markLength = inEditor.startsWith("\uFEFF") ? 1 : 0;
  }

  position(offset: number): Position {
    const { line, column } = positionAt(this.#source, offset);
    return { line: line - 1, character: column - 1 + (line === 1 ? this.#markLength : 0) };
  }

  range({ start, end }: Span): Range {
    return { start: this.position(start), end: this.position(end) };
  }

  offset({ line, character }: Position): number {
    const { start, end } = lineSpan(this.#source, line + 1);
    return Math.min(start + character - (line === 0 ? this.#markLength : 0), end);
  }
}
