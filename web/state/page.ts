// All of the page's state, and how a component gets at it.

import { createContext, use } from "react";
import type { DifferenceRow } from "../../src/entry/debugging.ts";
import { Session, type TextRequest } from "../../src/entry/session.ts";
import type { Contents, Sample } from "../contents.ts";
import type { Draft } from "../stored/drafts.ts";
import { newWork, type Work } from "../stored/work.ts";
import { mayBlockDownloads, openFile, saveProgram, withExtension } from "./files.ts";
import { FOCUSED, focus } from "./focus.ts";
import { Panes } from "./panes.ts";
import { Picture } from "./picture.ts";
import type { OpenProgram } from "./program.ts";
import { CONTROLS, read } from "./reading.ts";
import { Tab } from "./tab.ts";

export type Dialog =
  | { readonly kind: "open" | "help" | "copy" | "spec" | "encoding" }
  | { readonly kind: "link"; readonly address: string }
  | { readonly kind: "change"; readonly text: string; readonly rows: readonly DifferenceRow[] }
  | { readonly kind: "breakpoint"; readonly line: number }
  /** Without a draft, it is the open program that gets the name. */
  | { readonly kind: "rename"; readonly draft?: Draft }
  | { readonly kind: "delete"; readonly id: string; readonly name: string }
  | { readonly kind: "leave"; readonly proceed: () => void };

const SPEC_IS_OFF = "the spec is off, so this search did not check the results against it";
const MIXED_ENDS = "The file mixed several kinds of line end. It is saved with the kind that most of its lines had.";

export class Page {
  readonly session: Session;
  readonly picture: Picture;
  readonly panes: Panes;
  readonly tab: Tab;
  readonly program: OpenProgram;
  dialog: Dialog | undefined;
  /** Asks for a value to read, until the run is at another step. */
  inputRequest: TextRequest | undefined;
  /** What to try with the program that was opened as an example. */
  tip: { readonly opened: number; readonly text: string } | undefined;
  /** The last key that was pressed, or "pointer" after a click or a touch. */
  lastInput = "";

  constructor(readonly contents: Contents) {
    this.session = new Session({
      nextTurn,
      controls: CONTROLS,
      prompt: (request) => this.#prompt(request),
      picked: () => this.#picked(),
      moved: () => (this.inputRequest = undefined),
      answered: (answer) => this.panes.answered(answer),
      hidesChanges: contents.hidesChanges,
      searchNote: () => (this.program.work.isSpecOff ? SPEC_IS_OFF : undefined),
    });
    this.picture = new Picture(this.session);
    this.panes = new Panes(this.session);
    this.tab = new Tab(this.session, contents);
    this.program = this.tab.program;
    if (this.tab.isFresh) this.dialog = { kind: "open" };
  }

  show(dialog: Dialog | undefined): void {
    this.dialog = dialog;
    this.session.changes.send();
  }

  /** The value that has the keyboard. Its frame is chosen, since its name may mean another variable in any other. */
  #picked(): string | undefined {
    const { expression, depth } = document.activeElement?.closest<HTMLElement>("[data-expression]")?.dataset ?? {};
    if (depth !== undefined) this.session.choose(Number(depth));
    return expression;
  }

  /** Sends the keyboard to the control in which the page takes that text. */
  #prompt(request: TextRequest): void {
    switch (request.kind) {
      case "causes":
        this.panes.prompt("Causes", request);
        break;
      case "plot":
        this.panes.prompt("Plot", request);
        break;
      case "watch":
      case "display":
        this.panes.prompt("Watches", request);
        break;
      case "console":
        this.panes.prompt("Console", request);
        break;
      case "condition":
        this.show({ kind: "breakpoint", line: this.session.cursorLine });
        break;
      case "input":
        this.inputRequest = request;
        this.session.changes.send();
        break;
      case "step":
        focus(FOCUSED.step);
        break;
    }
  }

  showChange(): void {
    this.session.attempt(() => this.show({ kind: "change", ...this.session.live.suspects.change() }));
  }

  async share(): Promise<void> {
    this.show({ kind: "link", address: await this.tab.link() });
  }

  /** Opens another program, after a question if the browser has not kept this one. */
  leave(open: () => void): void {
    const proceed = (): void => {
      open();
      this.show(undefined);
    };
    this.tab.refresh();
    if (this.tab.autosave.isAtRisk) this.show({ kind: "leave", proceed });
    else proceed();
  }

  /** Opens a program of the user's own. On an exercise's page, it is an answer to that exercise. */
  openOwn(work: Work): void {
    this.leave(() => this.tab.open({ ...work, spec: this.contents.program?.spec }));
  }

  /** An example's summary is shown as a tip, since some dialects have no comments in which to say what to try. */
  openExample({ name, text, summary }: Sample): void {
    this.leave(() => {
      this.tab.open(newWork(name, text));
      this.tip = { opened: this.program.opened, text: summary };
    });
  }

  openFile(file: File | undefined): void {
    if (!file) return;
    this.show(undefined);
    openFile(file).then(
      (work) => this.openOwn(work),
      (thrown) => this.session.complain(thrown),
    );
  }

  /** Asks first if the file was not in UTF-8, since the saved one will differ in more than the user's changes. */
  save(): void {
    const { program } = this;
    const { file } = program.work;
    if (file?.isUtf8 === false && this.dialog?.kind !== "encoding") {
      this.show({ kind: "encoding" });
      return;
    }
    program.catchUp();
    saveProgram(program.work, program.reading.dialect);
    program.saved();
    this.session.tell(file?.hasMixedEnds ? MIXED_ENDS : undefined);
    if (mayBlockDownloads()) this.show({ kind: "copy" });
    else if (this.dialog?.kind === "encoding") this.show(undefined);
  }

  rename(typed: string, draft?: Draft): void {
    const { program, tab } = this;
    if (draft && draft.id !== tab.autosave.draft.id) {
      const name = withExtension(typed, read(draft.work).dialect);
      if (!tab.autosave.rename(draft, name)) this.session.tell("This browser has no room to keep the new name.", true);
    } else program.rename(withExtension(typed, program.reading.dialect));
  }
}

/** Lets the browser handle its events. A timer would wait at least 4 ms, and a whole second in a tab that is not in front. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

export const PageContext = createContext<Page | undefined>(undefined);

export function usePage(): Page {
  return use(PageContext) as Page;
}
