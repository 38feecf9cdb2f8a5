// Where the user is in a pane that grows at its end: the output, or the console.

export class OutputCursor {
  /** How many rows lie below those in view. */
  back = 0;

  move(by: number): void {
    this.back = Math.max(0, this.back - by);
  }

  /** The pane says how far back it could go. */
  shown(back: number): void {
    this.back = back;
  }
}
