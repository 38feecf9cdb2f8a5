// One table of the keys: what each does, and its line in the help.

import type { Direction } from "../../src/debugger/moves.ts";
import type { Key } from "../terminal/input.ts";
import * as actions from "./actions.ts";
import { Pager } from "./pager.ts";
import type { Workbench } from "./workbench.ts";

type Action = (bench: Workbench) => unknown;

export interface Binding {
  /** How the help spells the keys. */
  readonly shown: string;
  readonly help: string;
  /** None, for a key that the terminal layer takes. */
  readonly keys: Readonly<Record<Key, Action>>;
}

const PAGE = 10;

function all(keys: readonly Key[], action: Action): Record<Key, Action> {
  return Object.fromEntries(keys.map((key) => [key, action]));
}

function moves(kind: "step" | "continue" | "finish", direction: Direction): Action {
  return (bench) => {
    bench.playing = false;
    return bench.move({ kind, direction });
  };
}

function set<Field extends "playing" | "focus" | "overlay">(
  field: Field,
  value: (bench: Workbench) => Workbench[Field],
): Action {
  return (bench) => Object.assign(bench, { [field]: value(bench) });
}

export const KEY_GROUPS: Readonly<Record<string, readonly Binding[]>> = {
  "Move (a capital goes backwards)": [
    { shown: "n s →", help: "step", keys: all(["n", "s", "right"], moves("step", "forward")) },
    { shown: "N S ←", help: "step back", keys: all(["N", "S", "left"], moves("step", "backward")) },
    {
      shown: "c C",
      help: "continue to a breakpoint",
      keys: { c: moves("continue", "forward"), C: moves("continue", "backward") },
    },
    { shown: "f F", help: "finish this loop", keys: { f: moves("finish", "forward"), F: moves("finish", "backward") } },
    { shown: "t", help: "run to the cursor", keys: { t: actions.runToCursor } },
    { shown: "g", help: "go to a step", keys: { g: actions.askStep } },
    {
      shown: "Home End",
      help: "the first and the last step",
      keys: {
        home: (bench) => bench.move({ kind: "goto", step: 0 }),
        end: (bench) => bench.move({ kind: "goto", step: Number.MAX_SAFE_INTEGER }),
      },
    },
    { shown: "space", help: "play or pause", keys: { " ": set("playing", ({ playing }) => !playing) } },
    {
      shown: "+ -",
      help: "play faster or slower",
      keys: { ...all(["+", "="], (bench) => bench.changeSpeed(1)), "-": (bench) => bench.changeSpeed(-1) },
    },
  ],
  "Stop and ask": [
    { shown: "b", help: "set or remove a breakpoint", keys: { b: actions.toggleBreakpoint } },
    { shown: "B", help: "breakpoint with a condition", keys: { B: actions.askCondition } },
    { shown: "w", help: "watch: stop on a change", keys: { w: actions.askWatch } },
    { shown: "y", help: "why this value? Jump there", keys: { y: actions.askWhy } },
    { shown: "d", help: "display an expression", keys: { d: actions.askDisplay } },
    { shown: ":", help: "console; :help lists more", keys: { ":": actions.openConsole } },
  ],
  Look: [
    {
      shown: "Tab",
      help: "change pane",
      keys: { tab: set("focus", ({ focus }) => (focus === "code" ? "memory" : "code")) },
    },
    {
      shown: "↑ ↓ k j",
      help: "move the cursor; PgUp PgDn",
      keys: {
        ...all(["up", "k"], ({ cursor }) => cursor.move(-1)),
        ...all(["down", "j"], ({ cursor }) => cursor.move(1)),
        pageup: ({ cursor }) => cursor.move(-PAGE),
        pagedown: ({ cursor }) => cursor.move(PAGE),
      },
    },
    {
      shown: "h l",
      help: "scroll code or a collection",
      keys: {
        h: (b) => (b.focus === "memory" ? b.memory : b.code).scrollSideways(-1),
        l: (b) => (b.focus === "memory" ? b.memory : b.code).scrollSideways(1),
      },
    },
    { shown: "v", help: "arrays as bars", keys: { v: ({ memory, focus }) => memory.toggleBars(focus === "memory") } },
  ],
  Session: [
    { shown: "r", help: "reload the file", keys: { r: actions.reload } },
    { shown: "?", help: "this help", keys: { "?": set("overlay", () => new Pager("help")) } },
    { shown: "Ctrl-L", help: "redraw the screen", keys: {} },
    { shown: "q", help: "quit", keys: { q: ({ around }) => around.quit() } },
    {
      shown: "Ctrl-C",
      help: "pause a run, or else quit",
      keys: { "ctrl-c": (bench) => (bench.playing ? Object.assign(bench, { playing: false }) : bench.around.quit()) },
    },
  ],
};

export const ACTIONS: ReadonlyMap<Key, Action> = new Map(
  Object.values(KEY_GROUPS).flatMap((group) => group.flatMap(({ keys }) => Object.entries(keys))),
);

/** The keys after which the user types text. */
export const PROMPTING: readonly Key[] = ["g", "B", "w", "y", "d", ":"];
