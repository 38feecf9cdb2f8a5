// Going back, jumping and pausing, over DAP.

import { file } from "../support/command.ts";
import { Editor } from "../support/dap.ts";
import { median, megabytes, ms, peakMemory, table, timed, within } from "./measure.ts";
import { debugged } from "./workloads.ts";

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
