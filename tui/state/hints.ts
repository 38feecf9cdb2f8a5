// The keys that the bottom line suggests, in each state of the screen.

/** Keys and what they do, each with a rank: when room is short, those of higher rank go first. */
export type Hints = readonly (readonly [key: string, does: string, rank: number])[];

export const CODE_HINTS: Hints = [
  ["n", "step", 0],
  ["N", "back", 0],
  ["c", "continue", 1],
  ["f", "finish", 7],
  ["b", "break", 2],
  ["w", "watch", 6],
  ["y", "why", 3],
  ["g", "go to", 9],
  ["space", "play", 4],
  ["v", "bars", 8],
  ["Tab", "memory", 7],
  ["r", "reload", 10],
  [":", "eval", 5],
  ["?", "help", 0],
  ["q", "quit", 0],
];

export const MEMORY_HINTS: Hints = [
  ["n", "step", 4],
  ["↑ ↓", "select", 0],
  ["h l", "scroll", 3],
  ["v", "bars", 2],
  ["w", "watch", 1],
  ["y", "why", 1],
  ["Tab", "code", 0],
  ["?", "help", 0],
  ["q", "quit", 5],
];

export const PLAYING_HINTS: Hints = [
  ["space", "pause", 0],
  ["+", "faster", 0],
  ["-", "slower", 0],
  ["v", "bars", 1],
  ["q", "quit", 0],
];

export const RUNNING_HINTS: Hints = [
  ["Ctrl-C", "pause", 0],
  ["q", "quit", 0],
];

export const ENDED_HINTS: Hints = [
  ["N", "back", 0],
  ["C", "reverse", 2],
  ["y", "why", 0],
  ["g", "go to", 4],
  [":", "eval", 3],
  ["r", "reload", 1],
  ["?", "help", 0],
  ["q", "quit", 0],
];

export const PAGER_HINTS: Hints = [
  ["↑ ↓", "scroll", 0],
  ["Esc", "close", 0],
];
