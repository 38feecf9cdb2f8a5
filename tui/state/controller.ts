// Applies keys and gestures to the debugging screen strictly in order, and says when to draw it.

import { Signal } from "../../src/entry/session.ts";
import { type Input, isCharacter, type Key } from "../terminal/input.ts";
import type { Gesture } from "../terminal/mouse.ts";
import { mayPrompt, meaningOf } from "./keys.ts";
import { Pager, SCROLLS } from "./pager.ts";
import type { Prompt } from "./prompt.ts";
import type { Ui } from "./ui.ts";

/** The keys that people close things with. They close an overlay and do no more. */
const CLOSING: readonly Key[] = ["q", "?", "ctrl-c", "escape", "enter"];
/** A reply of more lines than this opens the pager. */
const LONG_REPLY = 7;
/** After a number, these take it back and do no more. */
const TAKING_BACK: readonly Key[] = ["escape", "backspace", "ctrl-c"];
const MAX_COUNT = 999_999_999;

function isDrag(input: Input | undefined): boolean {
  return typeof input === "object" && "gesture" in input && input.gesture === "drag";
}

export class Controller {
  /** A chunk of keys costs one frame, unless one of them starts a long job. */
  readonly frames = new Signal();
  #queue: Input[] = [];
  #draining = true;

  constructor(private readonly ui: Ui) {
    const { changes, jobs } = ui.session;
    changes.subscribe(() => {
      // An interrupt may have come in the same chunk as the key that started an endless run.
      this.#heedInterrupt();
      if (!this.#draining || jobs.isLong) this.frames.send();
    });
    void ui.opened.then(() => this.#drain());
  }

  readonly press = (input: Input): void => {
    // A drag outruns a long replay, so only its latest place counts.
    if (isDrag(input) && isDrag(this.#queue.at(-1))) this.#queue.pop();
    this.#queue.push(input);
    this.#heedInterrupt();
    if (!this.#draining) queueMicrotask(() => this.#drain());
    this.#draining = true;
  };

  /** Lets a key that stops a long job jump the queue, and drops the keys that were waiting before it. */
  #heedInterrupt(): void {
    const { session } = this.ui;
    if (!session.jobs.isLong) return;
    const typed = this.#queue.findIndex((key) => typeof key === "string" && mayPrompt(key));
    const stops = (key: Input): boolean => key === "q" || key === "escape" || key === " ";
    const at = this.#queue.findIndex((key, index) => key === "ctrl-c" || (stops(key) && (typed < 0 || index < typed)));
    if (at < 0) return;
    this.#queue = this.#queue.slice(this.#queue[at] === "q" ? at : at + 1);
    session.pause();
  }

  async #drain(): Promise<void> {
    for (let key = this.#queue.shift(); key !== undefined; key = this.#queue.shift()) await this.#apply(key);
    this.#draining = false;
    this.frames.send();
  }

  #apply(input: Input): unknown {
    const { ui } = this;
    const { prompt, count } = ui;
    [ui.remark, ui.count] = [undefined, 0];
    if (typeof input === "object" && "gesture" in input) return this.#gesture(input);
    ui.followCursors();
    if (typeof input === "string") return prompt ? this.#type(prompt, input) : this.#command(input, count);
    if (prompt) prompt.insert(input.pasted);
    else ui.remark = "Pasted text needs a prompt: press : first.";
    return undefined;
  }

  /** A click would change what an open prompt is about, so only the wheel works then. */
  #gesture({ gesture, perform }: Gesture): void {
    const { ui } = this;
    if (gesture !== "wheel" && ui.prompt) return;
    if (gesture !== "wheel") this.#clearNews();
    // It is not waited for, so that the next click or drag can cut a long move short.
    void perform();
  }

  #clearNews(): void {
    const { ui } = this;
    ui.session.transcript.markRead();
    ui.session.tell(undefined);
    ui.isFresh = false;
  }

  #command(key: Key, count: number): unknown {
    const { ui } = this;
    const { overlay, session } = ui;
    const by = SCROLLS.get(key);
    if (overlay && by) return overlay.scrollTo(overlay.top + by);
    if (!overlay && /^\d$/.test(key) && (count > 0 || key !== "0")) {
      ui.count = Math.min(MAX_COUNT, count * 10 + Number(key));
      return undefined;
    }
    if (count > 0 && TAKING_BACK.includes(key) && !session.isRunning) return undefined;
    const hadNews = session.notice !== undefined || session.transcript.unread.length > 0;
    this.#clearNews();
    ui.overlay = overlay?.kind === "basics" && key === "?" ? new Pager("keys") : undefined;
    if ((key === "escape" && hadNews && !session.isRunning) || (overlay && CLOSING.includes(key))) return undefined;
    const meaning = meaningOf(ui, key, count || 1);
    if (!meaning) ui.remark = `${isCharacter(key) ? key : "That key"} does nothing here; ? lists the keys.`;
    return meaning?.();
  }

  async #type(prompt: Prompt, key: Key): Promise<void> {
    const { ui } = this;
    if (!["enter", "escape", "ctrl-c"].includes(key)) return prompt.edit(key);
    ui.prompt = undefined;
    if (key !== "enter" || (prompt.text === "" && !prompt.request.allowsEmpty)) return;
    await prompt.request.answer(prompt.text);
    const said = ui.session.transcript.unread.filter(({ tone }) => tone === "plain");
    if (said.length >= LONG_REPLY) ui.overlay = new Pager("reply");
  }
}
