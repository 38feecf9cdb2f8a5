// Plays a run: some steps, a wait, and some more, until the run stops or the user does something else.

/** Steps a second. */
export const SPEEDS: readonly number[] = [1, 2, 4, 8, 15, 30, 90, 300, 1500, 15_000];

const MAX_FRAMES_A_SECOND = 15;

export class Player {
  isPlaying = false;
  /** One of `SPEEDS`. */
  speed = 4;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts the stops of play, so that a frame that was under way does not start it again. */
  #stops = 0;

  /** `advance` takes some steps, and stops the player if the run has stopped. */
  constructor(private readonly advance: (steps: number) => Promise<void>) {}

  /** The first frame comes after a wait, so that the step that play starts from is seen. */
  start(): void {
    this.stop();
    this.isPlaying = true;
    this.#wait();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#stops++;
    this.isPlaying = false;
  }

  /** Takes the speed that is `by` places faster, as far as they go. */
  changeSpeed(by: number): void {
    this.speed = SPEEDS[SPEEDS.indexOf(this.speed) + by] ?? this.speed;
  }

  #wait(): void {
    const stops = this.#stops;
    const frame = async (): Promise<void> => {
      await this.advance(Math.ceil(this.speed / MAX_FRAMES_A_SECOND));
      if (stops === this.#stops) this.#wait();
    };
    this.#timer = setTimeout(frame, 1000 / Math.min(this.speed, MAX_FRAMES_A_SECOND));
  }
}
