// What a key does: the session's table says, apart from the actions that concern this screen alone.

import { ACTIONS, type ActionId, actionForKey, runAction, type ScreenActionId } from "../../src/entry/session.ts";
import type { Key } from "../terminal/input.ts";
import { Pager } from "./pager.ts";
import type { Ui } from "./ui.ts";

const PAGE = 10;
/** How far each of an action's three keys moves sideways. */
const STRIDES = [1, PAGE, Number.MAX_SAFE_INTEGER];

function screenActions(ui: Ui, key: Key, times: number): Record<ScreenActionId<"terminal">, () => unknown> {
  const stride = (id: ActionId): number => times * (STRIDES[ACTIONS[id].keys.indexOf(key)] ?? 1);
  return {
    up: () => ui.moveCursor(-times),
    down: () => ui.moveCursor(times),
    pageUp: () => ui.moveCursor(-PAGE * times),
    pageDown: () => ui.moveCursor(PAGE * times),
    left: () => ui.moveSideways(-stride("left")),
    right: () => ui.moveSideways(stride("right")),
    pane: () => ui.changePane(),
    bars: () => ui.memory.toggleBars(ui.focus === "memory"),
    // The terminal layer takes this key, since it has to work on every screen.
    redraw: () => undefined,
    reload: () => ui.reload(),
    help: () => (ui.overlay = new Pager("basics")),
    interrupt: () => (ui.session.isRunning ? ui.session.pause() : ui.quit()),
    quit: ui.quit,
  };
}

/** What a key does in the pane that has the focus, where that differs from the table. */
function inPane({ session, focus, answer, picked }: Ui, key: Key): (() => unknown) | undefined {
  if (key === "enter" && focus === "answer") return () => session.goToSelection();
  if (key === "enter" && picked) return () => session.ask("causes", picked);
  if (focus !== "answer" || (answer?.kind !== "causes" && answer?.kind !== "calls")) return undefined;
  if (key === "left" || key === "h") return () => session.browse(() => answer.fold());
  if (key === "right" || key === "l") return () => session.browse(() => answer.unfold());
  return undefined;
}

/** What a key does, if anything. A move is made `times` times. */
export function meaningOf(ui: Ui, key: Key, times: number): (() => unknown) | undefined {
  const id = actionForKey("terminal", key);
  const fromTable = (action: ActionId) => (): Promise<void> => {
    // A suspect needs the code in view, and on a small screen its change needs the answer's rows.
    if ((action === "suspect" || action === "showChange") && ui.debug.suspects.marks.length > 0)
      ui.session.closeAnswer();
    // In an answer, a key such as `b` acts on the line of the selected row, wherever the run has gone since.
    if (ui.focus === "answer" && ui.answer?.line) ui.session.pointAt(ui.answer.line);
    return runAction<"terminal">(ui.session, action, screenActions(ui, key, times), times);
  };
  return inPane(ui, key) ?? (id && fromTable(id));
}

/** Whether what follows the key may be text. */
export function mayPrompt(key: Key): boolean {
  const id = actionForKey("terminal", key);
  return id !== undefined && ACTIONS[id].asks === true;
}
