// The list of examples that opens when no file is named.

import { padCells } from "../src/source/text.ts";
import { boxed, type Size } from "./draw/box.ts";
import { type Line, piece, scrolled } from "./draw/line.ts";
import { hintLine } from "./draw/strips.ts";
import type { Key } from "./input.ts";

export interface Example {
  readonly name: string;
  readonly path: string;
  readonly dialect: string;
  readonly summary: string;
}

export class Picker {
  #selected = 0;
  #top = 0;

  constructor(private readonly examples: readonly Example[]) {}

  /** Gives the example that the key chose, if it chose one. */
  press(key: Key): Example | undefined {
    const by = ["up", "k"].includes(key) ? -1 : ["down", "j"].includes(key) ? 1 : 0;
    this.#selected = (this.#selected + by + this.examples.length) % this.examples.length;
    return key === "enter" ? this.examples[this.#selected] : undefined;
  }

  draw({ width, height }: Size): Line[] {
    const { examples } = this;
    const column = Math.max(...examples.map(({ name }) => name.length));
    const list = boxed({ width, height: height - 2, title: "Examples", focused: true }, (inner) => {
      this.#top = scrolled(this.#top, inner.height, [this.#selected, this.#selected], examples.length);
      const lines = examples.map(
        ({ name, dialect, summary }, at): Line => [
          piece(at === this.#selected ? "›" : " ", "marker"),
          piece(padCells(name, column), at === this.#selected ? "selected" : "strong"),
          piece(width < 72 ? " " : ` ${padCells(dialect, 9)}`, "faint"),
          piece(summary),
        ],
      );
      return { lines: lines.slice(this.#top) };
    });
    const title = [piece(" impdb", "title"), piece("  Pick an example, or run: impdb FILE")];
    return [
      title,
      ...list,
      hintLine(
        [
          ["↑↓", "choose", 0],
          ["Enter", "open", 0],
          ["q", "quit", 0],
        ],
        width,
      ),
    ];
  }
}
