// The four workloads: run against Python and Lua, then debugged, then travelled through.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { file, IMPDB, ROOT } from "../support/command.ts";
import { Editor } from "../support/dap.ts";
import { isInstalled, median, ms, peakMemory, race, table, timed, times, wholeProcess, within } from "./measure.ts";

/** `never` is a line of the hottest loop, with a condition that never holds. `rare` is seldom written. */
const WORKLOADS = {
  collatz: { answer: 350, never: { line: 11, condition: "n < 0" }, rare: "result" },
  sort: { answer: 16474, never: { line: 18, condition: "a[j] < 0" }, rare: "seed" },
  sieve: { answer: 216816, never: { line: 11, condition: "j < 0" }, rare: "result" },
  queue: { answer: 356694, never: { line: 12, condition: "first circle < 0" }, rare: "result" },
};

const here = (name) => join(ROOT, "test", "bench", name);
const megabytes = (value) => `${value.toFixed(0)} MB`;

/** Debian's own, where there is one: a version manager's build is often slower. */
const PYTHON = existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
const BASELINES = [
  ["python", PYTHON, "baseline.py"],
  ["lua", "lua5.4", "baseline.lua"],
];

/** From starting the adapter to the stop at the program's end. `then` may use the session afterwards. */
async function debugged(name, prepare, then) {
  let editor;
  const time = await timed(async () => {
    editor = new Editor();
    await editor.open(here(`${name}.limp`), { stopOnEntry: true, stopOnExit: true });
    await prepare?.(editor);
    await editor.move("continue");
  });
  const result = await editor.value("result");
  if (result !== `${WORKLOADS[name].answer}`) throw new Error(`${name} gave ${result} over DAP`);
  const outcome = then ? await then(editor) : time;
  editor.close();
  await editor.exited;
  return outcome;
}

export async function speed() {
  const baselines = BASELINES.filter(
    ([, command]) => isInstalled(command) || console.log(`${command} is missing; its columns are left empty.`),
  );
  const results = [];
  for (const [name, { answer, never, rare }] of Object.entries(WORKLOADS)) {
    const run = [IMPDB, "run", here(`${name}.limp`)];
    const watch = { breakpoints: [{ dataId: rare, condition: `${rare} < 0` }] };
    const medians = await race({
      run: wholeProcess(process.execPath, run, `result = ${answer}\n`),
      ...Object.fromEntries(
        baselines.map(([key, command, script]) => [key, wholeProcess(command, [here(script), name], `${answer}\n`)]),
      ),
      dap: () => debugged(name),
      condition: () => debugged(name, (editor) => editor.breakAt(never)),
      watch: () => debugged(name, (editor) => editor.send("setDataBreakpoints", watch)),
    });
    const { alone } = await race(
      { alone: wholeProcess(process.execPath, ["--disallow-code-generation-from-strings", ...run], `${answer}`) },
      1,
    );
    results.push({
      name,
      ...medians,
      alone,
      memory: await debugged(name, undefined, ({ adapter }) => peakMemory(adapter.pid)),
    });
  }
  const mean = results.reduce((product, { run, lua }) => product * (run / lua), 1) ** (1 / results.length);
  table(
    "Running",
    ["Workload", "`impdb run`", "CPython", "Lua", "Against CPython (under 1×)", "Against Lua", "Generator alone"],
    [
      ...results.map(({ name, run, python, lua, alone }) => [
        name,
        ms(run),
        ms(python),
        ms(lua),
        within(run / python, 1, times),
        times(run / lua),
        ms(alone),
      ]),
      ["geometric mean (1.25× of Lua)", "", "", "", "", within(mean, 1.25, times), ""],
    ],
  );
  table(
    "Debugging over DAP, with history",
    [
      "Workload",
      "`continue`",
      "Against `run` (1.25×)",
      "With a condition, against CPython (2×)",
      "With a watch, against CPython (2×)",
      "Peak memory",
    ],
    results.map(({ name, run, python, dap, condition, watch, memory }) => [
      name,
      ms(dap),
      within(dap / run, 1.25, times),
      within(condition / python, 2, times),
      within(watch / python, 2, times),
      megabytes(memory),
    ]),
  );
}

async function travel(editor, end) {
  const [backs, jumps] = [[], []];
  for (let count = 0; count < 51; count++) backs.push(await timed(() => editor.move("stepBack")));
  // The golden ratio spreads the targets evenly, in no order.
  for (let count = 1; count <= 40; count++) {
    const expression = `:goto ${Math.floor(((count * 0.618034) % 1) * end)}`;
    jumps.push(await timed(() => editor.move("evaluate", { expression, context: "repl" })));
  }
  return { back: median(backs), jump: Math.max(...jumps), memory: peakMemory(editor.adapter.pid) };
}

export async function timeTravel() {
  const rows = [];
  for (const name of ["collatz", "sieve"]) {
    const { back, jump, memory } = await debugged(name, undefined, async (editor) =>
      travel(editor, await editor.step()),
    );
    rows.push([name, within(back, 16, ms), within(jump, 150, ms), within(memory, 400, megabytes)]);
  }
  const editor = new Editor();
  await editor.open(
    file(
      "billion.limp",
      "array a[10000]; int i = 0;\nwhile (True) { a[i] = a[i] + 1; i = i + 1; if (i == 10000) { i = 0; } }",
    ),
  );
  await editor.move("evaluate", { expression: ":goto 1000000000", context: "repl" });
  const { back, jump, memory } = await travel(editor, 1e9);
  rows.push(["a billion steps", ms(back), ms(jump), within(memory, 400, megabytes)]);
  table(
    "Time travel",
    ["After", "Step back, median (16 ms)", "Go to a step, worst of 40 (150 ms)", "Peak memory (400 MB)"],
    rows,
  );

  const pauses = [];
  for (let count = 0; count < 10; count++) {
    await editor.send("continue", { threadId: 1 });
    await new Promise((resolve) => setTimeout(resolve, 100));
    pauses.push(await timed(() => editor.move("pause")));
  }
  console.log(`\nPause in an endless loop, worst of 10 (100 ms): ${within(Math.max(...pauses), 100, ms)}.`);
  editor.close();
}
