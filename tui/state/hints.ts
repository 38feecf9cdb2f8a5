// The keys that the bottom line suggests, in each state of the screen.

import type { Workbench } from "./workbench.ts";

/** Keys and what they do, each with a rank: when room is short, those of higher rank go first. */
export type Hints = readonly (readonly [key: string, does: string, rank: number])[];

// biome-ignore format: a row of the table is a line of the screen
const HINTS = {
  code: [
    ["n", "step", 0], ["N", "back", 0], ["c", "continue", 1], ["f", "finish", 10], ["b", "break", 2], ["w", "watch", 9],
    ["y", "why", 5], ["Y", "causes", 3], ["Enter", "passes", 8], ["p", "plot", 8], ["g", "go to", 12], ["space", "play", 6],
    ["v", "bars", 11], ["Tab", "memory", 7], ["r", "reload", 13], [":", "eval", 4], ["?", "help", 0], ["q", "quit", 0],
  ],
  ended: [
    ["N", "back", 0], ["C", "reverse", 3], ["y", "why", 2], ["Y", "causes", 0], ["p", "plot", 5], ["g", "go to", 6],
    [":", "eval", 4], ["r", "reload", 1], ["?", "help", 0], ["q", "quit", 0],
  ],
  memory: [
    ["n", "step", 7], ["↑ ↓", "select", 0], ["h l", "cell", 2], ["Y", "causes", 1], ["y", "why", 3], ["p", "plot", 6],
    ["w", "watch", 4], ["v", "bars", 5], ["Tab", "pane", 0], ["?", "help", 0], ["q", "quit", 0],
  ],
  output: [["n", "step", 1], ["↑ ↓", "scroll", 0], ["Tab", "pane", 0], ["?", "help", 0], ["q", "quit", 0]],
  playing: [["space", "pause", 0], ["+", "faster", 0], ["-", "slower", 0], ["v", "bars", 1], ["q", "quit", 0]],
  running: [["Ctrl-C", "pause", 0], ["q", "quit", 0]],
  pager: [["↑ ↓", "scroll", 0], ["Esc", "close", 0]],
  causes: [["↑ ↓", "select", 3], ["← →", "fold, open", 1], ["Y", "ask another", 4]],
  passes: [["↑ ↓", "select", 1], ["[ ]", "last, next", 3]],
  plot: [["n N", "step", 4], ["h l", "point", 1], ["↑ ↓", "max, min", 3]],
  anyAnswer: [["Enter", "go there", 0], ["Backspace", "return", 2], ["Tab", "pane", 5], ["?", "help", 6], ["Esc", "close", 0]],
} as const satisfies Record<string, Hints>;

export function hintsOf({ playing, running, overlay, focus, answer, session }: Workbench): Hints {
  if (playing) return HINTS.playing;
  if (running) return HINTS.running;
  if (overlay) return HINTS.pager;
  if (focus === "answer") return [...(answer ? HINTS[answer.kind] : []), ...HINTS.anyAnswer];
  return focus === "code" && (session.error || !session.current) ? HINTS.ended : HINTS[focus];
}
