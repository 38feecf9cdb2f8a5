// Applies keys to the debugging screen strictly in order, and says when to draw it.

import { Signal } from "../../src/entry/session.ts";
import { isCharacter, type Key, type KeyOrPaste } from "../terminal/input.ts";
import { mayPrompt, meaningOf } from "./keys.ts";
import { Pager, SCROLLS } from "./pager.ts";
import type { Prompt } from "./prompt.ts";
import type { Ui } from "./ui.ts";

/** The keys that people close things with. They close an overlay and do no more. */
const CLOSING: readonly Key[] = ["q", "?", "ctrl-c", "escape", "enter"];
/** A reply of more lines than this opens the pager. */
const LONG_REPLY = 7;

export class Controller {
  /** A chunk of keys costs one frame, unless one of them starts a long job. */
  readonly frames = new Signal();
  #queue: KeyOrPaste[] = [];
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

  readonly press = (input: KeyOrPaste): void => {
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
    const stops = (key: KeyOrPaste): boolean => key === "q" || key === "escape" || key === " ";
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

  #apply(input: KeyOrPaste): unknown {
    const { ui } = this;
    const { prompt } = ui;
    ui.remark = undefined;
    if (typeof input === "string") return prompt ? this.#type(prompt, input) : this.#command(input);
    if (prompt) prompt.insert(input.pasted);
    else ui.remark = "Pasted text needs a prompt: press : first.";
    return undefined;
  }

  #command(key: Key): unknown {
    const { ui } = this;
    const { overlay, session } = ui;
    const by = SCROLLS.get(key);
    if (overlay && by) return overlay.scrollTo(overlay.top + by);
    const hadNews = session.notice !== undefined || session.transcript.unread.length > 0;
    session.transcript.markRead();
    session.tell(undefined);
    ui.isFresh = false;
    ui.overlay = overlay?.kind === "basics" && key === "?" ? new Pager("keys") : undefined;
    if ((key === "escape" && hadNews && !session.isRunning) || (overlay && CLOSING.includes(key))) return undefined;
    const meaning = meaningOf(ui, key);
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
