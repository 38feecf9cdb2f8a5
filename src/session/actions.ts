// The one table of what a person can do. The keys, both help screens and the manual's table all come from it.

import { currentLine } from "../console/report.ts";
import type { Direction, Move } from "../debugger/control/moves.ts";
import { commandAt } from "../debugger/control/sites.ts";
import type { Task } from "../runtime/task.ts";
import * as prompts from "./prompts.ts";
import type { Session } from "./session.ts";

export type FrontEnd = "terminal" | "page";

export const GROUPS = ["Move", "Stop", "Ask", "Look", "Program"] as const;

interface UserAction {
  /** A character, or one of `KEY_NAMES`. The first is the one to show where there is room for one. */
  readonly keys: readonly string[];
  /** A word or two, for a button or the bottom line. */
  readonly label: string;
  readonly help: string;
  readonly group: (typeof GROUPS)[number];
  /** It is one of the few that a beginner needs, which help shows first. */
  readonly basic?: true;
  readonly only?: FrontEnd;
  /** It asks for a line of text, so the keys that follow it are typing. */
  readonly asks?: true;
  /** With no `run`, the action concerns the screen alone, and each front end supplies it. Only moves heed `times`. */
  readonly run?: (session: Session, times: number) => unknown;
}

/** The keys that are not characters, and how each is shown. */
// biome-ignore format: a table
const KEY_NAMES: Readonly<Record<string, string>> = {
  " ": "Space", enter: "Enter", escape: "Esc", backspace: "Backspace", tab: "Tab", home: "Home", end: "End",
  left: "←", right: "→", up: "↑", down: "↓", pageup: "PgUp", pagedown: "PgDn", "ctrl-c": "Ctrl-C", "ctrl-l": "Ctrl-L",
  "ctrl-s": "Ctrl-S",
};

/** Makes a move `times` times. It ends early at a pause or a `read`, and when the run gets no further. */
function* repeated(session: Session, move: Move, times: number): Task<void> {
  const debug = session.live;
  for (let left = times - 1; ; left--) {
    const from = debug.state.steps;
    yield* session.travel(move);
    if (left === 0 || debug.state.steps === from || debug.stop.reads || debug.stop.reason === "pause") return;
    if (yield) return;
  }
}

const goes =
  (move: Move) =>
  (session: Session, times: number): Promise<void> =>
    times === 1 ? session.move(move) : session.act(() => repeated(session, move, times));
const forward = (kind: "step" | "continue" | "finish"): ReturnType<typeof goes> => goes({ kind, direction: "forward" });
const backward = (kind: "step" | "continue" | "finish"): ReturnType<typeof goes> =>
  goes({ kind, direction: "backward" });
const over = (direction: Direction): ReturnType<typeof goes> => goes({ kind: "step", direction, over: true });
const faster =
  (by: number) =>
  (session: Session): void =>
    session.attempt(() => session.player.changeSpeed(by));

const toRun =
  (direction: Direction) =>
  (session: Session, times: number): Promise<void> =>
    session.act(({ code }) =>
      repeated(session, { kind: "run", command: commandAt(code, session.cursorLine), direction }, times),
    );

function runToCursor(session: Session, times: number): Promise<void> {
  return session.act(function* (debug): Task<void> {
    const line = session.cursorLine;
    yield* repeated(session, { kind: "until", command: commandAt(debug.code, line) }, times);
    if (!debug.current) session.tell(`the program does not come to line ${line} again`);
  });
}

/** Unless the user has put the cursor elsewhere, the loop is the one that the run is in, or has last left. */
function showTable(session: Session): Promise<void> {
  const { cursorLine, live } = session;
  return session.ask("table", cursorLine === currentLine(live) ? "" : `${cursorLine}`);
}

async function returnToQuestion(session: Session): Promise<void> {
  if (session.answer) return session.move({ kind: "goto", step: session.answer.step });
  session.tell("no answer is open, so there is no question to return to");
}

/** Pauses what is running, or else takes the notice away, or else closes the answer. */
function dismiss(session: Session): void {
  if (session.isRunning || session.debug?.suspects.isSearching) session.pause();
  else if (session.notice) session.tell(undefined);
  else session.closeAnswer();
}

// biome-ignore format: a row for each action
const TABLE = {
  step: { keys: ["n", "right"], label: "step", help: "step, over calls", group: "Move", basic: true, run: over("forward") },
  back: { keys: ["N", "left"], label: "back", help: "step back, over calls", group: "Move", basic: true, run: over("backward") },
  stepIn: { keys: ["s"], label: "step in", help: "step, into a call", group: "Move", run: forward("step") },
  backIn: { keys: ["S"], label: "back in", help: "step back, into a call", group: "Move", run: backward("step") },
  continue: { keys: ["c"], label: "run", help: "run to a breakpoint or the end", group: "Move", basic: true, run: forward("continue") },
  reverse: { keys: ["C"], label: "run back", help: "run back to a breakpoint", group: "Move", run: backward("continue") },
  finish: { keys: ["f"], label: "finish", help: "finish this loop or call", group: "Move", run: forward("finish") },
  reverseFinish: { keys: ["F"], label: "before loop", help: "go before this loop or call", group: "Move", run: backward("finish") },
  runToCursor: { keys: ["t"], label: "to cursor", help: "run to the cursor's line", group: "Move", run: runToCursor },
  previousRun: { keys: ["["], label: "last run", help: "go to this line's last run", group: "Move", run: toRun("backward") },
  nextRun: { keys: ["]"], label: "next run", help: "go to this line's next run", group: "Move", run: toRun("forward") },
  goto: { keys: ["g"], label: "go to", help: "go to a step", group: "Move", asks: true, run: prompts.askStep },
  first: { keys: ["home"], label: "start", help: "go to the start", group: "Move", run: goes({ kind: "goto", step: 0 }) },
  last: { keys: ["end"], label: "end", help: "go to the end", group: "Move", run: goes({ kind: "end" }) },
  play: { keys: [" "], label: "play", help: "play or pause", group: "Move", run: (session) => session.togglePlay() },
  faster: { keys: ["+", "="], label: "faster", help: "play faster", group: "Move", run: faster(1) },
  slower: { keys: ["-"], label: "slower", help: "play slower", group: "Move", run: faster(-1) },

  breakpoint: { keys: ["b"], label: "breakpoint", help: "set or remove a breakpoint", group: "Stop", basic: true, run: (session) => session.toggleBreakpoint(session.cursorLine) },
  condition: { keys: ["B"], label: "condition", help: "give a breakpoint a condition", group: "Stop", asks: true, run: prompts.askCondition },
  watch: { keys: ["w"], label: "watch", help: "stop when a value changes", group: "Stop", asks: true, run: prompts.askWatch },

  findFailure: { keys: ["i"], label: "failing input", help: "find a failing input", group: "Ask", basic: true, run: (session) => session.perform(":test") },
  checkProof: { keys: ["I"], label: "check the proof", help: "check that the invariants prove it", group: "Ask", run: (session) => session.perform(":test inductive") },
  suspect: { keys: ["u"], label: "suspect", help: "go to the next suspect line", group: "Ask", run: (session) => session.perform(":suspect") },
  showChange: { keys: ["U"], label: "show the change", help: "show the change that helps there", group: "Ask", run: (session) => session.perform(":change") },
  why: { keys: ["y"], label: "why", help: "ask why a value is what it is", group: "Ask", basic: true, asks: true, run: prompts.askWhy },
  causes: { keys: ["Y"], label: "causes", help: "ask about this command's values", group: "Ask", run: prompts.showCauses },
  runs: { keys: ["enter"], label: "line's runs", help: "list what this line did", group: "Ask", basic: true, run: (session) => session.ask("passes", `${session.cursorLine}`) },
  table: { keys: ["T"], label: "loop's table", help: "list the passes of this loop", group: "Ask", run: showTable },
  callTree: { keys: ["K"], label: "call tree", help: "show the tree of all calls", group: "Ask", run: (session) => session.ask("calls", "") },
  plot: { keys: ["p"], label: "plot", help: "plot a value over the run", group: "Ask", asks: true, run: prompts.askPlot },
  return: { keys: ["backspace"], label: "return", help: "return to where you asked", group: "Ask", run: returnToQuestion },
  dismiss: { keys: ["escape"], label: "close", help: "pause, or close the answer", group: "Ask", run: dismiss },
  display: { keys: ["d"], label: "display", help: "keep an expression on show", group: "Ask", asks: true, run: prompts.askDisplay },
  console: { keys: [":"], label: "console", help: "open the console", group: "Ask", asks: true, run: prompts.askConsole },

  up: { keys: ["up", "k"], label: "up", help: "move the cursor up", group: "Look" },
  down: { keys: ["down", "j"], label: "down", help: "move the cursor down", group: "Look" },
  pageUp: { keys: ["pageup"], label: "page up", help: "move it ten rows up", group: "Look", only: "terminal" },
  pageDown: { keys: ["pagedown"], label: "page down", help: "move it ten rows down", group: "Look", only: "terminal" },
  left: { keys: ["h", "H", "0"], label: "left", help: "left by one, ten or all", group: "Look", only: "terminal" },
  right: { keys: ["l", "L", "$"], label: "right", help: "right by one, ten or all", group: "Look", only: "terminal" },
  pane: { keys: ["tab"], label: "pane", help: "go to the next pane", group: "Look", only: "terminal" },
  caller: { keys: ["<"], label: "caller", help: "choose the caller's frame", group: "Look", run: (session) => session.chooseBy(-1) },
  callee: { keys: [">"], label: "callee", help: "choose the callee's frame", group: "Look", run: (session) => session.chooseBy(1) },
  bars: { keys: ["v"], label: "bars", help: "draw arrays as bars", group: "Look" },
  redraw: { keys: ["ctrl-l"], label: "redraw", help: "draw the screen again", group: "Look", only: "terminal" },

  reload: { keys: ["r"], label: "reload", help: "read the file again", group: "Program", basic: true, only: "terminal" },
  given: { keys: ["G"], label: "inputs", help: "give the inputs other values", group: "Program", only: "terminal", asks: true, run: prompts.askGiven },
  edit: { keys: ["e"], label: "edit", help: "edit the program", group: "Program", basic: true, only: "page" },
  open: { keys: ["o"], label: "open", help: "open a program", group: "Program", only: "page" },
  save: { keys: ["ctrl-s"], label: "save", help: "save the program as a file", group: "Program", only: "page" },
  link: { keys: ["L"], label: "link", help: "make a link to this step", group: "Program", only: "page" },
  help: { keys: ["?"], label: "help", help: "list the keys", group: "Program" },
  interrupt: { keys: ["ctrl-c"], label: "pause", help: "pause a run, or else quit", group: "Program", only: "terminal" },
  quit: { keys: ["q"], label: "quit", help: "quit", group: "Program", basic: true, only: "terminal" },
} as const satisfies Record<string, UserAction>;

export type ActionId = keyof typeof TABLE;

export const ACTIONS: Readonly<Record<ActionId, UserAction>> = TABLE;

/** The actions that a front end must supply. */
export type ScreenActionId<F extends FrontEnd> = {
  [Id in ActionId]: (typeof TABLE)[Id] extends { run: unknown } | { only: Exclude<FrontEnd, F> } ? never : Id;
}[ActionId];

/** In the order of the help. */
export function actionsOf(frontEnd: FrontEnd): ActionId[] {
  return (Object.keys(ACTIONS) as ActionId[]).filter((id) => (ACTIONS[id].only ?? frontEnd) === frontEnd);
}

export function actionForKey(frontEnd: FrontEnd, key: string): ActionId | undefined {
  return actionsOf(frontEnd).find((id) => ACTIONS[id].keys.includes(key));
}

/** As help shows them, such as `n`, `s` and `→`. */
export function keysOf(id: ActionId): string[] {
  return ACTIONS[id].keys.map((key) => KEY_NAMES[key] ?? key);
}

/** Does an action, with a front end's own for those that concern its screen. */
export async function runAction<F extends FrontEnd>(
  session: Session,
  id: ActionId,
  screen: Readonly<Record<ScreenActionId<F>, () => unknown>>,
  times = 1,
): Promise<void> {
  const own: Partial<Record<ActionId, () => unknown>> = screen;
  try {
    await (ACTIONS[id].run ?? own[id])?.(session, times);
  } catch (thrown) {
    session.complain(thrown);
  }
}
