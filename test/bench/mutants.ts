// How many small faults `impdb test` catches, and how well their causes lead to the faulty line.

import { failureOf, rankOf, screenOf } from "../causes/landing.ts";
import { faultySubmissions } from "../counterexamples/exercises.ts";
import { mutants, submissionMutants } from "../counterexamples/mutants.ts";
import { table } from "./measure.ts";

function row(name, faults) {
  const ranks = faults.flatMap((each) => {
    const failure = failureOf(each);
    return failure ? rankOf(screenOf(each, failure), each.lines ?? [each.line]) : [];
  });
  const upTo = (most) => ranks.filter((rank) => rank <= most).length;
  return [name, faults.length, ranks.length, upTo(1), upTo(3)];
}

export function catching() {
  table(
    ["Faults", "In all", "Caught", "The line is named first", "Among the first three"],
    [
      row("faulty submissions", faultySubmissions()),
      row("mutants of right submissions", submissionMutants()),
      row("mutants of the examples", mutants()),
    ],
  );
}
