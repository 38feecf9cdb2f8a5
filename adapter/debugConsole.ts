// What a run says in the debug console: printed lines and log messages in their order, and then the final memory.

import type { Debugger } from "../src/entry/debugging.ts";
import { counted } from "../src/entry/language.ts";
import { listMemory } from "../src/entry/running.ts";

export type OutputCategory = "console" | "important" | "stdout" | "stderr";

/** When more lines than this are waiting, neighbours go out as one event. */
const SEPARATE_LINES = 100;
/** The lines that one move may send. VS Code keeps no more than this, and a flood stalls it. */
const ALLOWANCE = 10_000;
/** Against the allowance, a line counts once more for each this many characters. */
const LINE_LENGTH = 200;
/** Past the allowance, this many of the latest lines are kept for the stop. */
const LAST_LINES = 20;

export class DebugConsole {
  #waiting: { readonly category: OutputCategory; readonly lines: string[] }[] = [];
  #allowance = ALLOWANCE;
  #heldCount = 0;
  /** A ring of the latest lines that were held back. */
  readonly #held: (readonly [OutputCategory, string])[] = [];
  /** The final memory as it was last sent, so that stopping at the end and going on do not both send it. */
  #finalMemory: string | undefined;

  constructor(private readonly send: (category: OutputCategory, text: string) => void) {}

  add(category: OutputCategory, line: string): void {
    if (this.#allowance > 0) {
      this.#allowance -= 1 + Math.floor(line.length / LINE_LENGTH);
      this.#queue(category, line);
      return;
    }
    if (this.#heldCount === LAST_LINES) this.#queue("console", "… the rest is held back until the program stops");
    this.#held[this.#heldCount++ % LAST_LINES] = [category, line];
  }

  /** Ends a move: sends all that waits, and renews the allowance. */
  settle(): void {
    const lost = this.#heldCount - this.#held.length;
    if (lost > 0)
      this.#queue("console", `… ${counted(lost, "line")} left out; \`impdb run\` prints a program's whole output`);
    const oldest = this.#held.splice(lost % LAST_LINES);
    for (const [category, line] of [...oldest, ...this.#held.splice(0)]) this.#queue(category, line);
    [this.#allowance, this.#heldCount] = [ALLOWANCE, 0];
    this.flush();
  }

  #queue(category: OutputCategory, line: string): void {
    const last = this.#waiting.at(-1);
    if (last?.category === category) last.lines.push(line);
    else this.#waiting.push({ category, lines: [line] });
  }

  flush(): void {
    for (const { category, lines } of this.#waiting.splice(0)) {
      for (const text of lines.length > SEPARATE_LINES ? [lines.join("\n")] : lines) this.send(category, `${text}\n`);
    }
  }

  conclude({ memory, program }: Debugger): void {
    const text = `${listMemory(memory, program.dialect).join("\n")}\n`;
    if (text !== this.#finalMemory) this.send("stdout", text);
    this.#finalMemory = text;
  }

  restart(): void {
    this.settle();
    this.#finalMemory = undefined;
  }
}
