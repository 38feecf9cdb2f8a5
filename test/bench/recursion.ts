// Calls: against CPython and Lua, stepping back in a deep stack, and growth with the depth and the number of calls.

import { file } from "../support/command.ts";
import { median, megabytes, ms, peakMemory, race, table, timed, times, within } from "./measure.ts";
import { baseline, debugged, shortened } from "./workloads.ts";

export async function calls() {
  const rows = [];
  for (const workload of [shortened("fib", 32, 2178309), shortened("quicksort", 300_000, 21406946)]) {
    const { history, python, lua } = await race({
      history: () => debugged(workload),
      python: baseline("python", workload),
      lua: baseline("lua", workload),
    });
    const ratios = [python, lua].map((other) => within(history / other, 1, times));
    rows.push([`${workload.name} of ${workload.size.toLocaleString("en")}`, ms(history), ...ratios]);
  }
  table(["Run", "With history", "Against CPython (1×)", "Against Lua (1×)"], rows);
}

/** Goes `depth` calls down and up again, `rounds` times. */
function descent(depth, rounds) {
  const text = `function down(n) {\n  if n = 0 then {\n    return 0\n  };\n  return 1 + down(n - 1)\n};
    while i < ${rounds} do { result := down(${depth}); i := i + 1 }`;
  return { name: "descent", path: file(`descent-${depth}-${rounds}.imp`, text), answer: depth };
}

async function growth(name, small, large) {
  const peak = (workload) => () => debugged(workload, undefined, (editor) => peakMemory(editor.adapter.pid));
  const { few, many, light, heavy } = await race({
    few: () => debugged(small),
    many: () => debugged(large),
    light: peak(small),
    heavy: peak(large),
  });
  return [name, ms(many), within(many / few, 10, times), megabytes(heavy), within(heavy / light, 10, times)];
}

export async function depth() {
  table(
    ["Ten times", "Time", "Growth (10×)", "Peak memory", "Growth (10×)"],
    [
      await growth("the depth: 9,000 to 90,000, 10 times over", descent(9000, 10), descent(90_000, 10)),
      await growth("the calls: 10 to 100 million, 100 deep", descent(100, 100_000), descent(100, 1_000_000)),
    ],
  );
  const back = await debugged(descent(50_000, 1), undefined, async (editor) => {
    await editor.breakAt({ line: 3 });
    await editor.move("reverseContinue");
    const samples = [];
    for (let count = 0; count < 51; count++) samples.push(await timed(() => editor.move("stepBack")));
    return median(samples);
  });
  console.log(`A step back, 50,000 calls deep (16 ms), takes ${within(back, 16, ms)}, the median of 51.`);
}
