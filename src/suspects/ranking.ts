// Ranks lines by their best change.

import type { Suspect } from "./result.ts";

const MOST_SUSPECTS = 3;

export type Score = Pick<Suspect, "mends" | "breaks" | "passes">;

export class Ranking {
  /** The likeliest first. Of two that are worth the same, the one that was added first stays in front. */
  top: readonly Suspect[] = [];

  constructor(
    private readonly failing: number,
    private readonly passing: number,
  ) {}

  /** The share of the failing inputs that a change mends, less the share of the passing ones that it breaks. */
  worth({ mends, breaks, passes }: Score): number {
    return mends / this.failing - breaks / Math.max(1, this.passing) + (passes ? 1 : 0);
  }

  /** Whether a change of these lines with this score would get a place, and beat what each of them has. */
  admits(lines: readonly number[], score: Score): boolean {
    const rivals = this.top.filter(({ line }, at) => lines.includes(line) || at === MOST_SUSPECTS - 1);
    return this.worth(score) > Math.max(0, ...rivals.map((rival) => this.worth(rival)));
  }

  add(change: Omit<Suspect, "line">): void {
    if (!this.admits(change.lines, change)) return;
    const others = this.top.filter(({ line }) => !change.lines.includes(line));
    const all = [...others, ...change.lines.map((line) => ({ ...change, line }))];
    this.top = all.sort((a, b) => this.worth(b) - this.worth(a)).slice(0, MOST_SUSPECTS);
  }

  /** Whether some change passes the whole test. */
  get hasCure(): boolean {
    return this.top[0]?.passes ?? false;
  }

  /** Whether no later change could get a place. */
  get isFinal(): boolean {
    return this.top[MOST_SUSPECTS - 1]?.passes ?? false;
  }
}
