// The panes under the memory: which one shows, and what stands in their fields.

import type { Style } from "../../src/entry/explaining.ts";
import type { Span } from "../../src/entry/language.ts";
import type { Answer, Session, TextRequest } from "../../src/entry/session.ts";

export const PANES = ["Causes", "Plot", "Runs", "Loop", "Calls", "Derivation", "Watches", "Console"] as const;

export type Pane = (typeof PANES)[number];

const ANSWERED_IN: Readonly<Record<Answer["kind"], Pane>> = {
  causes: "Causes",
  plot: "Plot",
  passes: "Runs",
  table: "Loop",
  calls: "Calls",
};

export class Panes {
  /** While no pane shows, the memory has all the room. */
  shown: Pane | undefined;
  isTall = false;
  /** The derivation's style, once the user has chosen one. */
  style: Style | undefined;
  /** What stands in each pane's field. */
  readonly fields: Partial<Record<Pane, string>> = {};
  /** What a key has asked for in the field that shows. */
  request: TextRequest | undefined;
  /** Whether the field that shows has yet to take the keyboard. */
  isPrompting = false;
  /** The number of the last job that was asked for before a field took the keyboard. */
  #promptedAfter = 0;
  #lit: { readonly span: Span | undefined; readonly answer: Answer | undefined } | undefined;

  constructor(private readonly session: Session) {}

  /** The command of the cause that the user is pointing at. */
  get lit(): Span | undefined {
    return this.shown === "Causes" && this.#lit?.answer === this.session.answer ? this.#lit?.span : undefined;
  }

  light(span: Span | undefined): void {
    this.#lit = { span, answer: this.session.answer };
    this.session.changes.send();
  }

  show(pane: Pane | undefined): void {
    if (pane !== this.shown) this.request = undefined;
    this.shown = pane;
    for (const answer of Object.values(this.session.answers)) {
      if (answer && ANSWERED_IN[answer.kind] === pane) this.session.reopen(answer.kind);
    }
    this.session.changes.send();
  }

  /** Shows a pane whose tab the user chose. The table of passes and the calls need no question, so they open at this step. */
  choose(pane: Pane): void {
    const { answers, debug, isRunning } = this.session;
    this.show(pane);
    if (isRunning || !debug) return;
    const kind = pane === "Calls" ? "calls" : pane === "Loop" && debug.code.loops.length > 0 && "table";
    if (kind && answers[kind]?.step !== debug.state.steps) void this.session.ask(kind, answers[kind]?.subject ?? "");
  }

  toggleTall(): void {
    this.isTall = !this.isTall;
    this.show(this.shown);
  }

  derive(style: Style): void {
    this.style = style;
    this.show("Derivation");
  }

  type(pane: Pane, text: string): void {
    this.fields[pane] = text;
    this.show(pane);
  }

  /** Puts the keyboard in a pane's field. */
  prompt(pane: Pane, request: TextRequest): void {
    [this.shown, this.request, this.isPrompting] = [pane, request, true];
    this.#promptedAfter = this.session.jobs.latest;
    this.type(pane, request.initial ?? request.fallback ?? "");
  }

  /** A slow answer waits in its own pane if the user has begun to type the next question. */
  answered({ kind, subject }: Answer): void {
    const pane = ANSWERED_IN[kind];
    if (this.session.jobs.current > this.#promptedAfter) this.type(pane, subject);
    else if (pane !== this.shown) this.fields[pane] = subject;
  }
}
