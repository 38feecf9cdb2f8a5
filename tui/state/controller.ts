// Applies keys to the debugging screen strictly in order, and keeps play going between them.

import { beatAt } from "../../src/debugger/play.ts";
import { complaintOf, Failure } from "../../src/source/diagnostic.ts";
import { renderDiagnostic } from "../../src/source/render.ts";
import { type Input, isCharacter, type Key } from "../terminal/input.ts";
import { ACTIONS, PROMPTING, TREE_ACTIONS } from "./keys.ts";
import { SCROLLS } from "./pager.ts";
import type { Prompt } from "./prompt.ts";
import type { Workbench } from "./workbench.ts";

/** Stands in the queue for one beat of play. */
const BEAT = "beat";
const LONG_RUN_MS = 50;
/** The keys that people close things with. They close an overlay and do no more. */
const CLOSING: readonly Key[] = ["q", "?", "ctrl-c", "escape", "enter"];

export class Controller {
  #queue: Input[] = [];
  #draining = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly bench: Workbench) {}

  readonly press = (input: Input): void => {
    this.#queue.push(input);
    this.#heedInterrupt();
    // The rest of a chunk of keys is queued first, so that the chunk costs one frame.
    if (!this.#draining) queueMicrotask(() => this.#drain());
    this.#draining = true;
  };

  /** Lets a key that stops a run jump the queue, and drops the keys that were waiting before it. */
  #heedInterrupt(): void {
    const { bench } = this;
    if (!bench.running) return;
    const typed = this.#queue.findIndex((key) => typeof key === "string" && PROMPTING.includes(key));
    const at = this.#queue.findIndex(
      (key, index) => key === "ctrl-c" || ((key === "q" || key === "escape") && (typed < 0 || index < typed)),
    );
    if (at < 0) return;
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
        const inFile = thrown instanceof Failure && key === "r" ? thrown.diagnostic : undefined;
        if (inFile) bench.quotable.push(inFile.source.text);
        bench.transcript.say((inFile ? renderDiagnostic(inFile) : complaintOf(thrown)).split("\n"), "error");
      }
      clearTimeout(reminder);
    }
    this.#draining = false;
    if (bench.playing && !this.#timer) {
      this.#timer = setTimeout(() => {
        this.#timer = undefined;
        this.press(BEAT);
      }, beatAt(bench.speed).wait);
    }
    bench.changes.send();
  }

  #apply(input: Input): unknown {
    const { bench } = this;
    const { prompt } = bench;
    if (input === BEAT) return this.#playOn();
    bench.notice = undefined;
    if (typeof input === "string") return prompt ? this.#type(prompt, input) : this.#command(input);
    if (prompt) prompt.insert(input.pasted);
    else bench.notice = "Pasted text needs a prompt: press : first.";
    return undefined;
  }

  async #playOn(): Promise<void> {
    const { bench } = this;
    bench.playing &&= !bench.prompt && !bench.overlay;
    if (bench.playing) await bench.move({ kind: "play", steps: beatAt(bench.speed).steps });
    bench.playing &&= bench.session.stop.reason === "step";
  }

  #command(key: Key): unknown {
    const { bench } = this;
    const { overlay } = bench;
    const by = SCROLLS.get(key);
    if (overlay && by) return overlay.scrollTo(overlay.top + by);
    const hadNews = bench.transcript.latest().length > 0;
    bench.transcript.dismiss();
    bench.overlay = undefined;
    if ((key === "escape" && hadNews) || (overlay && CLOSING.includes(key))) return undefined;
    const action = (bench.cause && TREE_ACTIONS.get(key)) || ACTIONS.get(key);
    if (!action) bench.notice = `${isCharacter(key) ? key : "That key"} does nothing here; ? lists the keys.`;
    if (typeof action !== "object") return action?.(bench);
    bench.playing = false;
    return bench.move(action);
  }

  #type(prompt: Prompt, key: Key): unknown {
    if (!["enter", "escape", "ctrl-c"].includes(key)) return prompt.edit(key);
    this.bench.prompt = undefined;
    const text = key === "enter" ? prompt.take() : "";
    if (text === "") return undefined;
    this.bench.quotable.push(`: ${text}`);
    return prompt.question.answer(text);
  }
}
