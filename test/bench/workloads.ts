// The workloads, and the ways to run one.

import { join } from "node:path";
import { IMPDB, ROOT } from "../support/command.ts";
import { Editor } from "../support/dap.ts";
import { timed, wholeProcess } from "./measure.ts";

/**
 * `never` is a line of the hottest loop, with a condition that never holds. `rare` is seldom written,
 * and `busy` all the time. `probe` has a long history.
 */
export const WORKLOADS = {
  collatz: { answer: 350, never: { line: 11, condition: "n < 0" }, rare: "result", busy: "n", probe: "result" },
  sort: { answer: 16474, never: { line: 18, condition: "a[j] < 0" }, rare: "seed", busy: "j", probe: "a[3000]" },
  sieve: {
    answer: 216816,
    never: { line: 11, condition: "j < 0" },
    rare: "result",
    busy: "j",
    probe: "crossed[2999998]",
  },
  queue: {
    answer: 356694,
    never: { line: 12, condition: "first circle < 0" },
    rare: "result",
    busy: "circle",
    probe: "top out",
  },
};

/** Those with integers beyond 2^53. */
export const WIDE_WORKLOADS = {
  squares: { answer: 774526599 },
  paths: { answer: 8996001 },
  hash: { answer: 454493523 },
};

export const here = (name) => join(ROOT, "test", "bench", name);

/** `impdb run` on a file of this folder, as a measure. */
export function running(name, answer, nodeFlags = []) {
  return wholeProcess(process.execPath, [...nodeFlags, IMPDB, "run", here(name)], `result = ${answer}\n`);
}

/** From starting the adapter to the stop at the program's end. `then` may use the session afterwards. */
export async function debugged(name, prepare, then) {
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
