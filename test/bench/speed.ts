// The workloads against Python and Lua: run, run by the generator alone, and debugged.

import { existsSync } from "node:fs";
import { file, IMPDB } from "../support/command.ts";
import {
  geometricMean,
  isInstalled,
  megabytes,
  ms,
  peakMemory,
  ROUNDS,
  race,
  table,
  times,
  wholeProcess,
  within,
} from "./measure.ts";
import { debugged, here, running, WIDE_WORKLOADS, WORKLOADS } from "./workloads.ts";

/** Debian's own, where there is one: a version manager's build is often slower. */
const PYTHON = existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
const BASELINES = {
  python: [PYTHON, "baseline.py"],
  lua: ["lua5.4", "baseline.lua"],
  luajit: ["luajit", "baseline.luajit"],
};

/** The measures of a workload in other languages. One that is not installed leaves its columns empty. */
function baselines(name, answer, keys = Object.keys(BASELINES)) {
  return Object.fromEntries(
    keys.flatMap((key) => {
      const [command, script] = BASELINES[key];
      return isInstalled(command) ? [[key, wholeProcess(command, [here(script), name], `${answer}\n`)]] : [];
    }),
  );
}

export async function speed() {
  const [rows, againstLua] = [[], []];
  for (const [name, { answer }] of Object.entries({ ...WORKLOADS, ...WIDE_WORKLOADS })) {
    const { run, python, lua, luajit } = await race({
      run: running(`${name}.limp`, answer),
      ...baselines(name, answer),
    });
    if (name in WORKLOADS) againstLua.push(run / lua);
    const ratio = within(run / lua, name === "sort" ? 1.1 : Number.POSITIVE_INFINITY, times);
    rows.push([name, ms(run), ms(python), ms(lua), ms(luajit), within(run / python, 1, times), ratio]);
  }
  table(
    "Running",
    ["Workload", "`impdb run`", "CPython", "Lua", "LuaJIT", "Against CPython (1×)", "Against Lua (sort: 1.1×)"],
    rows,
  );
  const { limp, imp } = await race({ limp: running("collatz.limp", 350), imp: running("collatz.imp", 350) });
  console.log(
    `\nThe first four against Lua, geometric mean (1.25×): ${within(geometricMean(againstLua), 1.25, times)}.`,
  );
  console.log(`Collatz in IMP against LIMP (1.25×): ${within(imp / limp, 1.25, times)}.`);
}

export async function generator() {
  const [rows, ratios] = [[], []];
  for (const [name, { answer }] of Object.entries(WORKLOADS)) {
    const measure = running(`${name}.limp`, answer, ["--disallow-code-generation-from-strings"]);
    const { alone, python } = await race(
      { alone: measure, ...baselines(name, answer, ["python"]) },
      Math.min(ROUNDS, 3),
    );
    ratios.push(alone / python);
    rows.push([name, ms(alone), times(alone / python)]);
  }
  const mean = ["geometric mean (2×)", "", within(geometricMean(ratios), 2, times)];
  table("The generator alone", ["Workload", "Time", "Against CPython"], [...rows, mean]);
}

export async function debugging() {
  const rows = [];
  for (const [name, { answer, never, rare }] of Object.entries(WORKLOADS)) {
    const breakpoints = [{ dataId: rare, condition: `${rare} < 0` }];
    const { run, python, dap, condition, watch } = await race({
      run: running(`${name}.limp`, answer),
      ...baselines(name, answer, ["python"]),
      dap: () => debugged(name),
      condition: () => debugged(name, (editor) => editor.breakAt(never)),
      watch: () => debugged(name, (editor) => editor.send("setDataBreakpoints", { breakpoints })),
    });
    const memory = await debugged(name, undefined, ({ adapter }) => peakMemory(adapter.pid));
    const ratios = [
      within(dap / run, 1.25, times),
      within(condition / python, 2, times),
      within(watch / python, 2, times),
    ];
    rows.push([name, ms(dap), ...ratios, megabytes(memory)]);
  }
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
    rows,
  );
}

const STRIDES = {
  "1": 1n,
  "1000": 1000n,
  "2^16": 2n ** 16n,
  "2^31 − 1": 2n ** 31n - 1n,
  "2^32": 2n ** 32n,
  "2^32 + 1": 2n ** 32n + 1n,
  "2^42": 2n ** 42n,
};

export async function sets() {
  const filling = (stride) => {
    const text = `set t; int i = 0; while (i < 2000000) { t add i * ${stride}; i = i + 1; } int n = len t; t := {0};`;
    return wholeProcess(process.execPath, [IMPDB, "run", file(`${stride}.klimp`, text)], "n = 2000000\n");
  };
  const medians = await race(
    Object.fromEntries(Object.entries(STRIDES).map(([name, stride]) => [name, filling(stride)])),
  );
  const best = Math.min(...Object.values(medians));
  const ratios = Object.values(medians).map((time) => within(time / best, 3, times));
  table(
    "Filling a set with two million members",
    ["Stride", ...Object.keys(medians)],
    [[`Against the best, ${ms(best)} (3×)`, ...ratios]],
  );
}
