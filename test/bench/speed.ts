// The workloads against other languages: compiled, and run by the generator alone.

import { file, IMPDB } from "../support/command.ts";
import { geometricMean, ms, race, table, times, wholeProcess, within } from "./measure.ts";
import { baseline, debugged, running, SHORT_WORKLOADS, WORKLOADS } from "./workloads.ts";

export async function speed() {
  const start = await race({
    impdb: wholeProcess(process.execPath, [IMPDB, "run", file("empty.limp", "")]),
    node: wholeProcess(process.execPath, [file("empty.js", "")]),
  });
  const [rows, ratios] = [[], []];
  for (const workload of WORKLOADS) {
    const { run, history, javaScript, luaJit } = await race({
      run: running(workload),
      history: () => debugged(workload),
      javaScript: baseline("javaScript", workload),
      luaJit: baseline("luaJit", workload),
    });
    const lua = await baseline("lua", workload)();
    ratios.push(history / luaJit);
    const taken = [run - start.impdb, history, javaScript - start.node, lua, luaJit].map(ms);
    rows.push([workload.name, ...taken, within(history / lua, 1, times), times(history / luaJit)]);
  }
  table(
    ["Workload", "`impdb run`", "With history", "JavaScript", "Lua", "LuaJIT", "Against Lua (1×)", "Against LuaJIT"],
    rows,
  );
  console.log(`The geometric mean against LuaJIT (2×) is ${within(geometricMean(ratios), 2, times)}.`);
}

export async function generator() {
  const rows = [];
  for (const workload of SHORT_WORKLOADS) {
    const { compiled, alone, python } = await race(
      {
        compiled: running(workload),
        alone: running(workload, ["--disallow-code-generation-from-strings"]),
        python: baseline("python", workload),
      },
      1,
    );
    rows.push([workload.name, ms(python), times(compiled / python), times(alone / python)]);
  }
  table(["Short workload", "CPython", "`impdb run` against it", "The generator alone against it"], rows);
}
