// Start-up, the terminal UI's response, and growth with size.

import { example, file, IMPDB } from "../support/command.ts";
import { Editor } from "../support/dap.ts";
import { FRAME_END, Terminal } from "../support/terminal.ts";
import { median, ms, peakMemory, ROUNDS, race, table, timed, times, wholeProcess, within } from "./measure.ts";

const SMALL = example("brackets.limp");
const lines = (count) => `int x = 0;\n${"x = x + 1;\n".repeat(count)}`;

/** Resolves when the terminal has been sent `text`, without waiting for the emulator to draw it. */
function sent({ pty }, text) {
  return new Promise((resolve, reject) => {
    let seen = "";
    const listeners = [
      pty.onExit(() => reject(new Error(`impdb ended early:\n${seen}`))),
      pty.onData((data) => {
        seen += data;
        if (!seen.includes(text)) return;
        for (const each of listeners) each.dispose();
        resolve();
      }),
    ];
  });
}

async function untilSent(text) {
  let terminal;
  const time = await timed(() => {
    terminal = new Terminal([SMALL]);
    return sent(terminal, text);
  });
  terminal.close();
  await terminal.exited;
  return time;
}

async function firstStop() {
  let editor;
  const time = await timed(() => {
    editor = new Editor();
    return editor.open(SMALL);
  });
  editor.close();
  await editor.exited;
  return time;
}

export async function startUp() {
  const { empty, version, run, dap, frame } = await race(
    {
      empty: wholeProcess(process.execPath, [file("empty.js", "")]),
      version: wholeProcess(process.execPath, [IMPDB, "--version"]),
      run: wholeProcess(process.execPath, [IMPDB, "run", SMALL], "ok = True"),
      dap: firstStop,
      frame: () => untilSent(FRAME_END),
    },
    ROUNDS * 3,
  );
  table(
    "Start-up",
    ["Measure", "Time", "Against an empty Node script"],
    [
      ["an empty Node script", ms(empty), ""],
      ["`impdb --version`, which only reads its arguments", ms(version), times(version / empty)],
      ["`impdb run` on a small program (1.8×)", ms(run), within(run / empty, 1.8, times)],
      ["launch to the first stop over DAP (2×)", ms(dap), within(dap / empty, 2, times)],
      ["the terminal UI's first frame (6×)", ms(frame), within(frame / empty, 6, times)],
    ],
  );
}

async function keyToFrame({ path, opening = "", opened = "q quit", presses = "n" }, cols, rows) {
  const terminal = new Terminal([path], { cols, rows });
  await terminal.shows("q quit");
  await terminal.type(opening, opened);
  const samples = [];
  for (let count = 0; count < 29; count++) {
    await new Promise((resolve) => setTimeout(resolve, 25));
    samples.push(
      await timed(() => Promise.all([sent(terminal, FRAME_END), terminal.type(presses[count % presses.length])])),
    );
  }
  terminal.close();
  return median(samples);
}

/** More collections than fit, written in an order that makes the memory pane scroll. */
function crowd(declare, write) {
  const each = (line, stride) => Array.from({ length: 46 }, (_, at) => line(`a${(at * stride) % 46}`)).join("\n");
  return `${each(declare, 1)}\nint i = 0;\nwhile (True) {\n${each(write, 17)}\ni = i + 1;\n}\n`;
}

export async function keys() {
  const sort = example("bubble-sort.limp");
  const cells = "array a[1000000];\nint i = 0;\nwhile (True) {\n  a[i] = i;\n  i = i + 9973;\n}\n";
  const filled = "array a[1000000];\nint i = 0;\nwhile (True) {\n  a[i] = i - i / 37 * 37;\n  i = i + 1;\n}\n";
  const arrays = crowd(
    (name) => `array ${name}[30];`,
    (name) => `${name}[i] = i + 1;`,
  );
  const stacks = crowd(
    (name) => `stack ${name};`,
    (name) => `push ${name} i;`,
  );
  const screens = {
    "bubble sort": { path: sort },
    "bubble sort as bars": { path: sort, opening: "vn", opened: "█" },
    "a million cells": { path: file("cells.limp", cells) },
    "a million cells as bars": { path: file("filled.limp", filled), opening: "vg3000\r", opened: "step 3,000" },
    "46 arrays": { path: file("arrays.limp", arrays), opening: "g50\r", opened: "step 50" },
    "46 arrays as bars": { path: file("arrays.limp", arrays), opening: "vg50\r", opened: "step 50" },
    "46 stacks": { path: file("stacks.limp", stacks), opening: "g2000\r", opened: "step 2,000" },
    "100 lines": { path: file("few.limp", lines(100)) },
    "100,000 lines": { path: file("lines.limp", lines(100_000)) },
    "a tree of causes": { path: example("postfix.limp"), opening: "cY\r", opened: "Causes", presses: "jjjjjjjkkkkkkk" },
    "a plot": { path: example("collatz.impt"), opening: "pn\r", opened: "Plot" },
  };
  const rows = [];
  for (const [name, screen] of Object.entries(screens)) {
    rows.push([
      name,
      within(await keyToFrame(screen, 80, 24), 30, ms),
      within(await keyToFrame(screen, 200, 60), 50, ms),
    ]);
  }
  table("Key to frame, median", ["Program", "80×24 (30 ms)", "200×60 (50 ms)"], rows);
}

/** Play draws 15 frames a second, so a clock that does not wait lets 20,000 of them pass in minutes. */
export async function longPlay() {
  const program =
    "array a[40];\nstack s;\nint i = 0;\nwhile (True) {\n  a[i - i / 40 * 40] = i;\n  push s i;\n  pop s;\n  i = i + 1;\n}\n";
  const hurry = file("hurry.cjs", "const wait = setTimeout; globalThis.setTimeout = (then) => wait(then, 0);");
  const terminal = new Terminal([file("play.limp", program)], { command: [process.execPath, "-r", hurry, IMPDB] });
  await sent(terminal, FRAME_END);
  terminal.type(" ");
  const peaks = [];
  for (let frame = 1; frame <= 20_000; frame++) {
    await sent(terminal, FRAME_END);
    if (frame === 1000 || frame === 20_000) peaks.push(peakMemory(terminal.pty.pid));
  }
  await terminal.shows("playing");
  terminal.close();
  const [early, late] = peaks;
  const megabytes = (value) => `${value.toFixed(0)} MB`;
  table(
    "Peak memory of the terminal UI in play",
    ["After 1,000 frames", "After 20,000", "Growth (50 MB)"],
    [[megabytes(early), megabytes(late), within(late - early, 50, megabytes)]],
  );
}

export async function growth() {
  const families = {
    steps: [(count) => `int x = 0; while (x < ${count}) { x = x + 1; }`, 50_000_000],
    cells: [(count) => `queue q; int x = 0; while (x < ${count}) { enqueue q x; x = x + 1; }`, 2_000_000],
    "source lines": [lines, 50_000],
  };
  const rows = [];
  for (const [name, [program, count]] of Object.entries(families)) {
    const runOf = (size) =>
      wholeProcess(process.execPath, [IMPDB, "run", file(`${size}.limp`, program(size))], `x = ${size}\n`);
    const { small, large } = await race({ small: runOf(count), large: runOf(count * 10) }, 3);
    rows.push([name, ms(small), ms(large), within(large / small, 12, times)]);
  }
  table("Ten times the size", ["Of", "Once", "Ten times", "Ratio (12×)"], rows);
}
