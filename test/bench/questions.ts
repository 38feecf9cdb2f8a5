// Asking why, and opening causes.

import { IMPDB } from "../support/command.ts";
import { megabytes, ms, peakMemory, race, table, timed, times, wholeProcess, within } from "./measure.ts";
import { debugged, running, SHORT_WORKLOADS, WORKLOADS } from "./workloads.ts";

const RECENT = 1_000_000;

const ask = (editor, expression) => editor.ask("evaluate", { expression, context: "repl" });

/** The time to open each cause that lies in the last million steps, in the trees asked for at several stops. */
async function openings(editor, questions) {
  const [end, samples] = [await editor.step(), []];
  for (const share of [1, 0.6, 0.2]) {
    const now = Math.floor(end * share);
    await editor.move("evaluate", { expression: `:goto ${now}`, context: "repl" });
    for (const question of questions) {
      const pending = [await ask(editor, `:causes ${question}`)];
      for (let count = 0; count < 20 && pending.length > 0; count++) {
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

export async function why() {
  const rows = [];
  for (const workload of WORKLOADS) {
    const asking = wholeProcess(
      process.execPath,
      [IMPDB, "why", workload.path, "result"],
      `result = ${workload.answer} `,
    );
    const { run, asked } = await race({ run: running(workload), asked: asking }, 1);
    rows.push([workload.name, within(asked / run, 3, times)]);
  }
  table(["Workload", "`impdb why` against `impdb run` (3×)"], rows);
}

export async function causes() {
  const rows = [];
  for (const workload of SHORT_WORKLOADS) {
    const questions = [workload.busy, workload.probe];
    const { worst, memory } = await debugged(workload, undefined, (editor) => openings(editor, questions));
    rows.push([workload.name, within(worst, 100, ms), within(memory, 400, megabytes)]);
  }
  table(["Short workload", "Opening a cause, worst (100 ms)", "Peak memory (400 MB)"], rows);
}
