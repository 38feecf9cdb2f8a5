// Every colour, mark and border of the terminal UI.

import type { BoxProps, TextProps } from "ink";
import { createContext, useContext } from "react";
import type { Colour } from "../src/entry/language.ts";
import { inAscii } from "./ascii.ts";

/** Each look with colour, and without. The sixteen basic colours follow the user's own theme. */
const LOOKS = {
  plain: [{}, {}],
  strong: [{ bold: true }, { bold: true }],
  faint: [{ dimColor: true }, { dimColor: true }],
  accent: [{ color: "cyan" }, {}],
  title: [{ color: "cyan", bold: true }, { bold: true }],
  keyword: [{ color: "magenta" }, { bold: true }],
  procedure: [{ color: "blueBright" }, {}],
  parameter: [{ italic: true }, {}],
  constant: [{ color: "green" }, {}],
  comment: [{ dimColor: true }, { dimColor: true }],
  current: [{ color: "black", backgroundColor: "yellow" }, { inverse: true }],
  marker: [{ color: "yellow", bold: true }, { bold: true }],
  selected: [{ inverse: true }, { inverse: true }],
  lit: [
    { color: "black", backgroundColor: "cyan" },
    { inverse: true, underline: true },
  ],
  decision: [{ color: "yellow" }, { italic: true }],
  pointed: [{ color: "magenta", bold: true }, { bold: true }],
  written: [
    { color: "black", backgroundColor: "green", bold: true },
    { inverse: true, bold: true },
  ],
  changed: [{ color: "green", bold: true }, { bold: true }],
  read: [{ color: "cyan", bold: true, underline: true }, { underline: true }],
  error: [{ color: "red", bold: true }, { bold: true }],
  failing: [{ color: "whiteBright", backgroundColor: "red" }, { inverse: true }],
} as const satisfies Record<string, readonly [TextProps, TextProps]>;

/** Each mark in Unicode, and in ASCII at the same width. */
const MARKS = {
  current: ["▶", ">"],
  cursor: ["›", ":"],
  focus: ["◂", "<"],
  breakpoint: ["●", "@"],
  conditional: ["◆", "?"],
  log: ["◇", "%"],
  warning: ["!", "!"],
  suspect: ["»", "*"],
  holding: ["✓", "+"],
  broken: ["✗", "X"],
  unreached: ["○", "o"],
  times: ["×", "x"],
  pointer: ["▲", "^"],
  missed: ["✕", "X"],
  caret: ["△", "'"],
  picked: ["‹›", "<>"],
  left: ["◀", "<"],
  up: ["↑", "^"],
  down: ["↓", "v"],
  dot: ["·", "-"],
  dash: ["–", "-"],
  more: ["…", "~"],
  deeper: ["⋮", ":"],
  newline: ["↵", "$"],
  now: ["┊", "|"],
  wall: ["│", "|"],
  rule: ["─", "-"],
  past: ["━", "="],
  named: ["○", "o"],
  chosen: ["◉", "O"],
  negative: ["░", "-"],
  eighths: [" ▁▂▃▄▅▆▇█", " ___===##"],
} as const;

/** The box of a cell that has another to its right. */
// biome-ignore format: in the shape of the box
const JOINED = {
  topLeft: "┌", top: "─", topRight: "┬",
  left: "│", right: "│",
  bottomLeft: "└", bottom: "─", bottomRight: "┴",
};

export type Look = keyof typeof LOOKS;
export type Glyphs = Readonly<Record<keyof typeof MARKS, string>>;

export function lookOfToken(colour: Colour): Look {
  return colour === "name" || colour === "symbol" ? "plain" : colour;
}

export const LOOK_OF_CLAIM = { holding: "constant", broken: "error", unreached: "faint" } as const;

export interface ThemeOptions {
  readonly colour: boolean;
  readonly ascii: boolean;
}

export interface Theme {
  readonly ascii: boolean;
  /** A sentence of the engine's, with the marks that this terminal can show. Draw every such sentence through it. */
  readonly worded: (text: string) => string;
  readonly looks: Readonly<Record<Look, TextProps>>;
  readonly marks: Glyphs;
  readonly border: Readonly<Record<"resting" | "focused" | "cell" | "lastCell" | "open", BoxProps>>;
}

function choose<Name extends string, T>(pairs: Record<Name, readonly [T, T]>, second: boolean): Record<Name, T> {
  const entries = Object.entries<readonly [T, T]>(pairs).map(([name, pair]) => [name, pair[second ? 1 : 0]]);
  return Object.fromEntries(entries);
}

export function themeOf({ colour, ascii }: ThemeOptions): Theme {
  const borderStyle = ascii ? "classic" : "round";
  const dotted = ascii ? ":" : "┊";
  return {
    ascii,
    worded: ascii ? inAscii : (text) => text,
    looks: choose<Look, TextProps>(LOOKS, !colour),
    marks: choose<keyof Glyphs, string>(MARKS, ascii),
    border: {
      resting: { borderStyle, borderDimColor: true },
      focused: { borderStyle, borderColor: colour ? "cyan" : undefined },
      cell: { borderStyle: ascii ? "classic" : JOINED, borderDimColor: true },
      lastCell: { borderStyle: ascii ? "classic" : "single", borderDimColor: true },
      open: {
        borderStyle: { ...JOINED, left: dotted, right: dotted },
        borderDimColor: true,
        borderTop: false,
        borderBottom: false,
      },
    },
  };
}

export const ThemeContext = createContext(themeOf({ colour: true, ascii: false }));

export function useTheme(): Theme {
  return useContext(ThemeContext);
}
