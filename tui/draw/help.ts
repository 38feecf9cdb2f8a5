// The help screen, from the table of keys.

import { KEY_GROUPS } from "../keys.ts";
import { beside, fit, type Line, piece } from "./line.ts";

const COLUMN = 39;

function entry(mark: Line, text: string): Line {
  return [piece(" "), ...fit(mark, 9), piece(text)];
}

export function helpLines(width: number): Line[] {
  const groups = Object.entries(KEY_GROUPS).map(([title, bindings]): Line[] => [
    [piece(` ${title}`, "title")],
    ...bindings.map(({ shown, help }) => entry([piece(shown, "strong")], help)),
  ]);
  const legend: Line[] = [
    [piece(" Marks", "title")],
    entry([piece("[7]", "written"), piece(" *", "changed")], "just written"),
    entry([piece("(7)", "read"), piece(" ?", "accent")], "read by the next command"),
    entry([piece("▲i", "marker")], "where an index points"),
    entry([piece("4×", "accent")], "how often a line has run"),
    entry([piece("● ◆ ◇", "error")], "breakpoint, conditional, log"),
  ];
  const column = (blocks: readonly Line[][]): Line[] =>
    blocks.flatMap((block, at) => (at > 0 ? [[], ...block] : block));
  const blocks = [...groups, legend];
  if (width < 2 * COLUMN) return column(blocks);
  return beside(
    column(blocks.slice(0, 2)).map((line) => fit(line, COLUMN)),
    column(blocks.slice(2)),
  );
}
