// Recognises what comes along when a program is copied from a page or a slide: Markdown's fences, and line numbers.

import { type Diagnostic, Failure } from "../../source/diagnostic.ts";
import { createSource, lineSpan, positionAt, type Source, textAt } from "../../source/source.ts";

const FENCE = {
  pattern: /^[ \t]*(?:```|~~~).*/gm,
  message: "this line is a Markdown fence, and no part of the program",
  hint: "remove the fences before and after the program",
};
const LINE_NUMBER = {
  pattern: /^[ \t]*\d+[.:)|]?(?: \|)?/gm,
  message: "this is a line number, and no part of the program",
  hint: "remove the number from the start of each line",
};

interface Pasted {
  readonly error: Diagnostic;
  /** The text with blanks in place of what was pasted along. */
  readonly clean: Source;
}

/** What was pasted along at `stop`, where the parser met its first error. */
export function findPasted(source: Source, stop: number): Pasted | undefined {
  const { line } = positionAt(source, stop);
  const textOf = (number: number): string => textAt(source, lineSpan(source, number));
  const numbered = Number.parseInt(textOf(line + 1), 10) === Number.parseInt(textOf(line), 10) + 1;
  const { pattern, ...wording } = numbered ? LINE_NUMBER : FENCE;
  const [found] = textOf(line).match(pattern) ?? [];
  if (!found) return undefined;
  const { start } = lineSpan(source, line);
  const span = { start: start + found.search(/\S/), end: start + found.length };
  const fix = {
    span: { start: 0, end: source.text.length },
    text: source.text.replace(pattern, ""),
    title: wording.hint,
  };
  const clean = source.text.replace(pattern, (each) => " ".repeat(each.length));
  const { diagnostic } = new Failure("syntax", source, span, { ...wording, fixes: [fix] });
  return { error: diagnostic, clean: createSource(source.name, clean) };
}
