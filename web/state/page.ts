// All of the page's state, and how a component gets at it.

import { createContext, use } from "react";
import type { Contents } from "../contents.ts";
import { Keeper } from "./keeper.ts";
import { Panes } from "./panes.ts";
import { Player } from "./player.ts";
import type { Workbench } from "./workbench.ts";

export type Dialog = { readonly kind: "open" | "help" } | { readonly kind: "link"; readonly address: string };

export class Page {
  readonly keeper: Keeper;
  readonly bench: Workbench;
  readonly player: Player;
  readonly panes: Panes;
  dialog: Dialog | undefined;

  constructor(readonly contents: Contents) {
    this.keeper = new Keeper(contents);
    this.bench = this.keeper.bench;
    this.player = new Player(this.bench);
    this.panes = new Panes(this.bench);
    if (this.keeper.isFresh) this.dialog = { kind: "open" };
  }

  show(dialog: Dialog | undefined): void {
    this.dialog = dialog;
    this.bench.changes.send();
  }

  share(): void {
    this.bench.attempt(async () => this.show({ kind: "link", address: await this.keeper.link() }));
  }

  openFile(file: File | undefined): void {
    if (!file) return;
    this.show(undefined);
    this.bench.attempt(() => this.keeper.openFile(file));
  }
}

export const PageContext = createContext<Page | undefined>(undefined);

export function usePage(): Page {
  return use(PageContext) as Page;
}
