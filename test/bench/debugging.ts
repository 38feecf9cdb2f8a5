// Conditions, watches, going back, jumping and pausing, over DAP.

import { file } from "../support/command.ts";
import { Editor } from "../support/dap.ts";
import { median, megabytes, ms, peakMemory, race, table, timed, times, within } from "./measure.ts";
import { debugged, SHORT_WORKLOADS } from "./workloads.ts";

async function travel(editor, end) {
  const [backs, jumps] = [[], []];
  for (let count = 0; count < 51; count++) backs.push(await timed(() => editor.move("stepBack")));
  // The golden ratio spreads the targets evenly, in no order.
  for (let count = 1; count <= 40; count++) {
    const expression = `:goto ${Math.floor(((count * 0.618034) % 1) * end)}`;
    jumps.push(await timed(() => editor.move("evaluate", { expression, context: "repl" })));
  }
  return [
    within(median(backs), 16, ms),
    within(Math.max(...jumps), 150, ms),
    within(peakMemory(editor.adapter.pid), 400, megabytes),
  ];
}

async function costOfBreakpoints(workload) {
  const breakpoints = [{ dataId: workload.rare, condition: `${workload.rare} < 0` }];
  const { plain, condition, watch } = await race({
    plain: () => debugged(workload),
    condition: () => debugged(workload, (editor) => editor.breakAt(workload.never)),
    watch: () => debugged(workload, (editor) => editor.send("setDataBreakpoints", { breakpoints })),
  });
  return [workload.name, ms(plain), times(condition / plain), times(watch / plain)];
}

export async function breakpoints() {
  const rows = [];
  for (const workload of SHORT_WORKLOADS) rows.push(await costOfBreakpoints(workload));
  table(["Short workload", "`continue`", "With a condition", "With a watch"], rows);
}

export async function timeTravel() {
  const rows = [];
  for (const workload of SHORT_WORKLOADS) {
    rows.push([
      workload.name,
      ...(await debugged(workload, undefined, async (editor) => travel(editor, await editor.step()))),
    ]);
  }
  const editor = new Editor();
  await editor.open(
    file(
      "billion.limp",
      "array a[10000]; int i = 0;\nwhile (True) { a[i] = a[i] + 1; i = i + 1; if (i == 10000) { i = 0; } }",
    ),
  );
  await editor.move("evaluate", { expression: ":goto 1000000000", context: "repl" });
  rows.push(["a billion steps", ...(await travel(editor, 1e9))]);
  table(["After", "Step back, median (16 ms)", "Go to a step, worst of 40 (150 ms)", "Peak memory (400 MB)"], rows);

  const pauses = [];
  for (let count = 0; count < 10; count++) {
    await editor.send("continue", { threadId: 1 });
    await new Promise((resolve) => setTimeout(resolve, 100));
    pauses.push(await timed(() => editor.move("pause")));
  }
  console.log(`The slowest of 10 pauses of an endless loop (100 ms) takes ${within(Math.max(...pauses), 100, ms)}.`);
  editor.close();
}
