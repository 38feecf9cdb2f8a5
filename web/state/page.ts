// All of the page's state, and how a component gets at it.

import { createContext, use } from "react";
import type { Contents } from "../contents.ts";
import type { Draft } from "../stored/drafts.ts";
import { mayBlockDownloads, openFile, saveProgram, withExtension } from "./files.ts";
import { Panes } from "./panes.ts";
import { Player } from "./player.ts";
import { read } from "./reading.ts";
import { Tab } from "./tab.ts";
import type { Workbench } from "./workbench.ts";

export type Dialog =
  | { readonly kind: "open" | "help" | "copy" }
  | { readonly kind: "link"; readonly address: string }
  | { readonly kind: "breakpoint"; readonly line: number }
  /** Without a draft, it is the open program that gets the name. */
  | { readonly kind: "rename"; readonly draft?: Draft }
  | { readonly kind: "delete"; readonly id: string; readonly name: string }
  | { readonly kind: "leave"; readonly proceed: () => void };

export class Page {
  readonly tab: Tab;
  readonly bench: Workbench;
  readonly player: Player;
  readonly panes: Panes;
  dialog: Dialog | undefined;
  /** The last key that was pressed, or "pointer" after a click or a touch. */
  lastInput = "";

  constructor(readonly contents: Contents) {
    this.tab = new Tab(contents);
    this.bench = this.tab.bench;
    this.player = new Player(this.bench);
    this.panes = new Panes(this.bench);
    if (this.tab.isFresh) this.dialog = { kind: "open" };
  }

  show(dialog: Dialog | undefined): void {
    this.dialog = dialog;
    this.bench.changes.send();
  }

  share(): void {
    this.bench.attempt(async () => this.show({ kind: "link", address: await this.tab.link() }));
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

  openFile(file: File | undefined): void {
    if (!file) return;
    this.show(undefined);
    this.bench.attempt(async () => {
      const work = await openFile(file);
      this.leave(() => this.tab.open(work));
    });
  }

  save(): void {
    const { bench } = this;
    bench.catchUp();
    bench.say(saveProgram(bench.work, bench.reading.dialect));
    if (mayBlockDownloads()) this.show({ kind: "copy" });
  }

  rename(typed: string, draft?: Draft): void {
    const { bench, tab } = this;
    if (draft && draft.id !== tab.autosave.draft.id) {
      const name = withExtension(typed, read(draft.work).dialect);
      if (!tab.autosave.rename(draft, name)) bench.say("This browser has no room to keep the new name.", true);
    } else bench.revise({ name: withExtension(typed, bench.reading.dialect) });
  }
}

export const PageContext = createContext<Page | undefined>(undefined);

export function usePage(): Page {
  return use(PageContext) as Page;
}
