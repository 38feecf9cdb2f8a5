// How often the suspects name the faulty line, and what finding them costs.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { faultySubmissions, programNamed } from "../counterexamples/exercises.ts";
import { mutants, submissionMutants } from "../counterexamples/mutants.ts";
import { ENV, file, IMPDB } from "../support/command.ts";
import { BUGS, longProgram, rankIn, suspectsOf } from "../suspects/bugs.ts";
import { median, megabytes, ms, table, times, within } from "./measure.ts";

/** `EVERY=5` takes every fifth fault, for a quick look. */
const some = (faults) => faults.filter((_, at) => at % Number(process.env.EVERY ?? 1) === 0);

/** `BUGS=FILE` adds a set of one's own, with a line `{ file, source, specFile, spec, faultyLines }` for each. */
function otherBugs() {
  const lines = process.env.BUGS ? readFileSync(process.env.BUGS, "utf8").trim().split("\n") : [];
  return lines
    .map((line) => JSON.parse(line))
    .map(({ file: name, source: text, specFile, spec: specText, faultyLines: lines }) => {
      return { name, text, specText, spec: programNamed(specFile, specText), lines };
    });
}

function row(name, faults) {
  const ranks = faults.flatMap((each) => {
    const suspects = suspectsOf(each);
    return suspects ? rankIn(suspects, each.lines ?? [each.line]) : [];
  });
  const upTo = (most, target) => {
    const count = ranks.filter((rank) => rank <= most).length;
    return `${count}${count >= target * ranks.length ? "" : " **miss**"}`;
  };
  return [name, faults.length, ranks.length, upTo(1, 0.75), upTo(3, 0.9)];
}

export function suspectLines() {
  const sets = {
    "other bugs": otherBugs(),
    "beginners' bugs": BUGS,
    "faulty submissions": faultySubmissions(),
    "mutants of right submissions": submissionMutants(),
    "mutants of the examples": mutants(),
  };
  table(
    ["Faults", "In all", "Caught", "The first suspect (3 in 4)", "Among three (9 in 10)"],
    Object.entries(sets).flatMap(([name, faults]) => (faults.length > 0 ? [row(name, some(faults))] : [])),
  );
}

/** The CPU time and the peak memory of a whole process. */
function cost(args) {
  const report = file("usage.cjs", 'process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))');
  const { stdout, stderr } = spawnSync(process.execPath, ["-r", report, IMPDB, ...args], {
    env: ENV,
    encoding: "utf8",
  });
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split("\n").at(-1));
  return { time: (userCPUTime + systemCPUTime) / 1000, memory: maxRSS / 1024, stdout };
}

function costOfTest({ name, text, specText }) {
  const result = cost(["test", file(name, text), "--spec", file(`spec-${name}`, specText)]);
  if (!/ (fails|is undecided)/.test(result.stdout)) throw new Error(`no failure was found in ${name}`);
  return result;
}

export function suspectCost() {
  const others = otherBugs();
  const pairs = some(others.length > 0 ? others : BUGS).map((bug) => [
    cost(["run", file("skip.imp", "skip")]),
    costOfTest(bug),
  ]);
  const start = median(pairs.map(([{ time }]) => time));
  const [time, memory] = ["time", "memory"].map((field) => median(pairs.map(([, test]) => test[field])));
  const [short, long] = [longProgram(2, 1), longProgram(20, 17)].map(costOfTest);
  const against = (ratio, limit, what) => `${within(ratio, limit, times)} ${what} (${limit}×)`;
  table(
    ["Program", "CPU time", "Against", "Peak memory", "Against"],
    [
      ["beginners' bugs, median", ms(time), against(time / start, 5, "a start of impdb"), megabytes(memory), "–"],
      ["2 loops in 20 lines", ms(short.time), "–", megabytes(short.memory), "–"],
      [
        "20 loops in 200 lines",
        ms(long.time),
        against(long.time / short.time, 10, "the row above"),
        megabytes(long.memory),
        against(long.memory / short.memory, 2, "the row above"),
      ],
    ],
  );
}
