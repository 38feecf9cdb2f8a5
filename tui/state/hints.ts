// The keys that the bottom line suggests, in each state of the screen.

import { keysOf, offersAt } from "../../src/entry/session.ts";
import type { Ui } from "./ui.ts";

/** Keys and what they do, each with a rank: when room is short, those of higher rank go first. */
export type Hints = readonly (readonly [key: string, does: string, rank: number])[];

// biome-ignore format: a row of the table is a line of the screen
const HINTS = {
  memory: [["↑ ↓", "select", 0], ["h l", "cell", 2], ["Enter", "why this value", 1], ["Tab", "next pane", 3]],
  output: [["↑ ↓", "scroll", 0], ["Tab", "next pane", 1]],
  always: [["?", "help", 0], ["q", "quit", 0]],
  playing: [["Space", "pause", 0], ["+", "faster", 0], ["-", "slower", 0], ["q", "quit", 0]],
  running: [["Ctrl-C", "pause", 0], ["q", "quit", 0]],
  basics: [["?", "all the keys", 0], ["Esc", "close", 0]],
  pager: [["↑ ↓", "scroll", 0], ["Esc", "close", 0]],
  calls: [["↑ ↓", "select", 3], ["← →", "fold, open", 2]],
  causes: [["↑ ↓", "select", 3], ["← →", "fold, open", 2]],
  passes: [["↑ ↓", "select", 2]],
  table: [["↑ ↓", "select", 2], ["h l", "columns", 3]],
  plot: [["h l", "point", 2], ["↑ ↓", "highest, lowest", 3]],
} as const satisfies Record<string, Hints>;

export function hintsOf({ session, overlay, focus, answer, debug, count }: Ui): Hints {
  if (count > 0)
    return [
      [`${count}`, "times: now press a key that moves", 0],
      ["Esc", "cancel", 1],
    ];
  if (session.player.isPlaying) return HINTS.playing;
  if (session.isRunning) return HINTS.running;
  if (overlay) return overlay.kind === "basics" ? HINTS.basics : HINTS.pager;
  if (answer && focus === "answer") {
    const away: Hints = answer.step === debug.state.steps ? [] : [["Backspace", "return", 1]];
    const mend: Hints = debug.problem ? [["r", "reload once mended", 1]] : [];
    const suspect: Hints = debug.suspects.marks.length > 0 ? [[keysOf("suspect")[0] ?? "", "the suspect", 0]] : [];
    return [...suspect, ...HINTS[answer.kind], ["Enter", "go there", 0], ...away, ...mend, ["Esc", "close", 0]];
  }
  const offers: Hints = offersAt(session, "terminal").map(({ action, label }, rank) => [
    keysOf(action)[0] ?? "",
    label,
    rank,
  ]);
  return [...(focus === "memory" || focus === "output" ? HINTS[focus] : offers), ...HINTS.always];
}
