// One table of the keys, which are the terminal UI's: what each does, and its line in the help.

import { commandAt } from "../../src/debugger/breakpoints.ts";
import type { Direction, Move } from "../../src/debugger/moves.ts";
import { fasterBy } from "../../src/debugger/play.ts";
import { hasCauses } from "../../src/explain/preview.ts";
import { lineCount } from "../../src/source/source.ts";
import type { Page } from "./page.ts";
import type { Pane } from "./panes.ts";

type Action = (page: Page) => void;

/** The keys are named as the browser names them. */
type Binding = readonly [help: string, keys: Readonly<Record<string, Action>>];

/** The ids of the elements that a key sends the keyboard to. */
export const FOCUSED = { editor: "program", step: "step", given: "given" } as const;

function focus(id: string): Action {
  return () => document.getElementById(id)?.focus({ preventScroll: id === FOCUSED.step });
}

function go(move: Move): Action {
  return ({ bench }) => bench.move(move);
}

function both(kind: "step" | "continue" | "finish"): readonly [Action, Action] {
  return [go({ kind, direction: "forward" }), go({ kind, direction: "backward" })];
}

/** To the line of the cursor: on to it, or to its next or its previous run. */
function toLine(direction?: Direction): Action {
  return ({ bench }) =>
    bench.act((session, perform) => {
      const command = commandAt(session.code, bench.cursorLine);
      return bench.travel(
        session,
        perform,
        direction ? { kind: "run", command, direction } : { kind: "until", command },
      );
    });
}

function moveCursor(by: number): Action {
  return ({ bench }) => {
    const source = bench.live?.program.source;
    if (source) bench.pointAt(Math.max(1, Math.min(lineCount(source), bench.cursorLine + by)));
  };
}

function changeSpeed(by: number): Action {
  return ({ player }) => player.setSpeed(fasterBy(player.speed, by));
}

/** It suggests what the program is busy with. */
function ask(pane: Pane): Action {
  return ({ panes, bench: { live } }) => panes.prompt(pane, live?.preview.reads[0]?.text ?? live?.lastChange?.name);
}

/** If the current or failing command reads nothing, it has to ask. */
function explainCommand(page: Page): void {
  page.bench.act((session) => {
    if (hasCauses(session.preview, session.error)) page.panes.causes("");
    else ask("Causes")(page);
  });
}

const [next, back] = both("step");
const [onward, reverse] = both("continue");
const [finish, unfinish] = both("finish");
const [up, down] = [moveCursor(-1), moveCursor(1)];

export const KEY_GROUPS: Readonly<Record<string, readonly Binding[]>> = {
  Move: [
    ["step", { n: next, s: next, ArrowRight: next }],
    ["step back", { N: back, S: back, ArrowLeft: back }],
    ["continue to a breakpoint, or back to one", { c: onward, C: reverse }],
    ["finish this loop, or go back to before it", { f: finish, F: unfinish }],
    ["run to the cursor's line", { t: toLine() }],
    ["that line's previous or next run", { "[": toLine("backward"), "]": toLine("forward") }],
    ["go to a step", { g: focus(FOCUSED.step) }],
    [
      "the first or the last step",
      { Home: go({ kind: "goto", step: 0 }), End: go({ kind: "goto", step: Number.MAX_SAFE_INTEGER }) },
    ],
    ["play or pause", { " ": ({ player }) => player.toggle() }],
    ["play faster or slower", { "+": changeSpeed(1), "=": changeSpeed(1), "-": changeSpeed(-1) }],
  ],
  "Stop and ask": [
    ["set or remove a breakpoint", { b: ({ bench }) => bench.toggleBreakpoint(bench.cursorLine) }],
    ["breakpoint with a condition", { B: (page) => page.show({ kind: "breakpoint", line: page.bench.cursorLine }) }],
    ["watch: stop on a change", { w: ask("Watches") }],
    ["why this value?", { y: ask("Causes") }],
    ["the causes of what this command reads", { Y: explainCommand }],
    ["plot a value over the run", { p: ask("Plot") }],
    ["what the cursor's line did on each pass", { Enter: ({ panes, bench }) => panes.passes(bench.cursorLine) }],
    ["keep an expression on show", { d: ({ panes }) => panes.prompt("Console", ":display ") }],
    ["the console", { ":": ({ panes }) => panes.prompt("Console") }],
  ],
  "Look and edit": [
    ["move the cursor", { ArrowUp: up, ArrowDown: down, k: up, j: down }],
    ["arrays as bars", { v: ({ bench }) => bench.toggleBars() }],
    ["edit the program", { e: focus(FOCUSED.editor) }],
    ["leave the editor or a field; pause a run", { Escape: ({ bench }) => bench.rest() }],
    ["open a program", { o: (page) => page.show({ kind: "open" }) }],
    ["a link to this step", { L: (page) => page.share() }],
    ["this help", { "?": (page) => page.show({ kind: "help" }) }],
  ],
};

export const ACTIONS: ReadonlyMap<string, Action> = new Map(
  Object.values(KEY_GROUPS).flatMap((group) => group.flatMap(([, keys]) => Object.entries(keys))),
);

/** Leaves to the browser each key that means something where the keyboard is. */
export function press(page: Page, event: KeyboardEvent): void {
  const { key, target, ctrlKey, metaKey, altKey, defaultPrevented } = event;
  if ((ctrlKey || metaKey) && !altKey && key.toLowerCase() === "s") {
    event.preventDefault();
    page.save();
  }
  // Many keyboards type brackets with AltGr or Option.
  const isChord = metaKey || ((ctrlKey || altKey) && !"[]".includes(key));
  if (defaultPrevented || isChord || page.dialog || !(target instanceof HTMLElement)) return;
  if (target.isContentEditable || target.matches("input:not([type=range]), select")) {
    if (key === "Escape") target.blur();
    else return;
  }
  if (target.matches("button") && [" ", "Enter"].includes(key)) return;
  if (target.matches("[role=log], .scrolls") && ["ArrowUp", "ArrowDown", "Home", "End"].includes(key)) return;
  const action = ACTIONS.get(key);
  if (!action) return;
  event.preventDefault();
  action(page);
}
