// `impdb test`: finding a fault, beside Hypothesis too, and testing a class.

import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { EXERCISES } from "../counterexamples/exercises.ts";
import { ENV, file, IMPDB, ROOT } from "../support/command.ts";
import { geometricMean, median, megabytes, ms, peakOfProcess, race, table, timed, times } from "./measure.ts";
import { here, PYTHON } from "./workloads.ts";

function outputOf(command, args, status) {
  const options = { env: ENV, encoding: "utf8", maxBuffer: 2 ** 28, cwd: dirname(file("empty.limp", "")) };
  const result = spawnSync(command, args, options);
  if (result.status !== status) throw new Error(`${args.join(" ")} ended with ${result.status}\n${result.stderr}`);
  return result;
}

/** Prints what faults.py does: the input that a search finds, and its time. */
const SEARCH = `import { parse, test } from ${JSON.stringify(pathToFileURL(join(ROOT, "dist/index.mjs")))};
const [name, text, specText] = process.argv.slice(2);
const start = performance.now();
const spec = parse(specText, { name }).program;
const { input } = test(parse(text, { name, spec }).program).failure;
console.log(JSON.stringify({ input, time: performance.now() - start }));`;

const timeOfSearch = (command, args) => JSON.parse(outputOf(command, args, 0).stdout).time;

/** Takes each exercise's second fault, since some of the first ones never end, which Hypothesis cannot tell. */
export async function findingFaults() {
  const hasHypothesis = spawnSync(PYTHON, ["-c", "import hypothesis"]).status === 0;
  const [wholes, ratios] = [[], []];
  for (const { file: name, spec, submissions } of EXERCISES) {
    const { source } = submissions[1];
    const args = [IMPDB, "test", file(`class/${name}`, source), "--spec", file(name, spec)];
    let seed = 0;
    const { whole, ours, theirs } = await race({
      whole: () => timed(() => outputOf(process.execPath, args, 1)),
      ours: () => timeOfSearch(process.execPath, [file("search.mjs", SEARCH), name, source, spec]),
      theirs: () =>
        hasHypothesis ? timeOfSearch(PYTHON, [here("faults.py"), name.split(".")[0], `${seed++}`]) : Number.NaN,
    });
    wholes.push(whole);
    ratios.push(theirs / ours);
  }
  table(
    ["Faults", "`impdb test`, median", "Slowest", "Times as fast as Hypothesis, geometric mean"],
    [[wholes.length, ms(median(wholes)), ms(Math.max(...wholes)), times(geometricMean(ratios))]],
  );
}

/** Every submission is a right sort, which is the most work: none ends its search early. */
export async function testingClass() {
  const { file: name, spec, submissions } = EXERCISES.find((each) => each.file === "insertion.limp");
  const { source } = submissions.find(({ failing }) => !failing);
  const paths = Array.from({ length: 200 }, (_, at) => file(`sorts/s${at}.limp`, source.replaceAll("key", `key${at}`)));
  const args = [IMPDB, "test", dirname(paths[0]), "--spec", file(name, spec)];
  let memory;
  const time = await timed(() => (memory = peakOfProcess(args)));
  table(["Submissions", "Time", "Peak memory"], [[paths.length, ms(time), megabytes(memory)]]);
}
