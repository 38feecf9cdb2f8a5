// One table of the keys: what each does, and its line in the help.

import type { Move } from "../../src/debugger/moves.ts";
import { fasterBy } from "../../src/debugger/play.ts";
import type { Key } from "../terminal/input.ts";
import * as actions from "./actions.ts";
import * as questions from "./questions.ts";
import type { Workbench } from "./workbench.ts";

export type Action = Move | ((bench: Workbench) => unknown);

/** How the help spells the keys, what it says of them, and what each does. The terminal layer takes those not listed. */
export type Binding = readonly [shown: string, help: string, keys: Readonly<Record<Key, Action>>];

const PAGE = 10;
const FAR = Number.MAX_SAFE_INTEGER;

const STEP: Move = { kind: "step", direction: "forward" };
const BACK: Move = { kind: "step", direction: "backward" };

function bothWays(key: Key, kind: "continue" | "finish"): Record<Key, Move> {
  return { [key]: { kind, direction: "forward" }, [key.toUpperCase()]: { kind, direction: "backward" } };
}

const down =
  (by: number): Action =>
  (bench) =>
    bench.moveCursor(by);
const across =
  (by: number): Action =>
  ({ cursor }) =>
    "moveSideways" in cursor && cursor.moveSideways(by);
const faster =
  (by: number): Action =>
  (bench) =>
    (bench.speed = fasterBy(bench.speed, by));

export const KEY_GROUPS: Readonly<Record<string, readonly Binding[]>> = {
  "Move (a capital goes backwards)": [
    ["n s →", "step", { n: STEP, s: STEP, right: STEP }],
    ["N S ←", "step back", { N: BACK, S: BACK, left: BACK }],
    ["c C", "continue to a breakpoint", bothWays("c", "continue")],
    ["f F", "finish this loop", bothWays("f", "finish")],
    ["[ ]", "this line's last, next run", { "[": questions.toRun("backward"), "]": questions.toRun("forward") }],
    ["t", "run to the cursor", { t: actions.runToCursor }],
    ["g", "go to a step", { g: actions.askStep }],
    ["Home End", "the first and the last step", { home: { kind: "goto", step: 0 }, end: { kind: "goto", step: FAR } }],
    ["space", "play or pause", { " ": (bench) => bench.togglePlay() }],
    ["+ -", "play faster or slower", { "+": faster(1), "=": faster(1), "-": faster(-1) }],
  ],
  Stop: [
    ["b", "set or remove a breakpoint", { b: ({ session, code }) => session.breakpoints.toggle(code.line) }],
    ["B", "breakpoint with a condition", { B: actions.askCondition }],
    ["w", "watch: stop on a change", { w: actions.askWatch }],
  ],
  Session: [
    ["r", "reload the file", { r: actions.reload }],
    ["?", "this help", { "?": actions.openHelp }],
    ["Ctrl-L", "redraw the screen", {}],
    ["q", "quit", { q: ({ around }) => around.quit() }],
    [
      "Ctrl-C",
      "pause a run, or else quit",
      { "ctrl-c": (bench) => (bench.playing ? bench.togglePlay() : bench.around.quit()) },
    ],
  ],
  Ask: [
    ["Y", "tree of causes; ← → fold it", { Y: questions.causes }],
    ["y", "why this value? Jump there", { y: questions.why }],
    ["Enter", "what each run of a line did", { enter: questions.enter }],
    ["p", "plot a value over the run", { p: questions.plot }],
    ["Bksp", "return to where you asked", { backspace: questions.backToQuestion }],
    ["Esc", "close the answer", { escape: (bench) => bench.closeAnswer() }],
    ["d", "display an expression", { d: actions.askDisplay }],
    [":", "console; :help lists more", { ":": actions.openConsole }],
  ],
  Look: [
    ["Tab", "change pane", { tab: (bench) => bench.changePane() }],
    [
      "↑ ↓ k j",
      "move the cursor; PgUp PgDn",
      { up: down(-1), k: down(-1), down: down(1), j: down(1), pageup: down(-PAGE), pagedown: down(PAGE) },
    ],
    ["h l", "pick a cell, or scroll code", { h: across(-1), l: across(1) }],
    ["H L 0 $", "ten cells on, or to an end", { H: across(-PAGE), L: across(PAGE), 0: across(-FAR), $: across(FAR) }],
    ["v", "arrays as bars", { v: ({ memory, focus }) => memory.toggleBars(focus === "memory") }],
  ],
};

export const ACTIONS: ReadonlyMap<Key, Action> = new Map(
  Object.values(KEY_GROUPS).flatMap((group) => group.flatMap(([, , keys]) => Object.entries(keys))),
);

/** In the tree of causes, these keys fold and unfold instead. */
export const TREE_ACTIONS: ReadonlyMap<Key, Action> = new Map(
  Object.entries({ left: questions.fold, h: questions.fold, right: questions.unfold, l: questions.unfold }),
);

/** The keys after which the user may type text. */
export const PROMPTING: readonly Key[] = ["g", "B", "w", "y", "p", "d", ":"];
