// Holds `derive --style small-skip` against a file of graded traces, each `{ name, source, memories }`.

import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { impdbOn, removeScratch } from "../support/command.ts";

const rowsOf = (text) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

const cases = rowsOf(readFileSync(process.argv[2], "utf8"));
const wrong = cases.filter(({ source, memories }) => {
  const { status, stdout } = impdbOn("derive", "case.imp", source, "--style", "small-skip", "--format", "jsonl");
  const found = rowsOf(stdout).map(({ variables }) =>
    Object.fromEntries(variables.map(({ name, value }) => [name, value])),
  );
  return status !== 0 || !isDeepStrictEqual(found.slice(1), memories);
});
removeScratch();
for (const { name } of wrong) console.error(`small steps: ${name} is not reproduced`);
console.log(`small steps: ${cases.length - wrong.length} of ${cases.length} traces are reproduced`);
process.exitCode = wrong.length === 0 && cases.length > 0 ? 0 : 1;
