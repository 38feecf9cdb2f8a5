// `impdb test`: finding a fault, beside Hypothesis too, and testing a class.

import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { EXERCISES } from "../counterexamples/exercises.ts";
import { testedMutants } from "../counterexamples/mutants.ts";
import { ENV, file, IMPDB, ROOT } from "../support/command.ts";
import {
  geometricMean,
  median,
  megabytes,
  ms,
  peakOfProcess,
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

/** Prints what faults.py does: the input and the time of the last of some searches. */
const SEARCH = `import { parse, test } from ${JSON.stringify(pathToFileURL(join(ROOT, "dist/index.mjs")))};
const [name, text, specText, searches] = process.argv.slice(2);
const found = Array.from({ length: Number(searches) }, () => {
  const start = performance.now();
  const spec = parse(specText, { name }).program;
  const { input } = test(parse(text, { name, spec }).program).failure;
  return { input, time: performance.now() - start };
});
console.log(JSON.stringify(found.at(-1)));`;

/** The median times of the whole process and of its search alone, and the sizes of the inputs that it found. */
async function searching(command, argsOfEach) {
  const runs = [];
  for (const args of argsOfEach) {
    let stdout;
    const whole = await timed(() => ({ stdout } = outputOf(command, args, 0)));
    runs.push({ whole, ...JSON.parse(stdout) });
  }
  const sizes = [...new Set(runs.map(({ input }) => (input ? sizeOf(input) : "not found")))].join("; ");
  return { whole: median(runs.map(({ whole }) => whole)), search: median(runs.map(({ time }) => time)), sizes };
}

/** Of each exercise the second fault, since some of the first ones never end, which Hypothesis cannot tell. */
export async function findingFaults() {
  const hasHypothesis = spawnSync(PYTHON, ["-c", "import hypothesis"]).status === 0;
  const seeds = ["0", "1", "2"].slice(0, ROUNDS);
  const [rows, beside, ratios] = [[], [], []];
  for (const { file: name, spec, submissions } of EXERCISES) {
    const { source } = submissions[1];
    const args = [IMPDB, "test", file(`class/${name}`, source), "--spec", file(name, spec)];
    const { start, found } = await race({
      start: launch(),
      found: () => timed(() => outputOf(process.execPath, args, 1)),
    });
    rows.push([name, ms(start), ms(found), within(found / start, 3, times)]);
    if (!hasHypothesis) continue;
    const both = async (searches) => [
      await searching(
        process.execPath,
        seeds.map(() => [file("search.mjs", SEARCH), name, source, spec, searches]),
      ),
      await searching(
        PYTHON,
        seeds.map((seed) => [here("faults.py"), name.split(".")[0], seed, searches]),
      ),
    ];
    const [[ours, theirs], [oursAgain, theirsAgain]] = [await both("1"), await both("2")];
    ratios.push({
      search: theirs.search / ours.search,
      whole: theirs.whole / found,
      again: theirsAgain.search / oursAgain.search,
    });
    beside.push([name, ms(ours.search), ours.sizes, ms(theirs.search), theirs.sizes]);
  }
  table("Finding and shrinking a fault", ["Exercise", "Starting impdb", "`impdb test`", "Ratio (3×)"], rows);
  if (!hasHypothesis) return;
  table(
    "The search alone, beside Hypothesis",
    ["Exercise", "impdb", "Its input's size", "Hypothesis", "Its input's size"],
    beside,
  );
  const faster = (part) => {
    const mean = geometricMean(ratios.map((each) => each[part]));
    return `${times(mean)}${mean < 10 ? " **miss**" : ""}`;
  };
  console.log(
    `\nTimes as fast as Hypothesis, geometric mean (10×): ${faster("search")} for the search alone, and ${faster("whole")} for the whole process. A second search in the same process, on both sides: ${faster("again")}.`,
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
    const args = [IMPDB, "test", dirname(paths[0]), "--spec", file(name, spec)];
    let memory;
    const time = await timed(() => (memory = peakOfProcess(args)));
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
