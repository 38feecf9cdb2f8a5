// Goes on past the first failure, and chooses the inputs that changes are judged on.

import { DEFAULT_MAX_STEPS, type FailingRun } from "../counterexamples/result.ts";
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
/** The cells that the unchanged program is expected to need at most, when it first runs on an input. */
const ORIGINAL_CELLS = 10_000;
const TINY = 12;
/** If few inputs fail, a changed program may take this many steps on them together. */
const FAILING_STEPS = 5000;
/** With no reference solution to say how many values are read, a run is offered these after its own. */
const SPARE_VALUES = [0, 1, -1, 2, 3, 0];

export interface Samples {
  readonly bench: Bench;
  /** The cheapest first. */
  readonly failing: readonly Sample[];
  readonly passing: readonly Sample[];
  /** The other inputs that were judged. To run out of steps on one of these shows nothing. */
  readonly rest: readonly Sample[];
}

interface Judged {
  readonly inputs: Inputs;
  readonly sample: Sample;
  readonly kind: Outcome["kind"];
}

/** `program` is `withoutReference`. There are none if the task is paused at once. */
export function* samplesFor(tester: Tester, program: Program, failure: FailingRun): Task<Samples | undefined> {
  const isEndless = failure.outOfSteps || ["infinite-loop", "limit"].includes(failure.error.kind);
  const longest = Math.max(SHORT_RUN, isEndless ? 0 : failure.step + 1);
  const judged: Judged[] = [];
  let hasFailed = false;
  let bench: Bench | undefined;
  yield* tester.survey(program, { first: failure.inputs, runs: SURVEYED }, (attempt, expected) => {
    const isDear = expected && expected.state.steps > longest && hasFailed;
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
    const [usual, held] = kind === "out-of-steps" ? [0, 0] : [steps, cells];
    judged.push({ inputs, kind, sample: sampleOf(memory, expected, usual, held) });
    hasFailed ||= kind !== "passed";
    return { kind: "passed", work: steps };
  });
  if (!bench) return undefined;

  const wrong = judged.filter(({ kind }) => kind !== "passed");
  const tiny = wrong.filter(({ inputs }) => isTiny(inputs));
  const [kept, right] = [
    spread(tiny.length < KEPT / 2 ? wrong : tiny),
    spread(judged.filter(({ kind }) => kind === "passed")),
  ];
  const failing: Sample[] = [];
  for (const { inputs, sample, kind } of kept) {
    // Only the test's own limit tells a run that does not end from one that is slow.
    const run =
      kind === "out-of-steps" && (yield* runOnce(program, inputs, tester.options.maxSteps ?? DEFAULT_MAX_STEPS));
    if (run && run.kind !== "failed" && run.kind !== "out-of-steps") continue;
    failing.push({ ...sample, steps: Math.max(sample.steps, SHORT_RUN, FAILING_STEPS / kept.length) });
  }
  const rest = judged.filter((each) => each.kind !== "out-of-steps" && !kept.includes(each) && !right.includes(each));
  return { bench, failing, passing: right.map(({ sample }) => sample), rest: rest.map(({ sample }) => sample) };
}

/** A run that goes wrong does not tell how long a right one takes, but on such an input a right one is short. */
function isTiny({ given, read }: Inputs): boolean {
  return [...given.values(), read].every((value) => {
    const members = [value].flat();
    return members.length <= TINY && members.every((member) => Math.abs(Number(member)) <= TINY);
  });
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
