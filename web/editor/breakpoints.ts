// Carries breakpoints through changes of the text. One whose line is deleted comes back with that line.

import type { ChangeSet, Line, Text } from "@codemirror/state";
import type { LineRequest } from "../../src/entry/debugging.ts";
import { isCopyOf } from "../state/copies.ts";

interface Deleted {
  readonly request: LineRequest;
  /** Its line, trimmed. */
  readonly text: string;
}

const MAX_DELETED = 100;

export class BreakpointTracker {
  /** Each breakpoint's offset in the text. If its line is joined to the one above, the offset lets an undo take it back down. */
  #offsets: number[] = [];
  #deleted: Deleted[] = [];

  /** With `isReplacement`, no line that the change touches is the same line afterwards. */
  follow(requests: readonly LineRequest[], before: Text, changes: ChangeSet, isReplacement: boolean): LineRequest[] {
    const after = changes.apply(before);
    const followed: { request: LineRequest; offset: number }[] = [];
    for (const request of requests.filter(({ line }) => line >= 1 && line <= before.lines)) {
      const line = before.line(request.line);
      const known = this.#offsets.findIndex((offset) => offset >= line.from && offset <= line.to);
      const [offset = startOf(line)] = known < 0 ? [] : this.#offsets.splice(known, 1);
      if (deletes(changes, line, isReplacement)) this.#deleted.push({ request, text: line.text.trim() });
      else followed.push({ request, offset: changes.mapPos(offset, 1) });
    }
    const written = this.#deleted.length > 0 ? linesWritten(changes, after) : [];
    const mended = isReplacement ? linesMended(before, after, written) : [];
    this.#deleted = this.#deleted.slice(-MAX_DELETED).filter(({ request, text }) => {
      const distance = ({ number }: Line): number => Math.abs(number - request.line);
      const same = written.filter((each) => each.text.trim() === text);
      const [line] = (same.length === 0 && requests.includes(request) ? mended : same).toSorted(
        (a, b) => distance(a) - distance(b),
      );
      if (line) followed.push({ request, offset: startOf(line) });
      return !line;
    });
    this.#offsets = followed.map(({ offset }) => offset);
    return followed.map(({ request, offset }) => ({ ...request, line: after.lineAt(offset).number }));
  }
}

function startOf({ from, text }: Line): number {
  return from + Math.max(0, text.search(/\S/));
}

/** Whether a change deletes a line. One that is only emptied still counts as there, since it may be typed again. */
function deletes(changes: ChangeSet, line: Line, isReplacement: boolean): boolean {
  let isDeleted = false;
  changes.iterChangedRanges((from, to) => {
    const takesText = from <= startOf(line) && to >= line.from + line.text.trimEnd().length;
    isDeleted ||= takesText && (isReplacement || from < line.from || to > line.to);
  });
  return isDeleted && line.text.trim() !== "";
}

/** The new lines of a mended copy that is pasted over a text. A breakpoint whose own line is gone takes the nearest. */
function linesMended(before: Text, after: Text, written: readonly Line[]): Line[] {
  if (written.length === 0 || !isCopyOf(before.toString(), after.toString())) return [];
  const old = new Set([...before.iterLines()].map((text) => text.trim()));
  return written.filter(({ text }) => !old.has(text.trim()));
}

function linesWritten(changes: ChangeSet, after: Text): Line[] {
  const lines: Line[] = [];
  changes.iterChangedRanges((_from, _to, from, to) => {
    for (let at = from; at < to; ) {
      const line = after.lineAt(at);
      // The line feed at the start of what was written ends a line that was there before.
      if (at < line.to) lines.push(line);
      at = line.to + 1;
    }
  });
  return lines;
}
