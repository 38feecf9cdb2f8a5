// The workloads, and the ways to run one.

import { existsSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { file, IMPDB, ROOT } from "../support/command.ts";
import { Editor } from "../support/dap.ts";
import { isInstalled, timed, wholeProcess } from "./measure.ts";

export const here = (name) => join(ROOT, "test", "bench", name);

function workload(fileName, size, answer) {
  return { name: fileName.replace(extname(fileName), ""), path: here(fileName), size, answer };
}

/**
 * Each ends with its answer in `result`, and takes impdb about a second at the size that its file names.
 * A new workload needs a row here, and a function of its name in baseline.js and in baseline.lua.
 */
export const WORKLOADS = [
  workload("collatz.limp", 1_300_000, 527),
  workload("sort.limp", 48_000, 2062),
  workload("sieve.limp", 33_000_000, 2031667),
  workload("queue.limp", 10_000_000, 1400178),
  workload("squares.limp", 150_000_000, 305025473),
  workload("paths.limp", 20_000, 899960001),
  workload("hash.limp", 500_000_000, 373252035),
  workload("fib.imp", 39, 63245986),
  workload("quicksort.imp", 3_000_000, 2075292),
];

export function shortened(name, size, answer) {
  const whole = WORKLOADS.find((each) => each.name === name);
  const text = readFileSync(whole.path, "utf8").replaceAll(`${whole.size}`, `${size}`);
  return { name, path: file(`${name}${extname(whole.path)}`, text), size, answer };
}

/**
 * Shorter runs, for the sections that go through one many times. `never` is a line of the hottest loop, with a
 * condition that never holds. `rare` is seldom written, and `busy` all the time. `probe` has a long history.
 */
export const SHORT_WORKLOADS = [
  {
    ...shortened("collatz", 100_000, 350),
    never: { line: 11, condition: "n < 0" },
    rare: "result",
    busy: "n",
    probe: "result",
  },
  {
    ...shortened("sort", 6000, 16474),
    never: { line: 18, condition: "a[j] < 0" },
    rare: "seed",
    busy: "j",
    probe: "a[3000]",
  },
  {
    ...shortened("sieve", 3_000_000, 216816),
    never: { line: 11, condition: "j < 0" },
    rare: "result",
    busy: "j",
    probe: "crossed[2999998]",
  },
  {
    ...shortened("queue", 500_000, 356694),
    never: { line: 12, condition: "first circle < 0" },
    rare: "result",
    busy: "circle",
    probe: "top out",
  },
];

/** `impdb run`, as a measure. */
export function running({ path, answer }, nodeFlags = []) {
  return wholeProcess(process.execPath, [...nodeFlags, IMPDB, "run", path], `result = ${answer}\n`);
}

/** Debian's own, where there is one: a version manager's build is often slower. */
export const PYTHON = existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

const BASELINES = {
  javaScript: [process.execPath, "baseline.js"],
  python: [PYTHON, "baseline.py"],
  lua: ["lua5.4", "baseline.lua"],
  luaJit: ["luajit", "baseline.luajit"],
};

/** A workload in another language, as a measure. It gives NaN if the language is not installed. */
export function baseline(language, { name, size, answer }) {
  const [command, script] = BASELINES[language];
  return isInstalled(command)
    ? wholeProcess(command, [here(script), name, `${size}`], `${answer}\n`)
    : () => Number.NaN;
}

/** The time of `continue` from the first stop to the end, over DAP; or else what `then` makes of the session. */
export async function debugged({ name, path, answer }, prepare, then) {
  const editor = new Editor();
  await editor.open(path, { stopOnEntry: true, stopOnExit: true });
  await prepare?.(editor);
  const time = await timed(() => editor.move("continue"));
  const result = await editor.value("result");
  if (result !== `${answer}`) throw new Error(`${name} gave ${result} over DAP`);
  const outcome = then ? await then(editor) : time;
  editor.close();
  await editor.exited;
  return outcome;
}
