// Goes on past the first failure, and chooses the inputs that changes are judged on.

import type { FailingRun } from "../counterexamples/result.ts";
import { DEFAULT_MAX_STEPS } from "../counterexamples/result.ts";
import { type Ended, runOnce } from "../counterexamples/run.ts";
import type { Tester } from "../counterexamples/test.ts";
import type { Inputs } from "../inputs/given.ts";
import type { Task } from "../runtime/task.ts";
import type { Program } from "../syntax/program.ts";
import { Bench, type Outcome, type Sample } from "./bench.ts";

const SURVEYED = 300;
/** So many failing inputs are kept, and as many that pass. */
const KEPT = 12;
/** A changed program may take this many times the steps and the cells of the original or the reference, and some more. */
const SLACK = { times: 4, steps: 200, cells: 1000 };
/** An input that takes more steps than this is too dear to run every change on, unless the failure took as many. */
const SHORT_RUN = 1000;
/** The same for cells. */
const ORIGINAL_CELLS = 10_000;
/** With no reference solution to say how many values are read, a run is offered these after its own. */
const SPARE_VALUES = [0, 1, -1, 2, 3, 0];

export interface Samples {
  readonly bench: Bench;
  /** The cheapest first. */
  readonly failing: readonly Sample[];
  readonly passing: readonly Sample[];
  /** The other inputs that were judged. */
  readonly rest: readonly Sample[];
}

interface Judged {
  readonly inputs: Inputs;
  readonly sample: Sample;
  readonly kind: Outcome["kind"];
}

/** `program` is `withoutReference`. There are none if the task is paused at once. */
export function* samplesFor(tester: Tester, program: Program, failure: FailingRun): Task<Samples | undefined> {
  const isEndless = failure.outOfSteps || failure.error.kind === "infinite-loop";
  const longest = Math.max(SHORT_RUN, isEndless ? 0 : failure.step + 1);
  const judged: Judged[] = [];
  const counts = { passed: 0, failed: 0 };
  let bench: Bench | undefined;
  yield* tester.survey(program, { first: failure.inputs, runs: SURVEYED }, (attempt, expected) => {
    const isDear = expected && expected.state.steps > longest && counts.failed > 0;
    if (isDear || (expected && expected.kind !== "ended")) return { kind: "passed", work: expected.work };
    const { given, read } = attempt.inputs;
    const inputs = expected?.inputs ?? { given, read: tester.options.read?.length ? read : [...read, ...SPARE_VALUES] };
    bench ??= new Bench(program, inputs);
    const memory = bench.memoryFor(inputs);
    const { kind, steps, cells } = bench.run(
      bench.code,
      sampleOf(memory, expected, longest / SLACK.times, ORIGINAL_CELLS),
    );
    if (kind === "skipped") return { kind, work: steps };
    if (kind === "out-of-steps" && !isEndless) return { kind: "passed", work: steps };
    // A run that is cut short, or that goes on for ever, does not tell how long a right one takes.
    const usual = kind === "out-of-steps" ? (expected ? 0 : SHORT_RUN / SLACK.times) : steps;
    judged.push({ inputs, kind, sample: sampleOf(memory, expected, usual, kind === "out-of-steps" ? 0 : cells) });
    counts[kind === "passed" ? "passed" : "failed"]++;
    return { kind: "passed", work: steps };
  });
  if (!bench) return undefined;

  const failing: Sample[] = [];
  for (const { inputs, sample, kind } of spread(judged.filter(({ kind }) => kind !== "passed"))) {
    // Only the test's own limit tells a run that does not end from one that is slow.
    const run =
      kind === "out-of-steps" && (yield* runOnce(program, inputs, tester.options.maxSteps ?? DEFAULT_MAX_STEPS));
    if (!run || run.kind === "failed" || run.kind === "out-of-steps") failing.push(sample);
  }
  const passing = spread(judged.filter(({ kind }) => kind === "passed")).map(({ sample }) => sample);
  const rest = judged.filter(
    ({ kind, sample }) => kind !== "out-of-steps" && ![...failing, ...passing].includes(sample),
  );
  return { bench, failing, passing, rest: rest.map(({ sample }) => sample) };
}

function sampleOf(memory: Sample["memory"], expected: Ended | undefined, steps: number, cells: number): Sample {
  return {
    memory,
    expected,
    steps: SLACK.steps + SLACK.times * Math.max(steps, expected?.state.steps ?? 0),
    cells: SLACK.cells + SLACK.times * Math.max(cells, expected?.state.memory.cells ?? 0),
  };
}

/** Some from the cheapest to the dearest, at even distances. */
function spread(judged: readonly Judged[]): Judged[] {
  const sorted = judged.toSorted((a, b) => a.sample.steps - b.sample.steps);
  const count = Math.min(KEPT, sorted.length);
  return Array.from({ length: count }, (_, at) => sorted[Math.floor((at * sorted.length) / count)] as Judged);
}
