// Scripts the debugger's console as line mode does, but without a process for each script.

import { submit } from "../../src/console/console.ts";
import { stopLines } from "../../src/console/report.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import { parse } from "../../src/dialects/index.ts";
import { complete } from "../../src/runtime/task.ts";
import { diagnosticOf, Refusal } from "../../src/source/diagnostic.ts";
import { renderDiagnostic } from "../../src/source/render.ts";

/** What the last of some lines prints, followed by every refusal. The name's extension chooses the dialect. */
export function answer(name, text, ...lines) {
  const [said, refusals] = [[], []];
  const print = (line) => said.push(line);
  const debug = new Debugger(parse(text, { name }).program, { print, output: print });
  for (const line of lines) {
    said.length = 0;
    try {
      const { lines = [], move } = complete(submit(debug, line));
      if (move) complete(debug.move(move));
      said.push(...(move ? stopLines(debug) : lines));
    } catch (thrown) {
      refusals.push(thrown instanceof Refusal ? `impdb: ${thrown.message}` : renderDiagnostic(diagnosticOf(thrown)));
    }
  }
  return [...said, ...refusals].join("\n").trimEnd();
}
