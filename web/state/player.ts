// The two ways to watch a run go by: playing it, and dragging the slider.

import { beatAt } from "../../src/debugger/play.ts";
import type { Workbench } from "./workbench.ts";

export class Player {
  /** Steps a second. */
  speed = 2;
  #wanted: { readonly step: number } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly bench: Workbench) {}

  /** Whether there is anything to pause. */
  get isRunning(): boolean {
    return this.bench.playing || this.bench.jobs.isLong;
  }

  /** Where the slider has been dragged to, until the session gets there. */
  get wanted(): number | undefined {
    return this.bench.jobs.isBusy ? this.#wanted?.step : undefined;
  }

  toggle(): void {
    const { bench } = this;
    if (this.isRunning || bench.jobs.isBusy) {
      bench.rest();
      return;
    }
    bench.act(async (session, perform) => {
      bench.playing = true;
      if (session.current && !session.error) return this.#beat();
      await bench.travel(session, perform, { kind: "goto", step: 0 });
      this.#wait();
    });
  }

  setSpeed(speed: number): void {
    this.speed = speed;
    this.bench.changes.send();
  }

  #beat(): void {
    const { bench } = this;
    const { session } = bench;
    if (!bench.playing || !session) return;
    bench.jobs.add(async (perform) => {
      await bench.travel(session, perform, { kind: "play", steps: beatAt(this.speed).steps });
      if (session.stop.reason === "step") this.#wait();
      else bench.playing = false;
    });
  }

  #wait(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#beat(), beatAt(this.speed).wait);
  }

  /** The slider moves faster than a long run can follow, so only its latest step counts. */
  scrub(step: number): void {
    const { bench } = this;
    const move = { kind: "goto", step } as const;
    this.#wanted = move;
    bench.pause();
    bench.act(async (session, perform) => {
      await bench.travel(session, perform, move);
      if (this.#wanted === move) this.#wanted = undefined;
    });
    bench.changes.send();
  }
}
