// The panes under the memory: which one shows, the questions asked in them, and their answers.

import { meansCommand, type Reply, submit } from "../../src/console/console.ts";
import type { Debugger } from "../../src/debugger/debugger.ts";
import { askCauses, askPlot } from "../../src/debugger/questions.ts";
import type { CauseRow } from "../../src/explain/causeTree.ts";
import type { Style } from "../../src/explain/derivation/rules.ts";
import type { Task } from "../../src/runtime/task.ts";
import { complaintOf } from "../../src/source/diagnostic.ts";
import type { Span } from "../../src/source/source.ts";
import type { Workbench } from "./workbench.ts";

export const PANES = ["Causes", "Plot", "Passes", "Derivation", "Watches", "Console"] as const;

export type Pane = (typeof PANES)[number];

type Answers = Pick<Reply, "causes" | "plot" | "passes"> & { readonly passesAt?: number };

const ANSWERED_IN = { causes: "Causes", plot: "Plot", passes: "Passes" } as const;

export class Panes {
  /** With none, the memory has all the room. */
  shown: Pane | undefined;
  isTall = false;
  style: Style = "small";
  /** What stands in each pane's field. */
  readonly fields: Partial<Record<Pane, string>> = {};
  /** Set until the field has taken the keyboard. */
  isPrompting = false;
  #lit: Span | undefined;
  #answers: Answers = {};
  /** The run that the answers are about. */
  #run = "";

  constructor(private readonly bench: Workbench) {}

  get #currentRun(): string {
    return `${this.bench.started} ${this.bench.live?.timeline.revision}`;
  }

  /** Those about an earlier text, or from before an edit, would be false. */
  get answers(): Answers {
    return this.#run === this.#currentRun ? this.#answers : {};
  }

  /** The command of the cause that the user is pointing at. */
  get lit(): Span | undefined {
    return this.shown === "Causes" && this.answers.causes ? this.#lit : undefined;
  }

  light(span: Span | undefined): void {
    this.#lit = span;
    this.bench.changes.send();
  }

  show(pane: Pane | undefined): void {
    this.shown = pane;
    this.bench.changes.send();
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
  prompt(pane: Pane, text = ""): void {
    this.isPrompting = true;
    this.type(pane, text);
  }

  causes(text: string): void {
    this.#ask("causes", text, (session) => askCauses(session, text));
  }

  plot(text: string): void {
    this.#ask("plot", text, (session) => askPlot(session, text));
  }

  /** A text to fill in may follow the line, as in the console. */
  passes(line: number | string): void {
    this.#ask("passes", `${line}`, function* (session) {
      return (yield* submit(session, `:passes ${line}`)).passes;
    });
  }

  #ask<Kind extends keyof typeof ANSWERED_IN>(
    kind: Kind,
    text: string,
    question: (session: Debugger) => Task<Answers[Kind]>,
  ): void {
    this.type(ANSWERED_IN[kind], text);
    this.bench.act(async (session, perform) => this.#keep(session, { [kind]: await perform(question(session)) }));
  }

  #keep(session: Debugger, answers: Answers): void {
    if (session !== this.bench.live) return;
    this.#answers = { ...this.answers, ...answers, ...(answers.passes && { passesAt: session.state.steps }) };
    [this.#run, this.#lit] = [this.#currentRun, undefined];
  }

  toggle({ id, state }: CauseRow): void {
    const { causes } = this.answers;
    if (causes) this.bench.act((_, perform) => (state === "open" ? causes.fold(id) : perform(causes.open(id))));
  }

  watch(text: string): void {
    this.bench.act(async (session, perform) => {
      await perform(submit(session, `:watch ${text}`));
      this.type("Watches", "");
    });
  }

  /** A command of the console may be typed without its colon. */
  console(typed: string): void {
    const { bench } = this;
    const { transcript } = bench;
    if (transcript.history.at(-1) !== typed) transcript.history.push(typed);
    this.type("Console", "");
    bench.act(async (session, perform) => {
      transcript.say([typed], "typed");
      try {
        const reply = await perform(submit(session, meansCommand(session, typed) ? `:${typed}` : typed));
        transcript.say(reply.quit ? ["close the tab to leave"] : (reply.lines ?? []));
        if (reply.edited) bench.edited(typed);
        if (reply.move) await bench.travel(session, perform, reply.move);
        for (const kind of ["causes", "plot", "passes"] as const) {
          if (!reply[kind]) continue;
          this.#keep(session, { [kind]: reply[kind] });
          this.prompt(ANSWERED_IN[kind], typed.replace(/^\s*:?\s*\S+\s*/, ""));
        }
      } catch (thrown) {
        transcript.say([complaintOf(thrown)], "error");
      }
    });
  }
}
