// Eight exercises, each with a reference solution, and with right and faulty submissions.

import { readFileSync } from "node:fs";
import { parse } from "../../src/dialects/index.ts";
import { withSpec } from "../../src/inputs/contract.ts";
import { renderDiagnostic } from "../../src/source/render.ts";

/** A submission's `failing` is the smallest input that is known to break it, or `null` if it is right. */
export const EXERCISES = readFileSync(new URL("exercises.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

/** The name's extension chooses the dialect. `spec` is a program. */
export function programNamed(name, text, spec = undefined) {
  const parsed = parse(text, { name });
  if (!parsed.ok) throw new Error(renderDiagnostic(parsed.errors[0]));
  return withSpec(parsed.program, spec);
}

/** Each faulty submission, with its spec, and the lines in which it differs from the reference solution. */
export function faultySubmissions() {
  return EXERCISES.flatMap(({ file, spec, submissions }) =>
    submissions.flatMap(({ source, failing }, at) => {
      if (!failing) return [];
      const [mine, theirs] = [source.split("\n"), spec.split("\n").filter((line) => !line.startsWith("@"))];
      const first = mine.findIndex((line, index) => line !== theirs[index]);
      const same = mine.toReversed().findIndex((line, index) => line !== theirs.at(-1 - index));
      const lines = Array.from({ length: Math.max(1, mine.length - same - first) }, (_, index) => first + 1 + index);
      return [{ name: `${at + 1}-${file}`, text: source, spec: programNamed(file, spec), lines }];
    }),
  );
}
