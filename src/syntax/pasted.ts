// Recognises what comes along when a program is copied from a page or a slide: Markdown's fences, and line numbers.

import { type Diagnostic, Failure } from "../source/diagnostic.ts";
import { createSource, type Source } from "../source/source.ts";

const FORMS = [
  {
    pattern: /^[ \t]*(?:```|~~~).*/gm,
    fills: false,
    message: "this line is a Markdown fence, and no part of the program",
    hint: "remove the fences before and after the program",
  },
  {
    pattern: /^[ \t]*\d+[.:)|]?(?: \|)?/gm,
    fills: true,
    message: "this is a line number, and no part of the program",
    hint: "remove the number from the start of each line",
  },
];

export interface Pasted {
  readonly error: Diagnostic;
  /** The text with blanks in place of what was pasted along. */
  readonly clean: Source;
}

/** For a text that does not read. */
export function findPasted(source: Source): Pasted | undefined {
  for (const { pattern, fills, ...wording } of FORMS) {
    const start = source.text.search(pattern);
    if (start < 0) continue;
    let [count, first] = [0, ""];
    const clean = source.text.replace(pattern, (found) => {
      if (count++ === 0) first = found;
      return " ".repeat(found.length);
    });
    // A few lines may start with a number because an expression goes on there.
    if (fills && (count < 2 || count * 4 < source.lineStarts.length * 3 - 4)) continue;
    const span = { start: start + first.search(/\S/), end: start + first.length };
    return { error: new Failure("syntax", source, span, wording).diagnostic, clean: createSource(source.name, clean) };
  }
  return undefined;
}
