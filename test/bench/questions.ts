// Causes, plots and passes, against a plain run.

import { readFileSync } from "node:fs";
import { file, IMPDB } from "../support/command.ts";
import { megabytes, ms, peakMemory, race, table, timed, times, wholeProcess, within } from "./measure.ts";
import { debugged, here, running, WORKLOADS } from "./workloads.ts";

const RECENT = 1_000_000;

const impdb = (args, answer) => wholeProcess(process.execPath, [IMPDB, ...args], answer);
const ask = (editor, expression) => editor.ask("evaluate", { expression, context: "repl" });

/** A workload with a stack whose first member lies under another until the end. */
function buried(name) {
  const text = `stack pile; push pile 41 + 1; push pile 0;\n${readFileSync(here(`${name}.limp`), "utf8")}\npop pile;`;
  return impdb(["why", file(`buried-${name}.limp`, text), "top pile"], "push pile 41 + 1");
}

/** The time to open each cause that lies in the last million steps, in the trees asked for at several stops. */
async function openings(editor, questions) {
  const [end, samples] = [await editor.step(), []];
  for (const share of [1, 0.8, 0.6, 0.4, 0.2]) {
    const now = Math.floor(end * share);
    await editor.move("evaluate", { expression: `:goto ${now}`, context: "repl" });
    for (const question of questions) {
      const pending = [await ask(editor, `:causes ${question}`)];
      for (let count = 0; count < 40 && pending.length > 0; count++) {
        let causes;
        const time = await timed(async () => {
          causes = await editor.children(pending.shift().variablesReference);
        });
        const steps = causes.map(({ value }) => Number(/step ([\d,]+)/.exec(value)?.[1].replaceAll(",", "") ?? now));
        if (steps.every((step) => step >= now - RECENT)) samples.push(time);
        pending.push(...causes.filter(({ variablesReference }) => variablesReference > 0));
      }
    }
  }
  if (samples.length === 0) throw new Error("no recent cause was opened");
  return { worst: Math.max(...samples), memory: peakMemory(editor.adapter.pid) };
}

export async function questions() {
  const rows = [];
  for (const [name, { answer, never, busy, probe }] of Object.entries(WORKLOADS)) {
    const asking = (line) => () => debugged(name, undefined, (editor) => timed(() => ask(editor, line)));
    const { run, ...others } = await race({
      run: running(`${name}.limp`, answer),
      why: impdb(["why", here(`${name}.limp`), "result"], `result = ${answer} `),
      buried: buried(name),
      plot: asking(`:plot ${busy}`),
      passes: asking(`:passes ${never.line}`),
    });
    const { worst, memory } = await debugged(name, undefined, (editor) => openings(editor, [busy, probe]));
    const ratios = Object.values(others).map((time) => within(time / run, 3, times));
    rows.push([name, ...ratios, within(worst, 100, ms), within(memory, 400, megabytes)]);
  }
  table(
    "Questions, against `impdb run`",
    [
      "Workload",
      "`why result` (3×)",
      "A buried member (3×)",
      "`:plot` (3×)",
      "`:passes` (3×)",
      "Opening a recent cause, worst (100 ms)",
      "Peak memory (400 MB)",
    ],
    rows,
  );
}
