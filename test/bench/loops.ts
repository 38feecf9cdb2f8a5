// The search for endless loops: what it costs a run that ends, and how soon it tells of one that does not.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { complete } from "../../src/runtime/task.ts";
import { runOf, watched } from "../endless/runs.ts";
import { ENV, file, IMPDB } from "../support/command.ts";
import { megabytes, ms, peakOfProcess, race, table, timed, times, wholeProcess, within } from "./measure.ts";
import { here, WIDE_WORKLOADS, WORKLOADS } from "./workloads.ts";

export async function looking() {
  const rows = [];
  for (const name of Object.keys({ ...WORKLOADS, ...WIDE_WORKLOADS })) {
    const text = readFileSync(here(`${name}.limp`), "utf8");
    const { plain, looked } = await race({
      plain: () => timed(() => complete(runOf(text, "limp").advance(Number.MAX_SAFE_INTEGER))),
      looked: () => timed(() => watched(runOf(text, "limp"), { kind: "run" }, Number.MAX_SAFE_INTEGER)),
    });
    // With a limit on its steps, `impdb run` does not look until it meets that.
    const peaks = [["--max-steps=1000000000"], []].map((flags) =>
      peakOfProcess([IMPDB, "run", here(`${name}.limp`), ...flags]),
    );
    rows.push([name, ms(plain), ms(looked), within(looked / plain, 1.05, times), peaks.map(megabytes).join(", ")]);
  }
  table("Looking for repeats", ["Workload", "Without", "With", "Ratio [1.05×]", "Peak memory without, and with"], rows);
}

const late = (pass) => `i := 0; c := 0;\nwhile i >= 0 do (c := c + 1; if i < 240000 then i := i + 1 else ${pass})`;

const ENDLESS = {
  "from the start, every pass": "while i < 9 do skip",
  "the same, with a counter of passes": "while i < 9 do c := c + 1",
  "from step 960,000, every pass": late("skip"),
  "from step 960,000, every 9,973 steps or so": late("i := 240000 + (i - 239999) % 2493"),
  "from step 960,000, every 9,973 passes": late("i := 240000 + (i - 239999) % 9973"),
};

export async function endless() {
  const start = wholeProcess(process.execPath, [IMPDB, "run", file("empty.imp", "skip")]);
  const rows = [];
  for (const [name, text] of Object.entries(ENDLESS)) {
    const args = [IMPDB, "run", file("endless.imp", text)];
    const tell = () => {
      const { stderr } = spawnSync(process.execPath, args, { env: ENV, encoding: "utf8" });
      if (!stderr.includes("never ends")) throw new Error(`the loop ${name} was not told of\n${stderr}`);
    };
    const { started, told } = await race({ started: start, told: () => timed(tell) });
    rows.push([name, ms(started), ms(told), within(told / started, 2, times)]);
  }
  table("Telling of an endless loop", ["The loop repeats", "Starting impdb", "Told", "Ratio [2×]"], rows);
}
