// A change as the lines of the program's text that go and come.

import { lineCount, lineSpan, positionAt, type Source, textAt } from "../source/source.ts";
import { applyPatch, type Patch } from "./text.ts";

export interface DifferenceRow {
  /** A row with neither `-` nor `+` stands beside the change, to show where it is. */
  readonly sign: "-" | "+" | " ";
  /** In the text as it is. A line that is added has none. */
  readonly line: number | undefined;
  readonly text: string;
}

export function differenceOf(source: Source, patch: Patch): DifferenceRow[] {
  const rows: DifferenceRow[] = [];
  const old = (line: number, sign: DifferenceRow["sign"]): DifferenceRow => ({
    sign,
    line,
    text: textAt(source, lineSpan(source, line)),
  });
  let next = 1;
  const keepUpTo = (end: number): void => {
    for (; next < end; next++) rows.push(old(next, " "));
  };
  for (const { first, last, fixes } of hunksOf(source, patch)) {
    const changed = applyPatch(source, fixes);
    const after = source.text.length - lineSpan(source, last).end;
    const added = changed.slice(lineSpan(source, first).start, changed.length - after).split("\n");
    let [from, to] = [first, last];
    for (; from <= to && added[0] === old(from, " ").text; from++) added.shift();
    for (; from <= to && added.at(-1) === old(to, " ").text; to--) added.pop();
    keepUpTo(from);
    for (; next <= to; next++) rows.push(old(next, "-"));
    for (const text of added) rows.push({ sign: "+", line: undefined, text });
  }
  keepUpTo(lineCount(source) + 1);
  return rows.filter((_, at) => [at - 1, at, at + 1].some((near) => (rows[near]?.sign ?? " ") !== " "));
}

interface Hunk {
  readonly first: number;
  readonly last: number;
  readonly fixes: Patch;
}

/** Fixes that share a line are one hunk. */
function hunksOf(source: Source, patch: Patch): Hunk[] {
  const hunks: Hunk[] = [];
  for (const fix of patch.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    const [first, last] = [positionAt(source, fix.span.start).line, positionAt(source, fix.span.end).line];
    const joined = hunks.at(-1)?.last === first ? hunks.pop() : undefined;
    hunks.push({ first: joined?.first ?? first, last, fixes: [...(joined?.fixes ?? []), fix] });
  }
  return hunks;
}

export function differenceLines(rows: readonly DifferenceRow[]): string[] {
  const width = Math.max(...rows.map(({ line = "" }) => `${line}`.length));
  return rows.map(({ sign, line = "", text }) => `${sign} ${`${line}`.padStart(width)} | ${text}`.trimEnd());
}
