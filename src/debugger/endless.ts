// Looks out for endless loops while the user runs a program, and remembers what it has found until the next edit.

import { describeLoop, repeatSoFar } from "../endless/describe.ts";
import type { LoopFinding, Repeat } from "../endless/findings.ts";
import { runWatched } from "../endless/watch.ts";
import { wordLoop } from "../endless/words.ts";
import type { Code } from "../runtime/code.ts";
import type { Outcome } from "../runtime/runner.ts";
import { type Task, uninterrupted } from "../runtime/task.ts";
import { targetOf } from "../syntax/walk.ts";
import { timelineRun } from "../timeline/run.ts";
import type { ReplayObserver, Timeline } from "../timeline/timeline.ts";
import { type Breakpoint, watchedNames } from "./control/breakpoints.ts";

/** A finding's message, and its notes indented below it. */
export function loopLines(code: Code, finding: LoopFinding): string[] {
  const { message, notes } = wordLoop(code, finding);
  return [message, ...notes.map((note) => `  ${note}`)];
}

interface KnownRepeat {
  readonly repeat: Repeat;
  /** The step at which the run stopped for it. There is none if the loop was left to run. */
  readonly step: number | undefined;
  readonly revision: number;
}

export class EndlessLoops {
  #latest: KnownRepeat | undefined;
  /** What a jump has found, so that the next need not prove it again. No run has told of it, or stopped for it. */
  #proved: Omit<KnownRepeat, "step"> | undefined;

  /** `tell` hears once of a loop that is left to run. */
  constructor(
    private readonly timeline: Timeline,
    private readonly tell: (repeat: Repeat) => void,
  ) {}

  get #known(): KnownRepeat | undefined {
    return this.#latest?.revision === this.timeline.revision ? this.#latest : undefined;
  }

  /** The loop that the run has stopped for, if it is at that step. */
  get here(): Repeat | undefined {
    return this.#known?.step === this.timeline.position ? this.#known.repeat : undefined;
  }

  #note(repeat: Repeat, step: number | undefined): void {
    this.#latest = { repeat, step, revision: this.timeline.revision };
  }

  /** Runs on, and halts where a loop's values first come round. From there on, it lets the loop run. */
  *advance(until: number, observer: ReplayObserver = {}, breakpoints: readonly Breakpoint[] = []): Task<Outcome> {
    const { timeline } = this;
    const isPast = (this.#known?.step ?? Number.POSITIVE_INFINITY) <= timeline.position;
    if (isPast) return yield* timeline.advance(timeline.cursor, until, observer);
    const { outcome, repeat } = yield* runWatched(timelineRun(timeline, observer), {
      until,
      policy: { kind: "continue", canStop: (found) => breakpoints.some((each) => canStop(each, found)) },
      told: (found) => {
        if (this.#known) return;
        this.#note(found, undefined);
        this.tell(found);
      },
    });
    if (outcome !== "endless") return outcome;
    if (repeat) this.#note(repeat, timeline.position);
    return "halted";
  }

  /** What the loop is doing in which the run was paused, or met a limit. */
  *describe(): Task<LoopFinding | undefined> {
    return this.#repeating() ?? (yield* uninterrupted(describeLoop(timelineRun(this.timeline), true)));
  }

  /** The repeat that a jump has landed in. Where its values first come round, the run has then stopped for it. */
  *repeatSoFar(): Task<Repeat | undefined> {
    const { cursor } = this.timeline;
    if (this.timeline.finishesFromHere) return undefined;
    const repeat = this.#repeating() ?? (yield* repeatSoFar(timelineRun(this.timeline)));
    if (repeat) this.#proved = { repeat, revision: this.timeline.revision };
    if (repeat?.again === cursor.state.steps) this.#note(repeat, repeat.again);
    return repeat;
  }

  #repeating(): Repeat | undefined {
    const proved = this.#proved?.revision === this.timeline.revision ? this.#proved : undefined;
    const repeat = (this.#known ?? proved)?.repeat;
    return repeat && repeat.again <= this.timeline.position ? repeat : undefined;
  }
}

function canStop(breakpoint: Breakpoint, { commands }: Repeat): boolean {
  if (breakpoint.kind === "command") return !breakpoint.log && commands.includes(breakpoint.instruction);
  const watched = watchedNames(breakpoint);
  return commands.some(({ node, calls }) => {
    const target = targetOf(node);
    // A call, or a write to a `var` parameter, may change a variable that has another name.
    return calls || target?.local?.origin === "var" || watched.some((name) => name === target?.name);
  });
}
