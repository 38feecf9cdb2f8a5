// The frame around a pane.

import { fit, type Line, piece, widthOf } from "./line.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Size {
  readonly title: string;
  readonly focused?: boolean;
  /** A rule above the pane and no other border, for a small terminal. */
  readonly slim?: boolean;
}

export interface Content {
  readonly lines: readonly Line[];
  /** A few words for the top border, such as what is out of view. */
  readonly note?: string | undefined;
}

export function boxed({ title, width, height, focused, slim }: Box, draw: (inner: Size) => Content): Line[] {
  const inner = slim ? { width, height: height - 1 } : { width: width - 2, height: height - 2 };
  if (inner.height < 1) return Array.from({ length: Math.max(0, height) }, () => fit([], width));
  const { lines, note } = draw(inner);
  const edge = (text: string): Line => [piece(text, focused ? "accent" : "faint")];
  const label = [...edge("─ "), piece(focused ? `${title} ◂` : title, focused ? "title" : "strong"), piece(" ")];
  const aside =
    note && note.length + widthOf(label) + 4 < inner.width ? [piece(` ${note} `, "faint"), ...edge("─")] : [];
  const top = fit(
    [...label, ...edge("─".repeat(Math.max(0, inner.width - widthOf([...label, ...aside])))), ...aside],
    inner.width,
  );
  const rows = Array.from({ length: inner.height }, (_, row) => fit(lines[row] ?? [], inner.width));
  if (slim) return [top, ...rows];
  const side = edge("│");
  return [
    [...edge("╭"), ...top, ...edge("╮")],
    ...rows.map((row) => [...side, ...row, ...side]),
    edge(`╰${"─".repeat(inner.width)}╯`),
  ];
}
