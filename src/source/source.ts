// A program's text, and the conversions between offsets, lines and columns.

/** A half-open range of UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Both start at 1. Columns count UTF-16 units, as editors do. */
interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Source {
  readonly name: string;
  /** Every line ends in a plain line feed here, however the file ended it. */
  readonly text: string;
  readonly lineStarts: readonly number[];
}

export function createSource(name: string, raw: string): Source {
  const text = raw.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const lineStarts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lineStarts.push(at + 1);
  return { name, text, lineStarts };
}

/** The index of the first item that is not `before`, in a list whose `before` items all come first. */
export function partitionPoint<T>(items: ArrayLike<T>, before: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (before(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function positionAt(source: Source, offset: number): Position {
  const line = partitionPoint(source.lineStarts, (start) => start <= offset);
  return { line, column: offset - lineSpan(source, line).start + 1 };
}

export function lineOf(source: Source, { start }: Span): number {
  return positionAt(source, start).line;
}

/** The line without its line feed. A line past the last is an empty span at the end. */
export function lineSpan({ text, lineStarts }: Source, line: number): Span {
  return { start: lineStarts[line - 1] ?? text.length, end: (lineStarts[line] ?? text.length + 1) - 1 };
}

/** The number of lines that a reader sees: a final line feed starts none. */
export function lineCount({ text, lineStarts }: Source): number {
  return lineStarts.length - (text.endsWith("\n") ? 1 : 0);
}

export function textAt(source: Source, span: Span): string {
  return source.text.slice(span.start, span.end);
}

export function joinSpans(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}
