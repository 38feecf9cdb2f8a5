// Start-up, and the terminal UI's response.

import { example, file, IMPDB } from "../support/command.ts";
import { Editor } from "../support/dap.ts";
import { FRAME_END, Terminal } from "../support/terminal.ts";
import { median, ms, ROUNDS, race, table, timed, times, wholeProcess, within } from "./measure.ts";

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
  const { empty, run, dap, frame } = await race(
    {
      empty: wholeProcess(process.execPath, [file("empty.js", "")]),
      run: wholeProcess(process.execPath, [IMPDB, "run", SMALL], "ok = True"),
      dap: firstStop,
      frame: () => untilSent(FRAME_END),
    },
    ROUNDS * 3,
  );
  table(
    ["Measure", "Time", "Against an empty Node script"],
    [
      ["an empty Node script", ms(empty), ""],
      ["`impdb run` on a small program", ms(run), times(run / empty)],
      ["launch to the first stop over DAP", ms(dap), times(dap / empty)],
      ["the terminal UI's first frame", ms(frame), times(frame / empty)],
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

/** More arrays than fit, written in an order that makes the memory pane scroll. */
function crowd() {
  const each = (line, stride) => Array.from({ length: 46 }, (_, at) => line(`a${(at * stride) % 46}`)).join("\n");
  const [declarations, writes] = [each((name) => `array ${name}[30];`, 1), each((name) => `${name}[i] = i + 1;`, 17)];
  return `${declarations}\nint i = 0;\nwhile (True) {\n${writes}\ni = i + 1;\n}\n`;
}

export async function keys() {
  const sort = example("bubble-sort.limp");
  const cells = "array a[1000000];\nint i = 0;\nwhile (True) {\n  a[i] = i;\n  i = i + 9973;\n}\n";
  const screens = {
    "bubble sort": { path: sort },
    "a million cells": { path: file("cells.limp", cells) },
    "46 arrays as bars": { path: file("arrays.limp", crowd()), opening: "vg50\r", opened: "step 50" },
    "100,000 lines": { path: file("lines.limp", lines(100_000)) },
    "a tree of causes": { path: example("postfix.limp"), opening: "cY\r", opened: "Causes", presses: "jjjjjjjkkkkkkk" },
  };
  const rows = [];
  for (const [name, screen] of Object.entries(screens)) {
    rows.push([
      name,
      within(await keyToFrame(screen, 80, 24), 30, ms),
      within(await keyToFrame(screen, 200, 60), 50, ms),
    ]);
  }
  table(["Program", "80×24 (30 ms)", "200×60 (50 ms)"], rows);
}
