// The speeds at which a front end plays a run.

/** Steps a second. */
export const SPEEDS: readonly number[] = [1, 2, 4, 8, 15, 30, 90, 300, 1500, 15_000];

const MAX_FRAMES_A_SECOND = 15;

/** One frame of play at a speed: how many steps it takes, and the milliseconds until the next. */
export function beatAt(speed: number): { readonly steps: number; readonly wait: number } {
  return { steps: Math.ceil(speed / MAX_FRAMES_A_SECOND), wait: 1000 / Math.min(speed, MAX_FRAMES_A_SECOND) };
}

/** The speed that is `by` places faster, as far as they go. */
export function fasterBy(speed: number, by: number): number {
  return SPEEDS[SPEEDS.indexOf(speed) + by] ?? speed;
}
