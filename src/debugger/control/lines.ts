// Says where a line of a program stands in a later version of its text.

import { lineCount, lineSpan, type Source, textAt } from "../../source/source.ts";

export function lineText(source: Source, line: number): string {
  return textAt(source, lineSpan(source, line)).trim();
}

/**
 * The lines above and below all changes keep their places. Between them, a line goes to the nearest one that reads
 * `text`, and if none does, it is taken to have been rewritten where it stood.
 */
export function followLine(before: Source, now: Source, line: number, text: string = lineText(before, line)): number {
  const [had, has] = [lineCount(before), lineCount(now)];
  const most = Math.min(had, has);
  let [above, below] = [0, 0];
  while (above < most && lineText(before, above + 1) === lineText(now, above + 1)) above++;
  while (above + below < most && lineText(before, had - below) === lineText(now, has - below)) below++;
  const kept = line <= above ? line : line > had - below ? line + has - had : undefined;
  if (kept !== undefined && lineText(now, kept) === text) return kept;
  const isChanged = (at: number): boolean => at > above && at <= has - below;
  for (let distance = 0; distance < Math.max(line, has); distance++) {
    const moved = [line + distance, line - distance].find((at) => isChanged(at) && lineText(now, at) === text);
    if (moved) return moved;
  }
  return kept ?? Math.min(line, Math.max(above + 1, has - below));
}
