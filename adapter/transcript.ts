// What a run says in the debug console: printed lines and log messages in their order, and then the final memory.

import type { Debugger } from "../src/debugger/debugger.ts";
import { listMemory } from "../src/runtime/format.ts";

export type Category = "console" | "stdout" | "stderr";

/** When more lines than this are waiting, neighbours go out as one event. */
const SEPARATE_LINES = 100;

export class Transcript {
  #waiting: { readonly category: Category; readonly lines: string[] }[] = [];
  /** The final memory as it was last sent, so that stopping at the end and going on do not both send it. */
  #finalMemory: string | undefined;

  constructor(private readonly send: (category: Category, text: string) => void) {}

  add(category: Category, line: string): void {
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
    this.flush();
    this.#finalMemory = undefined;
  }
}
