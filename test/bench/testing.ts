// `impdb test`: finding a fault, beside Hypothesis too, and testing a class.

import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { ENV, file, IMPDB } from "../support/command.ts";
import { EXERCISES } from "../testing/exercises.ts";
import { testedMutants } from "../testing/mutants.ts";
import {
  geometricMean,
  median,
  megabytes,
  ms,
  ROUNDS,
  race,
  table,
  timed,
  times,
  wholeProcess,
  within,
} from "./measure.ts";
import { here } from "./workloads.ts";

const PYTHON = "/usr/bin/python3";
const REPORT = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

const launch = () => wholeProcess(process.execPath, [IMPDB, "run", file("empty.limp", "")]);

function outputOf(command, args, status) {
  const options = { env: ENV, encoding: "utf8", maxBuffer: 2 ** 28, cwd: dirname(file("empty.limp", "")) };
  const result = spawnSync(command, args, options);
  if (result.status !== status) throw new Error(`${args.join(" ")} ended with ${result.status}\n${result.stderr}`);
  return result;
}

/** The number of integers in an input, and the sum of their magnitudes. */
function sizeOf(input) {
  const values = Object.values(input).flat();
  return `${values.length}, ${values.reduce((sum, value) => sum + Math.abs(value), 0)}`;
}

/** Of each exercise the second fault, since some of the first ones never end, which Hypothesis cannot tell. */
export async function findingFaults() {
  const hasHypothesis = spawnSync(PYTHON, ["-c", "import hypothesis"]).status === 0;
  const [rows, ratios] = [[], []];
  for (const { file: name, spec, submissions } of EXERCISES) {
    const args = [
      IMPDB,
      "test",
      file(`class/${name}`, submissions[1].source),
      "--spec",
      file(name, spec),
      "--format=json",
    ];
    let [ours, theirs] = [undefined, []];
    const { start, found } = await race({
      start: launch(),
      found: () => timed(() => (ours = JSON.parse(outputOf(process.execPath, args, 1).stdout)[0].failure.input)),
    });
    const samples = [];
    for (let seed = 0; hasHypothesis && seed < Math.min(ROUNDS, 3); seed++) {
      const script = [here("faults.py"), name.split(".")[0], `${seed}`];
      samples.push(await timed(() => theirs.push(JSON.parse(outputOf(PYTHON, script, 0).stdout))));
    }
    const [hypothesis, inputs] = [median(samples), theirs.filter(Boolean)];
    if (inputs.length > 0) ratios.push(hypothesis / found);
    const sizes = [...new Set(theirs.map((input) => (input ? sizeOf(input) : "not found")))].join("; ");
    rows.push([name, ms(found), within(found / start, 3, times), sizeOf(ours), ms(hypothesis), sizes || "–"]);
  }
  table(
    "Finding and shrinking a fault",
    [
      "Exercise",
      "`impdb test`",
      "Against starting impdb (3×)",
      "Cells, and their magnitudes",
      "Hypothesis",
      "Its cells and magnitudes",
    ],
    rows,
  );
  const mean = hasHypothesis ? geometricMean(ratios) : Number.NaN;
  console.log(
    `\nTimes faster than Hypothesis where that finds the fault, geometric mean (10×): ${times(mean)}${mean < 10 ? " **miss**" : ""}.`,
  );
}

/** Every submission is a right sort, which is the most work: none ends its search early. */
export async function testingClass() {
  const { file: name, spec, submissions } = EXERCISES.find((each) => each.file === "insertion.limp");
  const { source } = submissions.find(({ failing }) => !failing);
  const measure = async (count) => {
    const paths = Array.from({ length: count }, (_, at) =>
      file(`class${count}/s${at}.limp`, source.replaceAll("key", `key${at}`)),
    );
    const args = ["-r", file("report.cjs", REPORT), IMPDB, "test", dirname(paths[0]), "--spec", file(name, spec)];
    let memory;
    const time = await timed(() => (memory = Number(outputOf(process.execPath, args, 0).stderr) / 1024));
    return { time, memory };
  };
  const [{ start }, few, many] = [await race({ start: launch() }, 3 * ROUNDS), await measure(20), await measure(200)];
  table(
    "Testing a class of right sorts",
    ["Measure", "20 submissions", "200 submissions", "Ratio"],
    [
      ["time (10×)", ms(few.time), ms(many.time), within(many.time / few.time, 10, times)],
      ["peak memory (2×)", megabytes(few.memory), megabytes(many.memory), within(many.memory / few.memory, 2, times)],
    ],
  );
  console.log(
    `\n200 submissions against 200 launches of \`impdb run\` (1×): ${within(many.time / (200 * start), 1, times)}.`,
  );
}

export function catchingMutants() {
  const all = testedMutants();
  const rows = [...new Set(all.map(({ kind }) => kind)), undefined].map((kind) => {
    const some = all.filter((each) => !kind || each.kind === kind);
    const caught = some.filter(({ result }) => result.kind !== "passed").length;
    return [kind ?? "all", some.length, caught, `${Math.round((100 * caught) / some.length)}%`];
  });
  table("Mutants of the examples", ["Change", "Mutants", "Caught", "Share"], rows);
}
