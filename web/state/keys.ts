// Binds the browser's keys to the session's actions, and supplies those that concern the page alone.

import { type ActionId, actionForKey, runAction } from "../../src/entry/session.ts";
import { FOCUSED, focus } from "./focus.ts";
import type { Page } from "./page.ts";

export function act(page: Page, id: ActionId): void {
  const { session, program } = page;
  // The session would give the change as plain text, and the page can draw it.
  if (id === "showChange") page.showChange();
  else
    void runAction<"page">(session, id, {
      up: () => session.pointAt(session.cursorLine - 1),
      down: () => session.pointAt(session.cursorLine + 1),
      bars: () => program.toggleBars(),
      edit: () => focus(FOCUSED.editor),
      open: () => page.show({ kind: "open" }),
      save: () => page.save(),
      link: () => page.share(),
      help: () => page.show({ kind: "help" }),
    });
}

/** A key's name in the table of actions, such as `left` or `ctrl-s`. */
function keyName({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): string {
  // Many keyboards type brackets with AltGr or Option.
  if (!metaKey && "[]".includes(key)) return key;
  const name = key.length > 1 ? key.replace("Arrow", "").toLowerCase() : key;
  if (altKey) return `alt-${name}`;
  return ctrlKey || metaKey ? `ctrl-${name.toLowerCase()}` : name;
}

/** Whether the key means something where the keyboard is. */
function isTaken(target: HTMLElement, key: string): boolean {
  if (target.matches("button")) return [" ", "enter"].includes(key);
  return target.matches("[role=log], .scrolls") && ["up", "down", "home", "end"].includes(key);
}

export function press(page: Page, event: KeyboardEvent): void {
  const { target } = event;
  // Filling a form sends an event that has no key.
  if (event.defaultPrevented || !event.key || !(target instanceof HTMLElement)) return;
  const key = keyName(event);
  const id = actionForKey("page", key);
  if (id !== "save") {
    const isTyping = target.isContentEditable || target.matches("input:not([type=range]), select");
    if (page.dialog || isTaken(target, key)) return;
    if (isTyping && key === "escape") {
      if (page.session.isRunning) page.session.pause();
      target.blur();
    }
    if (isTyping) return;
  }
  if (!id) return;
  event.preventDefault();
  act(page, id);
}
