// Applies keys to the debugging screen strictly in order, and keeps play going between them.

import { complaintOf, Failure } from "../src/source/diagnostic.ts";
import { renderDiagnostic } from "../src/source/render.ts";
import type { Key } from "./input.ts";
import { ACTIONS, PROMPTING } from "./keys.ts";
import type { Prompt } from "./prompt.ts";
import type { Workbench } from "./workbench.ts";

/** Stands in the queue for one beat of play. */
const BEAT = "beat";
const LONG_RUN_MS = 50;
const PAGER_KEYS: ReadonlyMap<Key, number> = new Map(
  Object.entries({ up: -1, k: -1, down: 1, j: 1, pageup: -10, pagedown: 10, " ": 10 }),
);

export class Controller {
  #queue: Key[] = [];
  #draining = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly bench: Workbench) {}

  press(key: Key): void {
    this.#queue.push(key);
    this.#heedInterrupt();
    // The rest of a chunk of keys is queued first, so that the chunk costs one frame.
    if (!this.#draining) queueMicrotask(() => this.#drain());
    this.#draining = true;
  }

  /** Lets a key that stops a run jump the queue, and drops the keys that were waiting before it. */
  #heedInterrupt(): void {
    const { bench } = this;
    const typed = this.#queue.findIndex((key) => PROMPTING.includes(key));
    const at = this.#queue.findIndex(
      (key, index) => key === "ctrl-c" || (["q", "escape"].includes(key) && (typed < 0 || index < typed)),
    );
    if (!bench.running || at < 0) return;
    bench.running.requested = true;
    bench.playing = false;
    this.#queue = this.#queue.slice(this.#queue[at] === "q" ? at : at + 1);
  }

  async #drain(): Promise<void> {
    const { bench } = this;
    for (let key = this.#queue.shift(); key !== undefined; key = this.#queue.shift()) {
      // An interrupt may have come in the same chunk as the key that starts an endless run.
      const reminder = setTimeout(() => this.#heedInterrupt(), LONG_RUN_MS);
      try {
        await this.#apply(key);
      } catch (thrown) {
        // A place in the file is worth showing; a place in the line just typed is not.
        const inFile = thrown instanceof Failure && key === "r" ? renderDiagnostic(thrown.diagnostic) : undefined;
        bench.transcript.say((inFile ?? complaintOf(thrown)).split("\n"), "error");
      }
      clearTimeout(reminder);
    }
    this.#draining = false;
    if (bench.playing && !this.#timer) {
      this.#timer = setTimeout(() => {
        this.#timer = undefined;
        this.press(BEAT);
      }, bench.beat);
    }
    bench.around.redraw();
  }

  #apply(key: Key): unknown {
    const { bench } = this;
    const { prompt, pager } = bench;
    if (key === BEAT) {
      bench.playing &&= !prompt && !pager;
      return bench.playing && bench.playOn();
    }
    if (prompt) return this.#type(prompt, key);
    if (pager && PAGER_KEYS.has(key)) return Object.assign(pager, { top: pager.top + (PAGER_KEYS.get(key) ?? 0) });
    bench.transcript.dismiss();
    bench.pager = undefined;
    // Any other key closes the pager and then does its work, except those that people close a pager with.
    return pager && ["q", "?", "ctrl-c"].includes(key) ? undefined : ACTIONS.get(key)?.(bench);
  }

  #type(prompt: Prompt, key: Key): unknown {
    if (!["enter", "escape", "ctrl-c"].includes(key)) return prompt.edit(key);
    this.bench.prompt = undefined;
    const text = key === "enter" ? prompt.take() : "";
    return text && prompt.question.answer(text);
  }
}
