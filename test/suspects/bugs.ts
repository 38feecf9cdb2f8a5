// Faults of the kinds that beginners make, in all six dialects. They are model-written, and their lines model-labelled.

import { readFileSync } from "node:fs";
import { Tester } from "../../src/counterexamples/test.ts";
import { complete } from "../../src/runtime/task.ts";
import { findSuspects, mendableFailure } from "../../src/suspects/search.ts";
import { programNamed } from "../counterexamples/exercises.ts";

/** Each is `{ name, text, spec, specText, lines }`. The file has right programs, and for each bug the piece that it replaces. */
export const BUGS = readFileSync(new URL("bugs.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line))
  .flatMap(({ file, contract, right, bugs }) => {
    const specText = `${contract}\n${right}`;
    const spec = programNamed(file, specText);
    return bugs.map((bug, at) => {
      const text = right.replace(bug.right, () => bug.wrong);
      return { name: `${at + 1}-${file}`, text, spec, specText, lines: bug.lines };
    });
  });

/** There are none if the test finds no failure. */
export function suspectsOf({ name, text, spec }, tester = new Tester({})) {
  const program = programNamed(name, text, spec);
  const failure = mendableFailure(complete(tester.test(program)));
  return failure && complete(findSuspects(tester, program, failure));
}

/** From 1, or infinity if no faulty line is a suspect. */
export function rankIn({ found }, faulty) {
  return found.findIndex(({ line }) => faulty.includes(line)) + 1 || Number.POSITIVE_INFINITY;
}

/** A program of `parts` independent sums of 10 lines each, whose spec compares them all, with a fault in the part `at`. */
export function longProgram(parts, at) {
  const part = (k, start) => `// the sum of the cells that are above ${k % 3}, and their count
s${k} := 0;
c${k} := 0;
i := ${start};
while i < len(a) do
  if a[i] > ${k % 3} then
    s${k} := s${k} + a[i];
    c${k} := c${k} + 1 end;
  i := i + 1
end;
`;
  const all = Array.from({ length: parts }, (_, k) => k);
  const specText = `@input a\n@output ${all.map((k) => `s${k}, c${k}`).join(", ")}\n${all.map((k) => part(k, 0)).join("")}`;
  const text = all.map((k) => part(k, k === at ? 1 : 0)).join("");
  return { name: "long.imp", text, specText, spec: programNamed("spec.imp", specText), lines: [10 * at + 4] };
}
