// What it costs to start a run, to check a claim, and to let an array grow.

import { readFileSync } from "node:fs";
import { parse, run } from "../../dist/index.mjs";
import { ms, race, table, timed, times, within } from "./measure.ts";
import { here } from "./workloads.ts";

/** Parses afresh, so that each round pays for compiling. */
const running =
  (text, dialect, sets = [{}]) =>
  () => {
    const { program } = parse(text, { dialect });
    return timed(() => {
      for (const set of sets) {
        const { error } = run(program, { set });
        if (error) throw new Error(error.message);
      }
    });
  };

export async function manyRuns() {
  const text = "s := 0; i := 0; while i < n do (s := (s + i * i) % 1009; i := i + 1)";
  const { one, many } = await race({
    one: running(text, "imp", [{ n: 2000 * 1333 }]),
    many: running(text, "imp", Array(2000).fill({ n: 1333 })),
  });
  table(
    "One program, many runs",
    ["One run of 8 million steps", "2,000 runs of 4,000 steps", "Ratio [2×]"],
    [[ms(one), ms(many), within(many / one, 2, times)]],
  );
}

const counting = (claim, test) => `int n = 20000000; int i = 0; int s = 0; int bad = 0;
  ${claim}
  while (i < n) { ${test} s = s + 2; i = i + 1; }`;

const filling = (claim, test) => `int n = 6000; array a[n]; int i = 0; int k = 0; int bad = 0;
  ${claim}
  while (i < n) { ${test} a[i] = i; i = i + 1; }`;

const INVARIANTS = {
  "0 <= i <= n and s = 2 * i": [counting, "if (not (0 <= i And i <= n And s == 2 * i)) { bad = 1; }"],
  "forall j in 0..i - 1: a[j] < i": [filling, "k = 0; while (k < i) { if (a[k] >= i) { bad = 1; } k = k + 1; }"],
};

export async function invariants() {
  const rows = [];
  for (const [claim, [program, test]] of Object.entries(INVARIANTS)) {
    const { written, claimed } = await race({
      written: running(program("", test), "limp"),
      claimed: running(program(`@invariant ${claim}`, ""), "limp"),
    });
    rows.push([`\`${claim}\``, ms(written), ms(claimed), within(claimed / written, 1.5, times)]);
  }
  table("An invariant", ["Claim", "Written with `if`", "As an invariant", "Ratio [1.5×]"], rows);
}

export async function growingArrays() {
  const { limp, imp } = await race({
    limp: running(readFileSync(here("sieve.limp"), "utf8"), "limp"),
    imp: running(readFileSync(here("sieve.imp"), "utf8"), "imp"),
  });
  table(
    "A sieve whose array grows",
    ["LIMP", "Textbook IMP", "Ratio [1.2×]"],
    [[ms(limp), ms(imp), within(imp / limp, 1.2, times)]],
  );
}
